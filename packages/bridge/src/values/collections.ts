import { malformed, readBoolean, readCount, refuse, type Writer } from '../wire/message.js';
import type { NamedKey } from '../api/schema.js';
import { type Codec, type CollectionForm, define, enter, isObject } from './codec.js';
import { Items } from './items.js';
import { string } from './scalars.js';
import { mismatch, tagOf, within } from '../wire/mismatch.js';

export function optional(codec: Codec, nil: null | undefined): Codec {
  return {
    write(out, value) {
      const present = value !== undefined && value !== null;
      out.slots[out.size++] = present;
      if (present) codec.write(out, value);
      else if (out.lost !== undefined && value !== nil) out.lost++;
    },
    read: (input) => (readBoolean(input) ? codec.read(input) : nil),
    fit: (value) => (value === undefined || value === null ? 1 : codec.fit(value)),
    split: (value, out) => (value === undefined || value === null ? undefined : codec.split?.(value, out)),
    suitsColumns: codec.suitsColumns,
    writing(code) {
      const [yes, no] = code.mode === 'columns' ? ['1', '0'] : ['true', 'false'];
      return `if (x != null) { ${code.put(yes)} ${code.move(codec)} }
        else { ${code.put(no)} if (x !== ${nil} && out.lost !== undefined) out.lost++; }`;
    },
    reading: (code) =>
      `if ((x = slots[at++]) === true) { ${code.move(codec)} } else x = x === false ? ${nil} : ${code.refer(malformed)}();`,
  };
}

/** An optional within an optional: the outer is empty for `undefined`, and the inner for `null`. */
export function optionalOrNull(codec: Codec): Codec {
  const orNull = optional(codec, null);
  return {
    write(out, value) {
      out.slots[out.size++] = value !== undefined;
      if (value !== undefined) orNull.write(out, value);
    },
    read: (input) => (readBoolean(input) ? orNull.read(input) : undefined),
    fit: orNull.fit,
  };
}

function itemsForm(kind: 'list' | 'set', items: Items): CollectionForm {
  return {
    kind,
    item: items.codec,
    key: kind === 'set' ? items.codec : undefined,
    writeRun: (out, { values }, start, end) =>
      items.write(out, end - start < values.length ? values.slice(start, end) : values),
  };
}

export function array(item: Codec): Codec {
  const items = new Items(item);
  const form = itemsForm('list', items);
  const codec: Codec = {
    write(out, value) {
      if (!Array.isArray(value)) throw mismatch('array', value);
      items.write(out, value);
    },
    read: (input) => items.read(input),
    fit: (value) => +Array.isArray(value),
    // JavaScriptCore takes six times as long to spread a frozen array.
    split: (value) => (Array.isArray(value) ? { form, values: ([] as unknown[]).concat(value) } : undefined),
    suitsColumns: item.suitsColumns,
    writing: (code) => items.writingFew(code, codec),
    reading: (code) => items.readingFew(code, codec),
  };
  return codec;
}

/** A library's own set, such as an observable one, is no instance of the language's, but has its tag. */
function isSet(value: unknown): value is Set<unknown> {
  return value instanceof Set || tagOf(value) === 'Set';
}

function isMap(value: unknown): value is Map<unknown, unknown> {
  return value instanceof Map || tagOf(value) === 'Map';
}

export function set(item: Codec): Codec {
  const items = new Items(item);
  const form = itemsForm('set', items);
  return {
    write(out, value) {
      if (!isSet(value)) throw mismatch('Set', value);
      items.write(out, [...value]);
    },
    read: (input) => new Set(items.read(input)),
    fit: (value) => (isSet(value) ? 2 : 0),
    split: (value) => (isSet(value) ? { form, values: [...value] } : undefined),
  };
}

function entriesForm(key: Codec, item: Codec): CollectionForm {
  const writeRun: CollectionForm['writeRun'] = (out, { keys = [], values }, start, end) => {
    enter(out, end - start);
    out.slots[out.size++] = end - start;
    let index = start;
    try {
      for (; index < end; index++) {
        key.write(out, keys[index]);
        item.write(out, values[index]);
      }
    } catch (thrown) {
      throw within(thrown, stepOf(keys[index], index));
    }
    out.depth--;
  };
  return { kind: 'entries', key, item, writeRun };
}

/** What stands for an entry in a path. */
export function stepOf(key: unknown, index: number): string | number {
  return typeof key === 'string' || typeof key === 'number' ? key : index;
}

export function map(keys: Codec, values: Codec): Codec {
  const form = entriesForm(keys, values);
  const split = (value: unknown) =>
    isMap(value) ? { form, keys: [...value.keys()], values: [...value.values()] } : undefined;
  return {
    write(out, value) {
      const parts = split(value);
      if (!parts) throw mismatch('Map', value);
      form.writeRun(out, parts, 0, parts.keys.length);
    },
    split,
    read(input) {
      const result = new Map();
      for (let left = readCount(input); left > 0; left--) result.set(keys.read(input), values.read(input));
      return result;
    },
    fit: (value) => (isMap(value) ? 2 : 0),
  };
}

/** An object that keeps its content in its properties, unlike an array, a date or a map. */
export function isRecord(value: unknown): value is Record<string, unknown> {
  return isObject(value) && tagOf(value) === 'Object';
}

/**
 * @param isSparse Whether an entry that holds `undefined` counts as absent.
 * @param named The properties that the type declares beside its index.
 */
export function record(keys: Codec, values: Codec, isSparse: boolean, named: readonly NamedKey[] = []): Codec {
  const hasTextKeys = keys === string;
  // A property's key is text, even where the type says number.
  const typed = (key: string) => (!keys.fit(key) && String(Number(key)) === key ? Number(key) : key);
  const isEntry = (key: string, item: unknown) => {
    const declared = named.length ? named.find(({ name }) => name === key) : undefined;
    return !declared?.leftOut && (item !== undefined || !(isSparse || declared?.optional));
  };
  const missingIn = (value: object) => named.find((it) => !it.optional && !(it.name in value))?.name;
  const form = entriesForm(keys, values);
  const entriesOf = (value: Record<string, unknown>, out: Writer) => {
    const names = Object.keys(value);
    const all = Object.values(value);
    // Most records need no look at each entry.
    if (hasTextKeys && !named.length && !(isSparse && all.includes(undefined)))
      return { form, keys: names, values: all };
    const entries = { form, keys: [] as unknown[], values: [] as unknown[] };
    names.forEach((key, index) => {
      const item = all[index];
      if (isEntry(key, item)) entries.values[entries.keys.push(typed(key)) - 1] = item;
      else if (out.lost !== undefined && item !== undefined) out.lost++;
    });
    return entries;
  };
  return {
    write(out, value) {
      if (!isRecord(value)) throw mismatch('object', value);
      const missing = missingIn(value);
      if (missing !== undefined) throw within(mismatch('a value', undefined), missing);
      const parts = entriesOf(value, out);
      form.writeRun(out, parts, 0, parts.keys.length);
    },
    split: (value, out) => (isRecord(value) && missingIn(value) === undefined ? entriesOf(value, out) : undefined),
    read(input) {
      const result = {};
      for (let left = readCount(input); left > 0; left--) define(result, String(keys.read(input)), values.read(input));
      const missing = missingIn(result);
      if (missing !== undefined) refuse(input, `expected a value for the key ${JSON.stringify(missing)}`);
      return result;
    },
    fit: (value) => +isRecord(value),
  };
}
