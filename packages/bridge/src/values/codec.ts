import type { Reader, Writer } from '../wire/message.js';
import { Limit } from '../wire/protocol.js';
import type { Inlined } from './code.js';
import { LimitExceeded } from '../wire/mismatch.js';

/** Moves the values of one type across. What TypeScript sends is checked against the type. */
export interface Codec extends Inlined {
  write(out: Writer, value: unknown): void;
  read(input: Reader): unknown;
  /** How well the value suits, from a shallow look: 0 is not at all. It ranks the cases of a union that lose as much. */
  fit(value: unknown): number;
  /** JavaScript that tests whether `x` is its own slot, so that compiled code can skip the call to `write`. */
  readonly isSlot?: string;
  /** A list of it is worth sending as columns. One of small values would take several times the host's memory. */
  readonly suitsColumns?: boolean | undefined;
  /** Any function would suit it as well as any other. */
  readonly isFunction?: true;
  /**
   * Takes a value apart, so that a state can be compared with an earlier one. It gives nothing for a value that can only
   * cross whole, or that is not of the type.
   * @param out Only for the trials by which a union finds its case.
   */
  split?(value: unknown, out: Writer): Parts | undefined;
}

/** What an object or a collection holds just now. A later change of the original does not change this. */
export interface Parts {
  readonly form: FieldsForm | CollectionForm;
  /** The cases of the unions that lead to the form. */
  readonly cases?: string;
  readonly values: readonly unknown[];
  /** Those of a map or a record. */
  readonly keys?: readonly unknown[];
}

export interface FieldsForm {
  readonly kind: 'fields';
  readonly fields: readonly { readonly name: string | number; readonly codec: Pick<Codec, 'write' | 'split'> }[];
  /** Every property on which the parts depend, tags included. */
  readonly properties: readonly string[];
}

export interface CollectionForm {
  readonly kind: 'list' | 'set' | 'entries';
  readonly item: Codec;
  /** That of the keys, or of a set's members. */
  readonly key: Codec | undefined;
  /** Writes some items or entries as a collection of their own. */
  writeRun(out: Writer, parts: Parts, start: number, end: number): void;
}

/** The parts of a union's value, given the number and the codec of its case. */
export function splitCase(index: number, codec: Codec, value: unknown, out: Writer): Parts | undefined {
  const parts = codec.split?.(value, out);
  return parts && { ...parts, cases: `${index} ${parts.cases ?? ''}` };
}

/** A value that fits less than this is sure to fail, and is written only for an error that says why. */
export const DOOMED = 0.1;
/** An instance of the very class fits at least this well. */
export const BY_CLASS = 1e6;

/** Steps into an object or a collection of `size` items. The caller lowers `out.depth` again. */
export function enter(out: Writer, size: number): void {
  if (++out.depth > Limit.DEPTH) throw LimitExceeded.ofDepth();
  if (out.size + size > Limit.SLOTS) throw LimitExceeded.ofCount();
}

/** Like an assignment, but `__proto__` is an ordinary key, and no setter runs. */
export function define(target: object, key: string, value: unknown): void {
  Object.defineProperty(target, key, { value, writable: true, enumerable: true, configurable: true });
}

export function isObject(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null;
}
