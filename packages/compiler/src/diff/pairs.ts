import { groupBy } from '../basics/group-by.js';
import type { Member, Signature } from '../model/api.js';
import type { NativeType, UnionCase } from '../model/native-type.js';
import { valueParameters } from '../model/overloads.js';
import { nativeText, tsText } from './type-text.js';

/** For each old item that is still there, the new item that it has become. */
export type Pairs<T> = ReadonlyMap<T, T>;

/** Pairs the items that agree in the first key, then those of the rest that agree in the second, and so on. */
export function pairUp<T>(before: readonly T[], after: readonly T[], ...keys: ((item: T) => unknown)[]): Pairs<T> {
  const pairs = new Map<T, T>();
  const free = new Set(after);
  for (const key of keys) {
    if (!free.size || pairs.size === before.length) break;
    const groups = groupBy(free, key);
    for (const item of before) {
      const match = pairs.has(item) ? undefined : groups.get(key(item))?.shift();
      if (match !== undefined && free.delete(match)) pairs.set(item, match);
    }
  }
  return pairs;
}

export const byName = ({ name }: { readonly name: string }) => name;

/** A member as callers name it within its wrapper. */
export function memberKey({ name, event, static: isStatic }: Member): string {
  return `${event ? 'events.' : ''}${name}${isStatic ? ' (static)' : ''}`;
}

/** A signature as TypeScript declares it, which no edition changes. */
export function declaredText(signature: Signature): string {
  const parameters = valueParameters(signature).map(({ name, type }) => `${name}: ${tsText(type.ts)}`);
  return `(${parameters.join(', ')}) => ${tsText(signature.result.type.ts)}`;
}

/** A signature as both sides have it. One that only native code has may leave its TypeScript types `unknown`. */
export function wholeText(signature: Signature): string {
  const types = [...valueParameters(signature), signature.result].map(({ type }) => nativeText(type.native));
  return `${declaredText(signature)} ${signature.result.kind} ${types.join()}`;
}

/**
 * Several cases may have one name, as `1` and `'1'` do, so what a case holds decides first.
 * @param mayBeRenamed Whether a case that holds the same under another name is the same case.
 */
export function pairCases(
  before: readonly UnionCase[],
  after: readonly UnionCase[],
  mayBeRenamed: boolean,
  textOf: (type: NativeType) => string,
): Pairs<UnionCase> {
  const content = (it: UnionCase) => {
    if (it.kind === 'value') return textOf(it.type);
    if (it.kind === 'literal') return JSON.stringify(it.value);
    return JSON.stringify([it.constants, it.fields.map(({ sourceName, type }) => [sourceName, textOf(type)])]);
  };
  return pairUp(before, after, (it) => `${it.name} ${content(it)}`, ...(mayBeRenamed ? [content] : []), byName);
}
