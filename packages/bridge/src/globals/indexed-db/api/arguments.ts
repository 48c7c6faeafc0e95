// How Web IDL takes the arguments that IndexedDB's methods have.

import { toText } from '../../web-idl.js';

export const MOST_COUNT = 2 ** 32 - 1;

/** A whole number from 0 to `most`. */
export function toWhole(value: unknown, most: number): number {
  const number = Math.trunc(+(value as number));
  if (number >= 0 && number <= most) return number + 0;
  throw new TypeError(`Expected a whole number from 0 to ${most}, but got ${number}.`);
}

/** One of the choices. The first is the default. */
export function toChoice<T extends string>(value: unknown, choices: readonly T[]): T {
  const text = value === undefined ? choices[0] : toText(value);
  if (choices.includes(text as T)) return text as T;
  throw new TypeError(`Expected one of ${choices.join(', ')}, but got ${JSON.stringify(text)}.`);
}

export function toDirection(value: unknown): IDBCursorDirection {
  return toChoice(value, ['next', 'nextunique', 'prev', 'prevunique']);
}
