export type Language = 'swift' | 'kotlin' | 'ts';

export const NONE: readonly Language[] = [];
export const NATIVE: readonly Language[] = ['swift', 'kotlin'];
export const ALL: readonly Language[] = ['swift', 'kotlin', 'ts'];

export interface Change {
  readonly kind: 'added' | 'changed' | 'removed';
  /** What changed, as callers name it: `OrdersIos.find`. */
  readonly subject: string;
  readonly description: string;
  /** The languages in which code that compiled before may no longer. */
  readonly breaks: readonly Language[];
}

export function changed(subject: string, description: string, breaks: readonly Language[]): Change {
  return { kind: 'changed', subject, description, breaks };
}

export interface ListRules<T> {
  /** What an item is, in a word or two. */
  noun(item: T): string;
  /** Its subject, by which old and new are paired. */
  subject(item: T): string;
  added(item: T): readonly Language[];
  removed(item: T): readonly Language[];
  compare(before: T, after: T, subject: string): Change[];
}

export function compareLists<T>(before: readonly T[], after: readonly T[], rules: ListRules<T>): Change[] {
  const bySubject = (items: readonly T[]) => new Map(items.map((item) => [rules.subject(item), item]));
  const [old, now] = [bySubject(before), bySubject(after)];
  const lone = (kind: 'added' | 'removed', subject: string, item: T) => ({
    kind,
    subject,
    description: rules.noun(item),
    breaks: rules[kind](item),
  });
  return [
    ...[...old].flatMap(([subject, item]) => {
      const successor = now.get(subject);
      return successor === undefined ? lone('removed', subject, item) : rules.compare(item, successor, subject);
    }),
    ...[...now].flatMap(([subject, item]) => (old.has(subject) ? [] : lone('added', subject, item))),
  ];
}
