import type { BoundSignature, BoundWrapper } from '../../lower/bindings.js';
import type { NativeType, UnionCase, UnionType } from '../../model/native-type.js';
import type { KotlinTypes } from './types.js';

/** A union of which a struct is a case in its own right. */
export interface Membership {
  readonly union: UnionType;
  /** For each type parameter of the union, the struct's own that stands for it. */
  readonly typeArguments: readonly (string | undefined)[];
}

type IsSubclass = (narrow: BoundWrapper, wide: BoundWrapper) => boolean;

/** Which of the module's types Kotlin sees as subtypes of which. */
export class Subtypes {
  readonly #memberships = new Map<string, Membership[]>();
  readonly #directCases = new Set<UnionCase>();

  constructor(private readonly types: KotlinTypes) {
    for (const union of types.bindings.api.types) if (union.kind === 'union') this.#addCasesOf(union);
  }

  /** Whether the case is a struct that implements the union's interface, and so needs no class of its own. */
  isDirect(unionCase: UnionCase): boolean {
    return this.#directCases.has(unionCase);
  }

  unionsOf(struct: string): readonly Membership[] {
    return this.#memberships.get(struct) ?? [];
  }

  /** Whether a member with the first result may override one with the second. */
  resultFits(narrow: BoundSignature, wide: BoundSignature, isSubclass: IsSubclass = () => false): boolean {
    const kindFits = narrow.returns === wide.returns || (narrow.returns === 'state' && wide.returns === 'stream');
    return kindFits && this.#fits(narrow.result, wide.result, isSubclass);
  }

  #fits(narrow: NativeType, wide: NativeType, isSubclass: IsSubclass): boolean {
    const { types } = this;
    if (types.spell(narrow) === types.spell(wide)) return true;
    if (wide.kind === 'optional')
      return this.#fits(narrow.kind === 'optional' ? narrow.of : narrow, wide.of, isSubclass);
    if ((narrow.kind === 'array' || narrow.kind === 'set') && wide.kind === narrow.kind) {
      return this.#fits(narrow.of, wide.of, isSubclass);
    }
    if (narrow.kind === 'object' && wide.kind === 'object') {
      const [sub, base] = [types.bindings.wrapper(narrow.id), types.bindings.wrapper(wide.id)];
      return sub.supertypes.includes(base) || (!sub.model.wrapperInterface && isSubclass(sub, base));
    }
    if (narrow.kind !== 'data' || wide.kind !== 'data' || narrow.typeArguments.length) return false;
    return this.unionsOf(narrow.name).some(({ union }) => union.name === wide.name);
  }

  /** Its class must tell the case, and its type arguments must be parameters of the union, each used once. */
  #addCasesOf(union: UnionType): void {
    const references = union.cases.flatMap((it) =>
      it.kind === 'value' && it.type.kind === 'data' ? [[it, it.type] as const] : [],
    );
    const uses = new Map<string, number>();
    for (const [, { name }] of references) uses.set(name, (uses.get(name) ?? 0) + 1);
    for (const [unionCase, { name, typeArguments }] of references) {
      const struct = this.types.bindings.dataType(name);
      const passed = typeArguments.flatMap((it) => (it.kind === 'parameter' ? [it.name] : []));
      if (struct.kind !== 'struct' || uses.get(name) !== 1 || new Set(passed).size < typeArguments.length) continue;
      const membership = {
        union,
        typeArguments: union.typeParameters.map((it) => struct.typeParameters[passed.indexOf(it)]),
      };
      this.#memberships.set(name, [...this.unionsOf(name), membership]);
      this.#directCases.add(unionCase);
    }
  }
}
