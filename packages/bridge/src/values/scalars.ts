import { malformed, type Reader, readBoolean, readNumber, readString } from '../wire/message.js';
import { Limit } from '../wire/protocol.js';
import type { Codec } from './codec.js';
import { LimitExceeded, Mismatch, mismatch, tagOf } from '../wire/mismatch.js';
import { hasIsWellFormed, isWellFormed } from './text.js';

export const string: Codec = {
  write(out, value) {
    if (typeof value !== 'string') throw mismatch('string', value);
    if (value.length > Limit.BYTES) throw LimitExceeded.ofSize();
    if (!isWellFormed(value)) throw new Mismatch('expected Unicode text, got a string with a lone surrogate');
    out.slots[out.size++] = value;
  },
  read: readString,
  fit: (value) => +(typeof value === 'string'),
  isSlot: hasIsWellFormed ? `typeof x === 'string' && x.length <= ${Limit.BYTES} && x.isWellFormed()` : 'false',
  // The length is left for the check of the whole message.
  writing(code) {
    const test = `typeof x === 'string' && ${hasIsWellFormed ? 'x.isWellFormed()' : `${code.refer(isWellFormed)}(x)`}`;
    return code.putIf(test, code.mode === 'columns' ? '(texts[texts.length] = x).length' : 'x', string);
  },
  reading: (code) => code.take('string'),
  suitsColumns: true,
};

export const boolean: Codec = {
  write(out, value) {
    if (typeof value !== 'boolean') throw mismatch('boolean', value);
    out.slots[out.size++] = value;
  },
  read: readBoolean,
  fit: (value) => +(typeof value === 'boolean'),
  isSlot: `typeof x === 'boolean'`,
  writing: (code) => code.putIf(`${boolean.isSlot}`, code.mode === 'columns' ? 'x ? 1 : 0' : 'x', boolean),
  reading: (code) => code.take('boolean'),
};

const AS_TEXT: readonly unknown[] = ['NaN', 'Infinity', '-Infinity', '-0'];

/** The four numbers that JSON lacks cross as text, except in columns. */
export const number: Codec = {
  write(out, value) {
    if (typeof value !== 'number') throw mismatch('number', value);
    if (out.columns) out.slots[out.size++] = value;
    else out.slots[out.size++] = Object.is(value, -0) ? '-0' : Number.isFinite(value) ? value : String(value);
  },
  read(input) {
    const slot = input.slots[input.at++];
    return typeof slot === 'number' ? slot : AS_TEXT.includes(slot) ? Number(slot) : malformed();
  },
  fit: (value) => +(typeof value === 'number'),
  // An interpreter compares fractions faster by order than for equality.
  isSlot: `typeof x === 'number' && (x > 0 ? x < 1e999 : x < 0 ? x > -1e999 : 1 / x > 0)`,
  writing: (code) => code.putIf(code.mode === 'columns' ? `typeof x === 'number'` : `${number.isSlot}`, 'x', number),
  reading: (code) => `if (typeof (x = slots[at]) === 'number') at++; else ${code.delegate(number)}`,
  suitsColumns: true,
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
  writing: (code) => code.putIf(`${int.isSlot}`, 'x', int),
  reading: (code) => code.take('number'),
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
  // This is faster than `instanceof`.
  writing: (code) =>
    code.putIf(
      `x != null && x.getTime === ${code.refer(Date.prototype.getTime)} && (y = x.getTime()) < 1e999`,
      'y',
      date,
    ),
  reading: (code) => `${code.take('number')} x = new Date(x);`,
};

export const nothing: Codec = { write() {}, read() {}, fit: (value) => +(value === undefined) };

export const onlyNull: Codec = {
  write(_, value) {
    if (value !== null) throw mismatch('null', value);
  },
  read: () => null,
  fit: (value) => +(value === null),
};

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
