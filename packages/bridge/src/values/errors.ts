import { importHandle, importIdOf } from '../wire/handles.js';
import {
  checkpoint,
  discard,
  pack,
  put,
  type Reader,
  readBoolean,
  readNumber,
  readString,
  type Writer,
  writer,
} from '../wire/message.js';
import { isInstance, nearestClass } from '../api/module.js';
import { mismatch } from '../wire/mismatch.js';
import { Limit, type Message, type Slot } from '../wire/protocol.js';
import { sourceStack } from '../basics/stack.js';
import { BY_CLASS, type Codec, define, isObject } from './codec.js';
import { toWellFormed } from './text.js';

const MOST_CAUSES = 16;
const MOST_DESCRIBED = 100_000;
const LONGEST_TEXT = 2 ** 24;

/** An error class that has a native type. */
export interface ErrorClass {
  /** Undefined for a class that its package declares but lacks. */
  readonly prototype: object | undefined;
  readonly fields: Codec;
}

let classes: readonly ErrorClass[] = [];
let classIndexes = new Map<unknown, number>();

export function setErrorClasses(errorClasses: readonly ErrorClass[]): void {
  classes = errorClasses;
  classIndexes = new Map(classes.map(({ prototype }, index) => [prototype, index]));
}

export const errorCodec: Codec = {
  write: (out, value) => writeError(out, value, MOST_CAUSES),
  read: readError,
  fit: (value) => (value instanceof Error ? 1e3 : 0),
};

/**
 * An instance of the error class at this index, or of a subclass. Unlike a thrown one, it may not cross as its base.
 * TypeScript also takes a plain object with the class's fields for one, and clients give a server's JSON in that way.
 */
export function typedErrorCodec(index: number, name: string): Codec {
  const isOfClass = (value: unknown) => {
    const prototype = classes[index]?.prototype;
    return prototype !== undefined && isObject(value) && (value === prototype || isInstance(value, prototype));
  };
  return {
    write(out, value) {
      const written = writeError(out, value, MOST_CAUSES, isPlainError(value) ? index : undefined);
      if (written !== index && !isOfClass(classes[written]?.prototype))
        throw mismatch(`an instance of ${name} with all its fields`, value);
    },
    read: readError,
    fit: (value) => (isOfClass(value) ? BY_CLASS : isPlainError(value) ? (classes[index]?.fields.fit(value) ?? 0) : 0),
  };
}

function isPlainError(value: unknown): boolean {
  return !(value instanceof Error) && typeof propertyOf(value, 'message') === 'string';
}

/** A message that ends in an error. Never fails, whatever was thrown. */
export function errorMessage(head: Slot[], thrown: unknown): Message {
  const out = writer([...head]);
  try {
    errorCodec.write(out, thrown);
    return pack(out);
  } catch (failure) {
    discard(out);
    // The usual reason is a full stack, so this makes no deep call.
    const reason = propertyOf(failure, 'message');
    const message = `Something was thrown that cannot be described${typeof reason === 'string' ? `: ${reason}` : '.'}`;
    return [...head, 0, 'Error', message, '', false, false, -1];
  }
}

/** Gives the index of the class as which it crosses, or -1. `declared` is the class to try for a plain object. */
function writeError(out: Writer, thrown: unknown, causesLeft: number, declared?: number): number {
  const [name, message, stack, code, cause] = ['name', 'message', 'stack', 'code', 'cause'].map((key) =>
    propertyOf(thrown, key),
  );
  put(
    out,
    importIdOf(thrown) ?? 0,
    typeof name === 'string' ? text(name) : 'Error',
    text(typeof message === 'string' ? message : describe(thrown)),
    typeof stack === 'string' ? text(sourceStack(stack)) : '',
  );
  if (typeof code === 'string' || typeof code === 'number') put(out, true, text(String(code)));
  else put(out, false);
  const hasCause = cause !== undefined && causesLeft > 0;
  put(out, hasCause);
  if (hasCause) writeError(out, cause, causesLeft - 1);
  return writeFields(out, thrown, declared);
}

/** The errors whose fields are being written. */
const open = new Set<unknown>();

/** An error whose fields do not match their types, or lead back to it, crosses as its base, or as a plain one. */
function writeFields(out: Writer, thrown: unknown, declared?: number): number {
  let index = isObject(thrown) && !open.has(thrown) ? (declared ?? nearestClass(thrown, classIndexes)) : -1;
  for (let errorClass; (errorClass = classes[index]); index = nearestClass(errorClass.prototype ?? {}, classIndexes)) {
    const rollBack = checkpoint(out);
    open.add(thrown);
    try {
      const { lost } = out;
      put(out, index);
      errorClass.fields.write(out, thrown);
      // Its name and message are no fields of its class, and yet they cross.
      out.lost = lost;
      return index;
    } catch {
      rollBack();
    } finally {
      open.delete(thrown);
    }
  }
  put(out, -1);
  return -1;
}

export function readError(input: Reader): Error {
  const origin = readNumber(input);
  const name = readString(input);
  const error = new Error(readString(input));
  Object.defineProperty(error, 'name', { value: name, writable: true, configurable: true });
  const stack = readString(input);
  if (stack) error.stack = stack;
  if (readBoolean(input)) define(error, 'code', readString(input));
  if (readBoolean(input)) define(error, 'cause', readError(input));
  const errorClass = classes[readNumber(input)];
  const standard = [TypeError, RangeError, SyntaxError].find((type) => type.name === name);
  Object.setPrototypeOf(error, errorClass?.prototype ?? (standard ?? Error).prototype);
  const fields = errorClass?.fields.read(input) ?? {};
  for (const [key, value] of Object.entries(fields)) define(error, key, value);
  return origin ? importHandle(origin, () => error) : error;
}

/** Catches only what a getter throws: under `attempt`, a full stack would pass for a missing property. */
function propertyOf(thrown: unknown, key: string): unknown {
  try {
    return typeof thrown === 'object' ? (thrown as Record<string, unknown> | null)?.[key] : undefined;
  } catch {
    return undefined;
  }
}

function describe(thrown: unknown): string {
  const json = isObject(thrown) ? attempt(() => boundedJson(thrown)) : undefined;
  return json ?? attempt(() => (Array.isArray(thrown) ? 'array' : String(thrown))) ?? 'object';
}

/** Throws rather than spend minutes on a value that is huge or deep. */
function boundedJson(root: object): string | undefined {
  const depths = new Map<unknown, number>();
  let left = MOST_DESCRIBED;
  return JSON.stringify(root, function (this: object, _, value: unknown) {
    const depth = (depths.get(this) ?? 0) + 1;
    if (--left < 0 || depth > Limit.DEPTH) throw new RangeError('The value is too large to describe.');
    if (isObject(value)) depths.set(value, depth);
    return value;
  });
}

function text(value: string): string {
  return toWellFormed(value.slice(0, LONGEST_TEXT));
}

function attempt<T>(get: () => T): T | undefined {
  try {
    return get();
  } catch {
    return undefined;
  }
}
