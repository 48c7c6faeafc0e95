// A state as text, which another script can make again. Unlike a message it has every field, whether the app knows
// of it or not, and what was one object in two places is so again.

type Fields = Record<string, unknown>;
/** A primitive that JSON has, one that it lacks, or the place of an object among the nodes. */
type Item =
  string | number | boolean | null | [kind: 'undefined' | 'number' | 'bigint', text: string] | [place: number];
type Node = [kind: string, ...items: Item[]];

/** How a script names the objects that it cannot copy part by part. */
export interface Naming {
  /** The number of an object that the next script makes again by itself. */
  numberOf(value: object): number | undefined;
  /** The name of a class whose instances are data. */
  classOf(prototype: unknown): string | undefined;
}

export interface Copy {
  readonly text: string;
  /** The first thing that the text lacks, if it lacks any. */
  readonly lacks: string | undefined;
}

/** A function or a getter that is a field belongs to the code and not to the state, so it is left out. */
export function copyOf(state: unknown, naming: Naming): Copy {
  const places = new Map<object, number>();
  const inCollections = new Set<object>();
  let lacks: string | undefined;

  const itemOf = (value: unknown, isInCollection: boolean): Item => {
    if (typeof value === 'number') {
      if (Object.is(value, -0)) return ['number', '-0'];
      return Number.isFinite(value) ? value : ['number', String(value)];
    }
    if (typeof value === 'string' || typeof value === 'boolean' || value === null) return value;
    if (typeof value === 'bigint') return ['bigint', String(value)];
    if (typeof value === 'symbol') lacks ??= 'a symbol';
    if (typeof value !== 'object' && typeof value !== 'function') return ['undefined', ''];
    if (!places.has(value)) places.set(value, places.size);
    if (isInCollection) inCollections.add(value);
    return [places.get(value) as number];
  };

  const nodeOf = (value: object): Node => {
    const all = (values: Iterable<unknown>) => Array.from(values, (it) => itemOf(it, true));
    const prototype: unknown = Object.getPrototypeOf(value);
    const number = naming.numberOf(value);
    if (number !== undefined) return ['made', number];
    if (prototype === Array.prototype) return ['Array', ...all(value as unknown[])];
    if (prototype === Set.prototype) return ['Set', ...all(value as Set<unknown>)];
    if (prototype === Map.prototype) return ['Map', ...all([...(value as Map<unknown, unknown>)].flat())];
    if (prototype === Date.prototype) return ['Date', itemOf((value as Date).getTime(), false)];
    if (value instanceof RegExp) return ['RegExp', value.source, value.flags];
    if (value instanceof ArrayBuffer) return ['ArrayBuffer', ...new Uint8Array(value)];
    if (ArrayBuffer.isView(value) && prototype === viewClass(tagOf(value)).prototype)
      return ['view', tagOf(value), ...new Uint8Array(value.buffer, value.byteOffset, value.byteLength)];
    const className = prototype === Object.prototype ? '' : prototype && naming.classOf(prototype);
    if (className === undefined) {
      lacks ??= typeof value === 'function' ? 'a function' : 'an object that is not plain data';
      return ['other'];
    }
    const isInCollection = inCollections.has(value);
    const fields = Object.entries(Object.getOwnPropertyDescriptors(value)).flatMap(([key, property]) => {
      if (!isCode(property)) return [key, itemOf(property.value, isInCollection)];
      if (isInCollection) lacks ??= 'a function';
      return [];
    });
    return ['fields', className as string | null, ...fields];
  };

  const root = itemOf(state, false);
  const nodes: Node[] = [];
  // Each node may add places, which this loop then reaches too.
  for (const value of places.keys()) nodes.push(nodeOf(value));
  return { text: JSON.stringify([root, nodes]), lacks };
}

/** The other way of `Naming`. Each throws if this script has no such thing. */
export interface Finding {
  objectOf(number: number): object;
  prototypeOf(className: string): object;
}

/** @param fresh This script's own state, whose functions and getters take the place of those that were left out. */
export function stateFrom(text: string, finding: Finding, fresh: unknown): unknown {
  const [root, nodes] = JSON.parse(text) as [Item, Node[]];
  const objects = nodes.map((node) => emptyObject(node, finding));
  const valueOf = (item: Item): unknown => (isPlace(item) ? objects[item[0]] : primitiveOf(item));
  nodes.forEach(([kind, ...items], place) => {
    const object = objects[place];
    const values = items.map(valueOf);
    if (kind === 'Array') for (const value of values) (object as unknown[]).push(value);
    if (kind === 'Set') for (const value of values) (object as Set<unknown>).add(value);
    if (kind === 'Map')
      for (let at = 0; at < values.length; at += 2) (object as Map<unknown, unknown>).set(values[at], values[at + 1]);
    if (kind !== 'fields') return;
    for (let at = 1; at < values.length; at += 2) {
      const property = { value: values[at + 1], writable: true, enumerable: true, configurable: true };
      Object.defineProperty(object, values[at] as string, property);
    }
  });
  const state = valueOf(root);
  addCode(state, fresh, new Set(objects.filter((_, place) => nodes[place]?.[0] === 'fields')));
  return state;
}

function emptyObject([kind, ...items]: Node, finding: Finding): object {
  const [first, second] = items;
  if (kind === 'made') return finding.objectOf(first as number);
  if (kind === 'Array') return [];
  if (kind === 'Set') return new Set();
  if (kind === 'Map') return new Map();
  if (kind === 'Date') return new Date(primitiveOf(first as Item) as number);
  if (kind === 'RegExp') return new RegExp(first as string, second as string);
  if (kind === 'ArrayBuffer') return Uint8Array.from(items as number[]).buffer;
  if (kind === 'view') return new (viewClass(first as string))(Uint8Array.from(items.slice(1) as number[]).buffer);
  return first === '' ? {} : (Object.create(first === null ? null : finding.prototypeOf(first as string)) as object);
}

/** @param unvisited The objects of fields in the copy that have yet to get their code. */
function addCode(copy: unknown, fresh: unknown, unvisited: Set<unknown>): void {
  if (typeof fresh !== 'object' || !fresh || !unvisited.delete(copy)) return;
  for (const [key, property] of Object.entries(Object.getOwnPropertyDescriptors(fresh))) {
    if (isCode(property)) Object.defineProperty(copy, key, property);
    else addCode((copy as Fields)[key], property.value, unvisited);
  }
}

function isCode(property: PropertyDescriptor): boolean {
  return !('value' in property) || typeof property.value === 'function';
}

function isPlace(item: Item): item is [number] {
  return Array.isArray(item) && item.length === 1;
}

function primitiveOf(item: Item): unknown {
  if (!Array.isArray(item)) return item;
  const [kind, text = ''] = item;
  return kind === 'number' ? Number(text) : kind === 'bigint' ? BigInt(text) : undefined;
}

function tagOf(view: object): string {
  return Object.prototype.toString.call(view).slice('[object '.length, -1);
}

function viewClass(name: string): new (buffer: ArrayBufferLike) => object {
  return (globalThis as Fields)[name] as new (buffer: ArrayBufferLike) => object;
}
