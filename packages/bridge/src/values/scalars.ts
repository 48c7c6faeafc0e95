import { malformed, type Reader, readBoolean, readNumber, readString } from '../message.js';
import { MAX_BYTES } from '../protocol.js';
import type { Codec } from './codec.js';
import { LimitExceeded, Mismatch, mismatch, tagOf } from './mismatch.js';
import { hasIsWellFormed, isWellFormed } from './text.js';

export const string: Codec = {
  write(out, value) {
    if (typeof value !== 'string') throw mismatch('string', value);
    if (value.length > MAX_BYTES) throw LimitExceeded.ofSize();
    if (!isWellFormed(value)) throw new Mismatch('expected Unicode text, got a string with a lone surrogate');
    out.slots[out.size++] = value;
  },
  read: readString,
  fit: (value) => +(typeof value === 'string'),
  isSlot: hasIsWellFormed ? `typeof x === 'string' && x.length <= ${MAX_BYTES} && x.isWellFormed()` : 'false',
};

export const boolean: Codec = {
  write(out, value) {
    if (typeof value !== 'boolean') throw mismatch('boolean', value);
    out.slots[out.size++] = value;
  },
  read: readBoolean,
  fit: (value) => +(typeof value === 'boolean'),
  isSlot: `typeof x === 'boolean'`,
};

const AS_TEXT: readonly unknown[] = ['NaN', 'Infinity', '-Infinity', '-0'];

/** The four numbers that JSON lacks cross as text. */
export const number: Codec = {
  write(out, value) {
    if (typeof value !== 'number') throw mismatch('number', value);
    out.slots[out.size++] = Object.is(value, -0) ? '-0' : Number.isFinite(value) ? value : String(value);
  },
  read(input) {
    const slot = input.slots[input.at++];
    return typeof slot === 'number' ? slot : AS_TEXT.includes(slot) ? Number(slot) : malformed();
  },
  fit: (value) => +(typeof value === 'number'),
  isSlot: `typeof x === 'number' && (x === 0 ? 1 / x > 0 : x - x === 0)`,
};

export const int: Codec = {
  write(out, value) {
    if (!Number.isSafeInteger(value)) throw mismatch('a safe integer', value);
    out.slots[out.size++] = (value as number) + 0;
  },
  read: readNumber,
  // In a union with `number`, that case keeps the sign of -0.
  fit: (value) => (Object.is(value, -0) ? 0.5 : Number.isSafeInteger(value) ? 2 : 0),
  isSlot: `typeof x === 'number' && (x | 0) === x`,
};

export const bigint: Codec = {
  write(out, value) {
    if (typeof value !== 'bigint' || BigInt.asIntN(64, value) !== value) throw mismatch('a 64-bit bigint', value);
    out.slots[out.size++] = String(value);
  },
  read: (input) => BigInt(readString(input)),
  fit: (value) => +(typeof value === 'bigint'),
};

export const date: Codec = {
  write(out, value) {
    if (!date.fit(value)) throw mismatch('Date', value);
    const time = (value as Date).getTime();
    if (Number.isNaN(time)) throw new Mismatch('expected Date, got an invalid date');
    out.slots[out.size++] = time;
  },
  read: (input) => new Date(readNumber(input)),
  fit: (value) => (value instanceof Date ? 2 : 0),
};

export const nothing: Codec = { write() {}, read() {}, fit: (value) => +(value === undefined) };

export const onlyNull: Codec = { write() {}, read: () => null, fit: (value) => +(value === null) };

/** The bytes have their buffer to themselves. */
export function readBytes(input: Reader): Uint8Array<ArrayBuffer> {
  const length = readNumber(input);
  if (length === 0) return new Uint8Array();
  const { blob, blobAt } = input;
  if (!blob || length >>> 0 !== length || (input.blobAt += length) > blob.byteLength) malformed();
  const bytes = new Uint8Array(blob.buffer as ArrayBuffer, blob.byteOffset + blobAt, length);
  return length === blob.buffer.byteLength ? bytes : bytes.slice();
}

export const uint8Array: Codec = {
  write(out, value) {
    if (!uint8Array.fit(value)) throw mismatch('Uint8Array', value);
    const { length } = value as Uint8Array;
    out.slots[out.size++] = length;
    if (length) (out.blobs ??= []).push(value as Uint8Array);
  },
  read: readBytes,
  fit: (value) => (tagOf(value) === 'Uint8Array' ? 2 : 0),
};

export const arrayBuffer: Codec = {
  write(out, value) {
    if (!arrayBuffer.fit(value)) throw mismatch('ArrayBuffer', value);
    uint8Array.write(out, new Uint8Array(value as ArrayBuffer));
  },
  read: (input) => readBytes(input).buffer,
  fit: (value) => (tagOf(value) === 'ArrayBuffer' ? 2 : 0),
};
