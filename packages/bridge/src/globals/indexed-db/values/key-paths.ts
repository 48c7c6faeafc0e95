import { tagOf } from '../../../wire/mismatch.js';
import { isObject, toText } from '../../web-idl.js';
import { fail } from '../errors.js';
import { type Key, keyOrNothing } from './keys.js';

/** Where in a value its key is, as in `address.city`. A list of paths gives an array. */
export type KeyPath = string | readonly string[];

/** What a path gives where it leads nowhere. */
export const MISSING = Symbol('missing');

const IDENTIFIER = /^[$_\p{ID_Start}](?:[$\p{ID_Continue}]|\u200c|\u200d)*$/u;

/** The properties that a path may name, though they are not a value's own. */
const INHERITED: Record<string, readonly string[] | undefined> = {
  Blob: ['size', 'type'],
  File: ['size', 'type', 'name', 'lastModified'],
};

/** Text, or a list of texts, as Web IDL takes them. */
export function toTexts(value: unknown): string | string[] {
  return isObject(value) && Symbol.iterator in value ? Array.from(value as Iterable<unknown>, toText) : toText(value);
}

export function checkKeyPath(path: KeyPath): void {
  const isValid = (text: string) => text === '' || text.split('.').every((part) => IDENTIFIER.test(part));
  if (typeof path === 'string' ? isValid(path) : path.length && path.every(isValid)) return;
  fail('Syntax', `${JSON.stringify(path)} is no valid key path.`);
}

/** A list that the program may change without harm. */
export function copyOfPath<T extends KeyPath | null>(path: T): T | string[] {
  return path === null || typeof path === 'string' ? path : [...path];
}

function hasOwn(owner: object, name: string): boolean {
  return Object.prototype.hasOwnProperty.call(owner, name);
}

/** @param value A clone, so that no code of the program's runs. */
export function valueAt(value: unknown, path: KeyPath): unknown {
  if (typeof path !== 'string') {
    const items = path.map((it) => valueAt(value, it));
    return items.includes(MISSING) ? MISSING : items;
  }
  let found = value;
  for (const name of path === '' ? [] : path.split('.')) {
    const isThere = isObject(found)
      ? hasOwn(found, name) || INHERITED[tagOf(found)]?.includes(name)
      : typeof found === 'string' && name === 'length';
    found = isThere ? (found as Record<string, unknown>)[name] : undefined;
    if (found === undefined) return MISSING;
  }
  return found;
}

/** The distinct keys under which an index lists a value. */
export function indexKeysOf(value: unknown, path: KeyPath, isMultiEntry: boolean): Key[] {
  const found = valueAt(value, path);
  const candidates: unknown[] = isMultiEntry && Array.isArray(found) ? found : [found];
  return [...new Set(candidates.flatMap((it) => keyOrNothing(it) ?? []))];
}

/** Whether `inject` would find an object to put a generated key on. */
export function canInject(value: unknown, path: string): boolean {
  let owner = value;
  for (const name of path.split('.').slice(0, -1)) {
    if (!isObject(owner) || !hasOwn(owner, name)) break;
    owner = (owner as Record<string, unknown>)[name];
  }
  return isObject(owner);
}

export function inject(value: unknown, path: string, key: number): void {
  let owner = value as Record<string, unknown>;
  path.split('.').forEach((name, index, { length }) => {
    const isLast = index === length - 1;
    if (isLast || !hasOwn(owner, name))
      Object.defineProperty(owner, name, {
        value: isLast ? key : {},
        writable: true,
        enumerable: true,
        configurable: true,
      });
    owner = owner[name] as Record<string, unknown>;
  });
}
