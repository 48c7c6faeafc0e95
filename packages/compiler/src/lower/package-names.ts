import { eventsTypeName } from '../model/events.js';
import { compareText, type NameScope } from '../model/words.js';
import type { Bindings, BoundWrapper } from './bindings.js';
import { type Legalise, named } from './legal-names.js';

export type TypeKind = 'wrapper' | 'error' | 'data';

/** The names of the types that a package declares at its top level, made legal for one language. */
export class PackageNames {
  /** The types that come from the model, by their legal names. */
  readonly declared: ReadonlyMap<string, { readonly kind: TypeKind; readonly name: string }>;
  /** For each wrapper that has events, the type of its `events`. */
  readonly eventTypes = new Map<BoundWrapper, string>();
  readonly #names: ReadonlyMap<string, string>;

  /** @param scope Holds all that the package declares at its top level. */
  constructor(
    readonly bindings: Bindings,
    legalise: Legalise,
    readonly scope: NameScope,
  ) {
    const { api, wrappers } = bindings;
    const all = (kind: TypeKind, items: readonly { name: string }[]) => items.map(({ name }) => ({ kind, name }));
    const forms = wrappers.flatMap(({ model }) => [model.wrapperClass ?? [], model.wrapperInterface ?? []].flat());
    const data = api.types.flatMap((it) => [it, ...(it.aliases ?? [])]).sort((a, b) => compareText(a.name, b.name));
    const [thrown, onlyData] = [api.errors.filter((it) => !it.onlyData), api.errors.filter((it) => it.onlyData)];
    // Where two want one name, the earlier gets it.
    const wanted = [...all('wrapper', forms), ...all('error', thrown), ...all('data', data), ...all('error', onlyData)];
    this.declared = new Map(named(wanted, legalise, scope));
    this.#names = new Map([...this.declared].map(([legal, { kind, name }]) => [`${kind} ${name}`, legal]));
    for (const it of wrappers)
      if (it.events.length) this.eventTypes.set(it, scope.claim(legalise(eventsTypeName(it.model))));
  }

  nameOf(kind: TypeKind, name: string): string {
    return this.#names.get(`${kind} ${name}`) ?? name;
  }

  /** Its Kotlin interface or Swift protocol, if it has one. */
  interfaceOf({ model }: BoundWrapper): string | undefined {
    return model.wrapperInterface && this.nameOf('wrapper', model.wrapperInterface.name);
  }

  /** The name that the fake of this interface would like to have. */
  fakeName(implemented: string): string {
    return `Fake${implemented.replace(/(?<=.)Protocol$/, '')}`;
  }
}
