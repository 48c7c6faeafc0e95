import type { Api } from './api.js';
import type { EnumType, NativeType } from './native-type.js';
import { dataWithin } from './reach.js';
import { nativeTypesIn, signaturesOf } from './sides.js';
import { childTypes, storedTypes } from './native-type.js';

/** Gives enums a case for what they do not know: all of them, or those that an annotation with the option leads to. */
export function withOpenEnums(api: Api, everywhere: boolean): Api {
  const wanted = everywhere ? undefined : askedFor(api);
  if (wanted?.size === 0) return api;
  const types = api.types.map((type) =>
    type.kind === 'enum' && (wanted?.has(type.name) ?? true) ? { ...type, open: rawKind(type) } : type,
  );
  return { ...api, types };
}

function askedFor({ wrappers, functions, types }: Api): Set<string> {
  const byName = new Map(types.map((it) => [it.name, it]));
  const byId = new Map(wrappers.map((it) => [it.id, it]));
  const names = new Set<string>();
  const reached = new Set(wrappers.filter((it) => it.wrapperClass?.openEnums));
  const visit = (roots: readonly NativeType[]) => {
    const data = dataWithin(roots, byName);
    for (const { name } of data) names.add(name);
    const pending = [...roots, ...data.flatMap(storedTypes)];
    for (const type of pending) {
      const wrapper = type.kind === 'object' ? byId.get(type.id) : undefined;
      if (wrapper) reached.add(wrapper);
      pending.push(...childTypes(type));
    }
  };
  visit(nativeTypesIn(functions.flatMap((it) => (it.openEnums ? it.signatures : []))));
  for (const wrapper of reached) visit(nativeTypesIn(signaturesOf(wrapper)));
  return names;
}

/** Undefined for `true` or `false` alone, which is no list that could grow. */
function rawKind({ cases }: EnumType): EnumType['open'] {
  const [kind, other] = new Set(cases.map(({ value }) => typeof value));
  if (other) return 'json';
  if (cases.every(({ value }) => Number.isSafeInteger(value))) return 'int';
  return kind === 'string' || kind === 'number' ? kind : undefined;
}
