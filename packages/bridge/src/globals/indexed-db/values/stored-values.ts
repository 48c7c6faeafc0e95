// The form in which a structured clone is stored. It is part of the stored format, which docs/data.md defines.

import { parse, stringify } from '../../../basics/originals.js';
import { tagOf } from '../../../wire/mismatch.js';
import { type Bytes, joined } from '../../bytes.js';
import { fail } from '../errors.js';
import { formOf, FORMS, type Parts } from './stored-forms.js';

export interface StoredValue {
  readonly text: string;
  /** All the binary data that the text refers to. */
  readonly bytes: Bytes | null;
}

/** Starts the text of a value that JSON alone cannot hold. */
const TAGGED = '!';

function isJsonScalar(value: unknown): boolean {
  if (typeof value === 'number') return Number.isFinite(value) && !Object.is(value, -0);
  return typeof value === 'string' || typeof value === 'boolean' || value === null;
}

/** Whether it has an item at every index, and nothing else. */
function isDense(list: unknown[], keys: readonly string[]): boolean {
  return keys.length === list.length && (!list.length || keys[list.length - 1] === String(list.length - 1));
}

function isJson(value: unknown, seen: Set<unknown>): boolean {
  if (typeof value !== 'object' || value === null) return isJsonScalar(value);
  // This comes first, since a typed array has a key for each of its items.
  if (seen.has(value) || !(Array.isArray(value) || Object.getPrototypeOf(value) === Object.prototype)) return false;
  seen.add(value);
  const keys = Object.keys(value);
  if (Array.isArray(value) && !isDense(value, keys)) return false;
  for (const key of keys) if (!isJson((value as Record<string, unknown>)[key], seen)) return false;
  return true;
}

/** @param clone What `structuredClone` has given. */
export function toStored(clone: unknown): StoredValue {
  if (isJson(clone, new Set())) return { text: stringify(clone), bytes: null };
  const numbers = new Map<unknown, number>();
  const chunks: Uint8Array[] = [];
  let size = 0;
  const keep = (bytes: Uint8Array) => (chunks.push(bytes), [size, (size += bytes.length)]);
  // An array in the result starts with the name of a form, so an array of the program's is one of those too.
  const write = (value: unknown): unknown => {
    if (isJsonScalar(value)) return value;
    if (value === undefined) return ['undefined'];
    if (typeof value !== 'object') return [typeof value, Object.is(value, -0) ? '-0' : String(value)];
    if (numbers.has(value)) return ['same', numbers.get(value)];
    numbers.set(value, numbers.size);
    if (Array.isArray(value) && isDense(value, Object.keys(value))) return ['list', ...value.map(write)];
    const name = formOf(value as object);
    const form = FORMS[name] ?? fail('DataClone', `A ${tagOf(value)} cannot be stored.`);
    const head = form.head(value as never, keep).map(write);
    return [name, head, ...(form.members?.(value as never).map(write) ?? [])];
  };
  const text = TAGGED + stringify(write(clone));
  return { text, bytes: !chunks.length ? null : chunks.length === 1 ? (chunks[0] as Bytes) : joined(chunks) };
}

export function fromStored({ text, bytes }: StoredValue): unknown {
  if (text[0] !== TAGGED) return parse(text);
  const objects: unknown[] = [];
  const take = (place: unknown) => (bytes ?? new Uint8Array()).slice(...(place as [number, number]));
  const read = (node: unknown): unknown => {
    if (!Array.isArray(node)) return node;
    const [name, first] = node as [string, unknown];
    if (name === 'undefined') return undefined;
    if (name === 'number') return Number(first);
    if (name === 'bigint') return BigInt(first as string);
    if (name === 'same') return objects[first as number];
    // An object has its number before those that it holds, and exists before its members, which may lead back to it.
    const number = objects.length++;
    if (name === 'list') {
      const list = (objects[number] = node.slice(1));
      list.forEach((item, index) => (list[index] = read(item)));
      return list;
    }
    const form = FORMS[name] ?? fail('NotReadable', `A stored value has the unknown form ${name}.`);
    const object = (objects[number] = form.make((first as Parts).map(read) as never, take));
    form.fill?.(object as never, node.slice(2).map(read));
    return object;
  };
  return read(parse(text.slice(TAGGED.length)));
}
