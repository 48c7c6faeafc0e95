import { defineInterface, isObject, needArguments } from '../../web-idl.js';
import { fail, illegal } from '../errors.js';
import { after, FIRST, fromKey, type Key, LAST, toKey } from './keys.js';

/** The keys from `start` on, up to but without `end`. */
export interface Span {
  readonly start: string;
  readonly end: string;
}

export const EVERY_KEY: Span = { start: FIRST, end: LAST };

export function spanOf(key: Key): Span {
  return { start: key, end: after(key) };
}

interface Bounds {
  readonly lower?: Key;
  readonly upper?: Key;
  readonly lowerOpen: boolean;
  readonly upperOpen: boolean;
}

const spans = new WeakMap<object, Span>();

export class IDBKeyRange {
  readonly #bounds: Bounds;

  constructor(bounds: Bounds = illegal()) {
    const { lower, upper, lowerOpen, upperOpen } = (this.#bounds = bounds);
    spans.set(this, {
      start: lower === undefined ? FIRST : lowerOpen ? after(lower) : lower,
      end: upper === undefined ? LAST : upperOpen ? upper : after(upper),
    });
  }

  static only(value: unknown): IDBKeyRange {
    needArguments(arguments.length, 1);
    const key = toKey(value);
    return new IDBKeyRange({ lower: key, upper: key, lowerOpen: false, upperOpen: false });
  }

  static lowerBound(lower: unknown, open = false): IDBKeyRange {
    needArguments(arguments.length, 1);
    return new IDBKeyRange({ lower: toKey(lower), lowerOpen: Boolean(open), upperOpen: true });
  }

  static upperBound(upper: unknown, open = false): IDBKeyRange {
    needArguments(arguments.length, 1);
    return new IDBKeyRange({ upper: toKey(upper), lowerOpen: true, upperOpen: Boolean(open) });
  }

  static bound(from: unknown, to: unknown, lowerOpen = false, upperOpen = false): IDBKeyRange {
    needArguments(arguments.length, 2);
    const [lower, upper] = [toKey(from), toKey(to)];
    if (lower > upper || (lower === upper && (lowerOpen || upperOpen)))
      fail('Data', 'The range is empty: its lower bound must come before its upper one.');
    return new IDBKeyRange({ lower, upper, lowerOpen: Boolean(lowerOpen), upperOpen: Boolean(upperOpen) });
  }

  get lower(): unknown {
    return this.#bounds.lower && fromKey(this.#bounds.lower);
  }

  get upper(): unknown {
    return this.#bounds.upper && fromKey(this.#bounds.upper);
  }

  get lowerOpen(): boolean {
    return this.#bounds.lowerOpen;
  }

  get upperOpen(): boolean {
    return this.#bounds.upperOpen;
  }

  includes(value: unknown): boolean {
    needArguments(arguments.length, 1);
    const { start, end } = spans.get(this) ?? illegal();
    const key = toKey(value);
    return start <= key && key < end;
  }
}

defineInterface('IDBKeyRange', IDBKeyRange);
for (const name of ['only', 'lowerBound', 'upperBound', 'bound'])
  Object.defineProperty(IDBKeyRange, name, { enumerable: true });

/** What a key or a range of keys selects. */
export function toSpan(query: unknown): Span {
  return (isObject(query) && spans.get(query)) || spanOf(toKey(query));
}

/** The same, where null and undefined select everything. */
export function toOptionalSpan(query: unknown): Span {
  return query === undefined || query === null ? EVERY_KEY : toSpan(query);
}
