import { isStream, isThenable } from './stream.js';

/**
 * Freezes a value and all that it holds, in place. Maps, sets and dates refuse changes too.
 * Typed arrays, regular expressions, promises, streams and functions stay as they are: frozen, they would not work.
 */
export function freeze<T>(root: T): T {
  // A set visits what is added while it is walked, so cycles and depth are both safe.
  const reached = new Set<unknown>([root]);
  for (const value of reached) {
    if (typeof value !== 'object' || !value) continue;
    if (ArrayBuffer.isView(value) || value instanceof RegExp || isStream(value) || isThenable(value)) continue;
    if (value instanceof Map || value instanceof Set) value.forEach((item, key) => reached.add(item).add(key));
    for (const { prototype } of [Map, Set, Date]) {
      if (Object.prototype.isPrototypeOf.call(prototype, value)) refuseChanges(value, prototype);
    }
    Object.freeze(value);
    for (const key of Reflect.ownKeys(value)) reached.add(Object.getOwnPropertyDescriptor(value, key)?.value);
  }
  return root;
}

function refuseChanges(value: object, prototype: object): void {
  for (const name of Object.getOwnPropertyNames(prototype)) {
    if (/^(set|add|delete|clear)/.test(name)) Reflect.defineProperty(value, name, { value: refuse });
  }
}

function refuse(): never {
  throw new TypeError('This value is frozen.');
}
