import type { Api } from '../model/api.js';
import { childTypes, type NativeType, storedTypes } from '../model/native-type.js';
import { valueParameters } from '../model/overloads.js';
import { dataWithin, trafficOf } from '../model/reach.js';
import { ALL, type Language, NATIVE, NONE } from './change.js';

/** Which way the values of a type travel. */
export interface Direction {
  /** The languages in which an app creates or implements it, to hand it to TypeScript. */
  readonly givers: readonly Language[];
  readonly isReceived: boolean;
}

/** What an app does with the types of an API, other than in its tests. */
export class Usage {
  readonly #inTypeScript: ReadonlySet<string>;
  readonly #inNative: ReadonlySet<string>;
  readonly #received: ReadonlySet<string>;
  readonly #spelled = new Set<string>();

  constructor(api: Api) {
    const { given, received } = trafficOf(api, { withSetters: false });
    const native = trafficOf(api);
    const implemented = api.wrappers.filter(({ id, wrapperInterface }) => wrapperInterface && native.given.has(id));
    const thrown = implemented
      .flatMap(({ members }) => members.flatMap((it) => it.signatures))
      .flatMap((it) => it.throws);
    const errors = new Set([...native.givenErrors, ...thrown]);
    const inErrors = api.errors.flatMap(({ name, fields }) => (errors.has(name) ? fields.map((it) => it.type) : []));
    [this.#inTypeScript, this.#received] = [given, received];
    this.#inNative = new Set([
      ...native.given,
      ...implemented.flatMap((it) => it.implements.map(({ nativeId }) => nativeId)),
      ...errors,
      ...dataWithin(inErrors, new Map(api.types.map((it) => [it.name, it]))).map(({ name }) => name),
    ]);
    const pending = readTypes(api);
    for (const type of pending) {
      if (type.kind === 'object') this.#spelled.add(type.id);
      pending.push(...childTypes(type));
    }
  }

  /** Of a data type or an error by its name, or of a wrapper by its id. */
  of(name: string): Direction {
    const givers = this.#inTypeScript.has(name) ? ALL : this.#inNative.has(name) ? NATIVE : NONE;
    return { givers, isReceived: this.#received.has(name) };
  }

  /** Whether native code gets this wrapper from anywhere but its constructors, and so depends on its exact type. */
  isRead(id: string): boolean {
    return this.#spelled.has(id);
  }
}

/** The types of all that native code reads: results, fields, and the parameters of closures and interfaces. */
function readTypes({ wrappers, functions, types, errors }: Api): NativeType[] {
  const owners = [...wrappers, { members: functions, wrapperInterface: undefined }];
  return [
    ...owners.flatMap(({ members, wrapperInterface }) =>
      members
        .flatMap(({ signatures }) => signatures)
        .flatMap((it) => [
          it.result,
          ...valueParameters(it).filter(({ type }) => wrapperInterface ?? type.native?.kind !== 'object'),
        ])
        .flatMap(({ type }) => type.native ?? []),
    ),
    ...types.flatMap(storedTypes),
    ...errors.flatMap(({ fields }) => fields.map(({ type }) => type)),
  ];
}
