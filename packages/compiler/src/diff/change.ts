import { type Pairs, pairUp } from './pairs.js';

export type Language = 'swift' | 'kotlin' | 'ts';

export const LANGUAGES: Record<Language, string> = { swift: 'Swift', kotlin: 'Kotlin', ts: 'TypeScript' };

export const NONE: readonly Language[] = [];
export const NATIVE: readonly Language[] = ['swift', 'kotlin'];
export const ALL: readonly Language[] = ['swift', 'kotlin', 'ts'];

/** The kinds of code that may have to change although a change is no break. */
export const USES = {
  constructions: 'tests that create it',
  implementations: 'tests that implement it',
  stubs: 'tests that use its stub',
  switches: 'exhaustive switches',
  patterns: 'patterns that take it apart',
  positions: 'calls that pass a later argument by position',
} as const;

export type Use = keyof typeof USES;

/** What a change means for code that compiled before. */
export interface Effect {
  /** The languages in which such code may no longer compile. */
  readonly breaks: readonly Language[];
  /** In the other languages, the kinds of code that must change all the same. It is absent if there are none. */
  readonly affects?: Readonly<Partial<Record<Use, readonly Language[]>>>;
  /** It is a new field or case that the edition takes in a minor version, for the languages that it does not break. */
  readonly grows?: true;
}

export interface Change extends Effect {
  readonly kind: 'added' | 'changed' | 'removed';
  /** What changed, as callers name it: `OrdersIos.find`. */
  readonly subject: string;
  readonly description: string;
}

/** An effect, or the languages of a plain break. */
export type Verdict = Effect | readonly Language[];

/** What these have together, as far as it concerns these languages. */
export function effectOf(verdicts: readonly Verdict[], languages = ALL): Effect {
  const effects = verdicts.map((it): Effect => ('breaks' in it ? it : { breaks: it }));
  const among = (listOf: (effect: Effect) => readonly Language[] | undefined) =>
    languages.filter((language) => effects.some((it) => listOf(it)?.includes(language)));
  const breaks = among((it) => it.breaks);
  const affects = (Object.keys(USES) as Use[]).flatMap((use) => {
    const affected = among((it) => it.affects?.[use]).filter((it) => !breaks.includes(it));
    return affected.length ? [[use, affected] as const] : [];
  });
  return {
    breaks,
    ...(affects.length > 0 && { affects: Object.fromEntries(affects) }),
    ...(effects.some(({ grows }) => grows) && { grows: true }),
  };
}

export function affecting(affects: NonNullable<Effect['affects']>): Effect {
  return { breaks: NONE, affects };
}

export function changed(subject: string, description: string, ...verdicts: Verdict[]): Change {
  return { kind: 'changed', subject, description, ...effectOf(verdicts) };
}

/** The changes as far as they concern these languages. One that broke only others is left out. */
export function within(languages: readonly Language[], changes: readonly Change[]): Change[] {
  return changes.flatMap(({ kind, subject, description, ...whole }) => {
    const effect = effectOf([whole], languages);
    const concernsThem = effect.breaks.length || effect.affects || !whole.breaks.length;
    return concernsThem ? { kind, subject, description, ...effect } : [];
  });
}

export interface ListRules<T> {
  /** What an item is, in a word or two. */
  noun(item: T): string;
  subject(item: T): string;
  /** By default, old and new items are paired by their subjects. */
  readonly pairs?: Pairs<T>;
  added(item: T): Verdict;
  removed(item: T): Verdict;
  compare(before: T, after: T, subject: string): Change[];
}

export function compareLists<T>(before: readonly T[], after: readonly T[], rules: ListRules<T>): Change[] {
  const pairs = rules.pairs ?? pairUp(before, after, rules.subject);
  const kept = new Set(pairs.values());
  const lone = (kind: 'added' | 'removed', item: T) => ({
    kind,
    subject: rules.subject(item),
    description: rules.noun(item),
    ...effectOf([rules[kind](item)]),
  });
  return [
    ...before.flatMap((item) => {
      const successor = pairs.get(item);
      return successor === undefined ? lone('removed', item) : rules.compare(item, successor, rules.subject(item));
    }),
    ...after.flatMap((item) => (kept.has(item) ? [] : lone('added', item))),
  ];
}
