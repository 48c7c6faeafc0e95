import { NameScope } from '../../model/words.js';

type Legalise = (name: string) => string;

/** Legal and distinct names, in order. One that was legal already is served first, and so never changes. */
export function distinctNames(names: readonly string[], legalise: Legalise, scope = new NameScope()): string[] {
  const kept = names.map((name) => (legalise(name) === name && !scope.has(name) ? scope.claim(name) : undefined));
  return names.map((name, index) => kept[index] ?? scope.claim(legalise(name)));
}

/** Pairs each item with its legal and distinct name. */
export function named<T extends { readonly name: string }>(
  items: readonly T[],
  legalise: Legalise,
  scope?: NameScope,
): (readonly [name: string, item: T])[] {
  const names = distinctNames(
    items.map(({ name }) => name),
    legalise,
    scope,
  );
  return items.map((item, index) => [names[index] as string, item]);
}
