// A key is kept as a text whose order is the standard's order of keys, both for JavaScript's `<` and for SQLite.
// No such text is the start of another. It is part of the stored format, which docs/data.md defines.

import { tagOf } from '../../../wire/mismatch.js';
import { copyOf } from '../../bytes.js';
import { fail } from '../errors.js';

/** A key in that form. */
export type Key = string;

/** The first character of a key. */
enum Mark {
  NUMBER = '1',
  DATE = '2',
  STRING = '3',
  BYTES = '4',
  ARRAY = '5',
}

/** Ends a string, bytes or an array, and is less than all that they can hold. */
const END = '\x01';
/** Stands before a digit, for the three characters that are not greater than itself. */
const ESCAPE = '\x02';
/** UTF-8 would order the surrogates, and what follows them, otherwise. Each becomes a code point that is this much higher. */
const SHIFT = 0x10000;

/** Less than every key. */
export const FIRST = '';
/** Greater than every key. */
export const LAST = '~';

/** Greater than the key and than every text that starts with it, but less than every greater key. */
export function after(key: Key): string {
  return key + LAST;
}

const bits = new DataView(new ArrayBuffer(8));
const SIGN = 0x80000000;
const hex = (value: number, digits: number) => (value >>> 0).toString(16).padStart(digits, '0');

/** The bits of a positive number are in order already. Those of a negative one are inverted. */
function encodeNumber(value: number): string {
  bits.setFloat64(0, value === 0 ? 0 : value);
  const flip = value < 0 ? -1 : 0;
  return hex(bits.getInt32(0) ^ (flip | SIGN), 8) + hex(bits.getInt32(4) ^ flip, 8);
}

function decodeNumber(key: Key, at: number): number {
  const high = parseInt(key.slice(at, at + 8), 16);
  const flip = high < SIGN ? -1 : 0;
  bits.setInt32(0, high ^ (flip | SIGN));
  bits.setInt32(4, parseInt(key.slice(at + 8, at + 16), 16) ^ flip);
  return bits.getFloat64(0);
}

/* eslint-disable no-control-regex -- These are the characters that keys escape. */
function encodeString(text: string): string {
  return text.replace(/[\0-\x02\ud800-\uffff]/g, (character) => {
    const unit = character.charCodeAt(0);
    return unit <= 2 ? ESCAPE + unit : String.fromCodePoint(unit + SHIFT);
  });
}

function decodeString(text: string): string {
  return text.replace(/\x02[0-2]|[\ud800-\udbff][\udc00-\udfff]/g, (found) =>
    String.fromCharCode(found[0] === ESCAPE ? Number(found[1]) : (found.codePointAt(0) as number) - SHIFT),
  );
}
/* eslint-enable no-control-regex */

function encodeBytes(source: ArrayBuffer | ArrayBufferView): Key | undefined {
  if (Reflect.get(ArrayBuffer.isView(source) ? source.buffer : source, 'detached') === true) return undefined;
  return Mark.BYTES + Array.from(copyOf(source), (byte) => hex(byte, 2)).join('') + END;
}

/** Whether the value is of a type that keys have, though it may still be an invalid one. */
export function hasTypeOfKey(value: unknown): boolean {
  if (typeof value !== 'object') return typeof value === 'number' || typeof value === 'string';
  return Array.isArray(value) || ArrayBuffer.isView(value) || value instanceof ArrayBuffer || tagOf(value) === 'Date';
}

/**
 * Undefined if the value is no valid key.
 * @param outer The arrays that hold the value.
 */
export function keyOrNothing(value: unknown, outer?: Set<unknown>): Key | undefined {
  if (typeof value === 'string') return Mark.STRING + encodeString(value) + END;
  if (typeof value === 'number') return Number.isNaN(value) ? undefined : Mark.NUMBER + encodeNumber(value);
  if (!hasTypeOfKey(value) || outer?.has(value)) return undefined;
  if (value instanceof ArrayBuffer || ArrayBuffer.isView(value)) return encodeBytes(value);
  if (!Array.isArray(value)) {
    const time = Date.prototype.getTime.call(value);
    return Number.isNaN(time) ? undefined : Mark.DATE + encodeNumber(time);
  }
  const holders = (outer ?? new Set()).add(value);
  let key: Key = Mark.ARRAY;
  for (let index = 0, { length } = value; index < length; index++) {
    const item = Object.prototype.hasOwnProperty.call(value, index) ? keyOrNothing(value[index], holders) : undefined;
    if (item === undefined) return undefined;
    key += item;
  }
  holders.delete(value);
  return key + END;
}

export function toKey(value: unknown): Key {
  return (
    keyOrNothing(value) ??
    fail('Data', 'The value is no valid key. A key is a number, a date, a string, bytes, or an array of keys.')
  );
}

/** The value that a program sees for the key. */
export function fromKey(key: Key): unknown {
  let at = 0;
  const untilEnd = () => key.slice(at, (at = key.indexOf(END, at) + 1) - 1);
  const number = () => decodeNumber(key, (at += 16) - 16);
  function* items() {
    while (key[at] !== END) yield read();
    at++;
  }
  const read = (): unknown => {
    switch (key[at++]) {
      case Mark.NUMBER:
        return number();
      case Mark.DATE:
        return new Date(number());
      case Mark.STRING:
        return decodeString(untilEnd());
      case Mark.BYTES:
        return Uint8Array.from(untilEnd().match(/../g) ?? [], (it) => parseInt(it, 16)).buffer;
      case Mark.ARRAY:
        return [...items()];
      default:
        return fail('NotReadable', 'A stored key is damaged.');
    }
  };
  return read();
}
