import type { Api, Signature, Wrapper } from '../model/api.js';
import { editionOf } from '../model/edition.js';
import { childTypes, type DataType, type Field, type NativeType } from '../model/native-type.js';
import { valueParameters } from '../model/overloads.js';
import { hasSignature } from '../model/sides.js';
import { byName, declaredText, memberKey, pairCases, pairUp, wholeText } from './pairs.js';
import { nativeText } from './type-text.js';

/**
 * The new name of each data type and wrapper that was renamed: every place that had it now has one and the same other
 * type. Within one edition that type must also have the same parts, or else it is a replacement.
 */
export function findRenames(before: Api, after: Api): Record<'types' | 'wrappers', Map<string, string>> {
  const { types, wrappers } = new Places(before, after);
  const crossesEditions = editionOf(before) !== editionOf(after);
  const renames = <T>(found: Map<T, Set<T>>, nameOf: (it: T) => string, outline: (it: T) => string) =>
    new Map(
      [...found].flatMap(([was, [is, rival]]) => {
        const isRenamed = is && !rival && nameOf(was) !== nameOf(is);
        return isRenamed && (crossesEditions || outline(was) === outline(is)) ? [[nameOf(was), nameOf(is)]] : [];
      }),
    );
  return {
    types: renames(types, byName, partsOf),
    wrappers: renames(
      wrappers,
      ({ id }) => id,
      ({ members }) => members.map(memberKey).join(),
    ),
  };
}

function partsOf(type: DataType): string {
  return (type.kind === 'struct' ? type.fields : type.cases).map(byName).join();
}

/** Walks two APIs side by side, from what is annotated, and notes which types stand in the same places. */
class Places {
  readonly types = new Map<DataType, Set<DataType>>();
  readonly wrappers = new Map<Wrapper, Set<Wrapper>>();
  readonly #pending: [was: NativeType | undefined, is: NativeType | undefined][] = [];
  readonly #outlines = new Map<NativeType, string>();

  constructor(before: Api, after: Api) {
    const [old, now] = [index(before), index(after)];
    for (const [api, { types }] of [[before, old] as const, [after, now] as const])
      for (const it of api.types.flatMap((type) => (type.kind === 'union' ? type.cases : []))) {
        // A case is told by the parts of its type, since that may be what was renamed.
        const held = it.kind === 'value' && it.type.kind === 'data' ? types.get(it.type.name) : undefined;
        if (it.kind === 'value' && held) this.#outlines.set(it.type, partsOf(held));
      }

    const annotated = ({ wrappers }: Api) => wrappers.filter((it) => it.origin && !it.specialises);
    const idOf = ({ id }: Wrapper) => id;
    for (const [was, is] of pairUp(annotated(before), annotated(after), idOf, (it) => JSON.stringify(it.origin)))
      this.#wrappers(was, is);
    for (const [was, is] of pairUp(before.functions, after.functions, byName))
      this.#signatures(was.signatures, is.signatures);
    for (const [was, is] of pairUp(before.errors, after.errors, byName)) this.#fields(was.fields, is.fields);

    // This is a queue rather than a recursion, since a schema may chain thousands of types.
    for (const [was, is] of this.#pending) {
      if (was?.kind === 'object' && is?.kind === 'object') this.#wrappers(old.ids.get(was.id), now.ids.get(is.id));
      if (was?.kind === 'data' && is?.kind === 'data') this.#types(old.types.get(was.name), now.types.get(is.name));
      const [inner, others] = [was ? childTypes(was) : [], is ? childTypes(is) : []];
      if (was?.kind === is?.kind && inner.length === others.length)
        inner.forEach((it, at) => this.#pending.push([it, others[at]]));
    }
  }

  #wrappers(was: Wrapper | undefined, is: Wrapper | undefined): void {
    if (!was || !is || !meet(this.wrappers, was, is)) return;
    const object = (id: string | undefined) => (id === undefined ? undefined : ({ kind: 'object', id } as const));
    this.#pending.push([object(was.extends), object(is.extends)]);
    for (const [a, b] of pairUp(was.implements, is.implements, ({ id }) => id))
      this.#pending.push([object(a.nativeId), object(b.nativeId)]);
    this.#signatures(was.constructors, is.constructors);
    for (const [a, b] of pairUp(was.members, is.members, memberKey)) this.#signatures(a.signatures, b.signatures);
  }

  #signatures(before: readonly Signature[], after: readonly Signature[]): void {
    const native = (list: readonly Signature[]) => list.filter((it) => hasSignature('native', it));
    const [old, now] = [native(before), native(after)];
    const isOnlyOne = (it: Signature) => (old.length === 1 && now.length === 1) || it;
    for (const [was, is] of pairUp(old, now, isOnlyOne, wholeText, declaredText)) {
      this.#pending.push([was.result.type.native, is.result.type.native]);
      for (const [a, b] of pairUp(valueParameters(was), valueParameters(is), byName))
        this.#pending.push([a.type.native, b.type.native]);
    }
  }

  #types(was: DataType | undefined, is: DataType | undefined): void {
    if (!was || !is || was.kind !== is.kind || !meet(this.types, was, is)) return;
    if (was.kind === 'struct' && is.kind === 'struct') this.#fields(was.fields, is.fields);
    if (was.kind !== 'union' || is.kind !== 'union') return;
    for (const [a, b] of pairCases(was.cases, is.cases, true, (it) => this.#outlines.get(it) ?? nativeText(it))) {
      if (a.kind === 'shape' && b.kind === 'shape') this.#fields(a.fields, b.fields);
      if (a.kind === 'value' && b.kind === 'value') this.#pending.push([a.type, b.type]);
    }
  }

  #fields(before: readonly Field[], after: readonly Field[]): void {
    for (const [was, is] of pairUp(before, after, byName)) this.#pending.push([was.type, is.type]);
  }
}

function index({ types, wrappers }: Api) {
  return { types: new Map(types.map((it) => [it.name, it])), ids: new Map(wrappers.map((it) => [it.id, it])) };
}

/** Notes that two stand in one place, and says whether that is news. */
function meet<T>(found: Map<T, Set<T>>, was: T, is: T): boolean {
  const known = found.get(was) ?? new Set();
  found.set(was, known);
  return !known.has(is) && Boolean(known.add(is));
}
