import type { Reader, Writer } from '../message.js';
import { MAX_DEPTH, MAX_SLOTS } from '../protocol.js';
import { LimitExceeded } from './mismatch.js';

/** Moves the values of one type across. What the host sends is taken on trust; what TypeScript sends is checked. */
export interface Codec {
  write(out: Writer, value: unknown): void;
  read(input: Reader): unknown;
  /** How well the value suits, from a shallow look: 0 is not at all. A union tries its best case first. */
  fit(value: unknown): number;
  /** JavaScript that tests whether `x` is its own slot, so that compiled code can skip the call to `write`. */
  readonly isSlot?: string;
  /** Any function would suit it as well as any other. */
  readonly isFunction?: true;
}

/** Steps into an object or a collection of `size` items. The caller lowers `out.depth` again. */
export function enter(out: Writer, size: number): void {
  if (++out.depth > MAX_DEPTH) throw LimitExceeded.ofDepth();
  if (out.size + size > MAX_SLOTS) throw LimitExceeded.ofCount();
}

/** Like an assignment, but `__proto__` is an ordinary key, and no setter runs. */
export function define(target: object, key: string, value: unknown): void {
  Object.defineProperty(target, key, { value, writable: true, enumerable: true, configurable: true });
}

export function isObject(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null;
}
