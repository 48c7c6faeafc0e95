import { askService } from '../calls/services.js';
import { handlers } from '../channel.js';
import { put, type Reader, readBoolean, readCount, readString } from '../message.js';
import { STORAGE, STORAGE_CHANGED } from '../protocol.js';
import { toWellFormed } from '../values/text.js';
import { provide } from './provide.js';

const [PRESENT, KEYS, GET, SET, REMOVE] = [0, 1, 2, 3, 4];

/** Native strings cannot hold a lone surrogate, which compressed text has. Such text is kept as JSON, behind this. */
const ESCAPED = '\ue000json:';
const escape = (value: unknown, text = String(value)) =>
  toWellFormed(text) === text && !text.startsWith(ESCAPED) ? text : ESCAPED + JSON.stringify(text);

function readText(input: Reader): string {
  const text = readString(input);
  return text.startsWith(ESCAPED) ? (JSON.parse(text.slice(ESCAPED.length)) as string) : text;
}

function ask<T>(operation: number, read: (input: Reader) => T, key: unknown = '', value: unknown = ''): T {
  return askService(STORAGE, (out) => put(out, operation, escape(key), escape(value)), read);
}

const keys = () => ask(KEYS, (input) => Array.from({ length: readCount(input) }, () => readText(input)));

class Storage {
  get length(): number {
    return keys().length;
  }

  get [Symbol.toStringTag](): string {
    return 'Storage';
  }

  key(index: number): string | null {
    return keys()[index] ?? null;
  }

  getItem(key: unknown): string | null {
    return ask(GET, (input) => (readBoolean(input) ? readText(input) : null), String(key));
  }

  setItem(key: unknown, value: unknown): void {
    ask(SET, () => {}, String(key), String(value));
  }

  removeItem(key: unknown): void {
    ask(REMOVE, () => {}, String(key));
  }

  clear(): void {
    for (const key of keys()) this.removeItem(key);
  }
}

const isItem = (key: string | symbol) => typeof key === 'string' && !(key in Storage.prototype);

/** Each item is a property too. */
const localStorage = new Proxy(new Storage(), {
  get: (storage, key) => (isItem(key) ? (storage.getItem(key) ?? undefined) : (Reflect.get(storage, key) as unknown)),
  set: (storage, key, value) => (storage.setItem(key, value), true),
  has: (storage, key) => (isItem(key) ? storage.getItem(key) !== null : key in storage),
  deleteProperty: (storage, key) => (storage.removeItem(key), true),
  ownKeys: keys,
  getOwnPropertyDescriptor(storage, key) {
    const value = typeof key === 'string' ? storage.getItem(key) : null;
    return value === null ? undefined : { value, enumerable: true, writable: true, configurable: true };
  },
});

let isProvided = false;

function follow(): undefined {
  if (ask(PRESENT, readBoolean) === isProvided) return;
  isProvided = !isProvided;
  if (isProvided) provide({ localStorage });
  else Reflect.deleteProperty(globalThis, 'localStorage');
}

handlers[STORAGE_CHANGED] = follow;
follow();
