import { NameScope } from '../model/words.js';

/** Makes a name legal in one language. */
export type Legalise = (name: string) => string;

/** Pairs each item with a legal and distinct name. One that was legal already is served first, and so never changes. */
export function named<T extends { readonly name: string }>(
  items: readonly T[],
  legalise: Legalise,
  scope = new NameScope(),
): (readonly [name: string, item: T])[] {
  const kept = items.map(({ name }) => (legalise(name) === name && !scope.has(name) ? scope.claim(name) : undefined));
  return items.map((item, index) => [kept[index] ?? scope.claim(legalise(item.name)), item]);
}

/** The legal and distinct form of each of these names, which may repeat. */
export function legalNames(names: readonly string[], legalise: Legalise, scope?: NameScope): Map<string, string> {
  const items = [...new Set(names)].map((name) => ({ name }));
  return new Map(named(items, legalise, scope).map(([legal, { name }]) => [name, legal]));
}

/** The name of the parameter that takes the engine, beside these. */
export function engineName(parameters: readonly string[]): string {
  return new NameScope(parameters).claim('engine', 'koruEngine');
}

/** The name of the field that lists a struct's `null` fields, beside these. */
export function nullsName(fields: readonly string[]): string {
  return new NameScope(fields).claim('nulls', 'nullFields');
}

/** The name under which Swift has the `SuspendWrapper`s of these members. The original's own members keep theirs. */
export function callsName(members: readonly { readonly name: string }[]): string {
  return new NameScope(members.map(({ name }) => name)).claim('calls', 'suspendCalls', 'koruCalls');
}
