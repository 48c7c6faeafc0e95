import type { Ledger } from './inquiry.js';
import type { Part, Side } from './side.js';

/** Which way a value travels: into TypeScript, or out of it to the app. */
export type Way = 'in' | 'out';

/** Where in the API two types are compared. */
export interface Spot {
  readonly way: Way;
  /** What a finding there is about. */
  readonly subject: string;
  readonly ledger: Ledger;
}

/** What each rule has at hand. */
export interface Comparison {
  readonly old: Side;
  readonly today: Side;
  /**
   * Notes what keeps a value from travelling between an old type and one of today's.
   * @returns A type that crosses as the old one does, and is to TypeScript what today's is.
   */
  fit<Old extends Part>(old: Old, today: Part, spot: Spot): Old;
}

export function reversed(way: Way): Way {
  return way === 'in' ? 'out' : 'in';
}

/** The sender's and then the receiver's. */
export function inOrderOfTravel<T>(way: Way, old: T, today: T): [from: T, to: T] {
  return way === 'in' ? [old, today] : [today, old];
}

export function refuseTypes(sides: Comparison, old: Part, today: Part, { way, subject, ledger }: Spot): void {
  const [was, now] = [sides.old.text(old), sides.today.text(today)];
  const why =
    way === 'in'
      ? `the app may send ${was}, but the code now takes ${now}`
      : `the code may now send ${now}, but the app takes ${was}`;
  ledger.refuse(subject, why);
}
