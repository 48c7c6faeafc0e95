import { handlers } from '../host/channel.js';
import { Kind } from '../wire/protocol.js';
import { stored } from '../services/storage.js';
import { provide } from './provide.js';

class Storage {
  get length(): number {
    return stored.count();
  }

  get [Symbol.toStringTag](): string {
    return 'Storage';
  }

  key(index: number): string | null {
    return stored.key(Math.min(index >>> 0, 2 ** 31 - 1));
  }

  getItem(key: unknown): string | null {
    return stored.get(String(key));
  }

  setItem(key: unknown, value: unknown): void {
    stored.set(String(key), String(value));
  }

  removeItem(key: unknown): void {
    stored.remove(String(key));
  }

  clear(): void {
    stored.clear();
  }
}

const isItem = (key: string | symbol) => typeof key === 'string' && !(key in Storage.prototype);

/** Each item is a property too. */
const localStorage = new Proxy(new Storage(), {
  get: (storage, key) => (isItem(key) ? (storage.getItem(key) ?? undefined) : (Reflect.get(storage, key) as unknown)),
  set: (storage, key, value) => (storage.setItem(key, value), true),
  has: (storage, key) => (isItem(key) ? storage.getItem(key) !== null : key in storage),
  deleteProperty: (storage, key) => (storage.removeItem(key), true),
  ownKeys: stored.keys,
  getOwnPropertyDescriptor(storage, key) {
    const value = typeof key === 'string' ? storage.getItem(key) : null;
    return value === null ? undefined : { value, enumerable: true, writable: true, configurable: true };
  },
});

let isProvided = false;

function follow(): undefined {
  if (stored.isPresent() === isProvided) return;
  isProvided = !isProvided;
  if (isProvided) provide({ localStorage });
  else Reflect.deleteProperty(globalThis, 'localStorage');
}

handlers[Kind.STORAGE_CHANGED] = follow;
follow();
