import type { Writer } from './message.js';

interface Outlined {
  readonly outline: string;
}

interface Exported {
  readonly id: number;
  readonly value: object;
  /** How a function is called. The same function has a handle for each type that it is sent as. */
  readonly signature: Outlined | undefined;
  /** How many times it was sent and not yet released. */
  count: number;
}

interface Imported {
  reference: { deref(): object | undefined };
  /** How many times it was received. */
  count: number;
}

export const exported = new Map<number, Exported>();
export const exportsOfValue = new Map<object, Exported[]>();
export const imported = new Map<number, Imported>();
const importIds = new WeakMap<object, number>();
let lastId = 0;

/** The reloader sets this, to learn the method behind each function that crosses bound to its object. */
export const binding: { methods?: WeakMap<object, object> } = {};

/** Keeps a value alive until the host releases it. Its id is positive. */
export function exportHandle(out: Writer, value: object, signature?: Outlined): number {
  const entries = exportsOfValue.get(value) ?? [];
  let entry = entries.find((it) => it.signature?.outline === signature?.outline);
  if (!entry) {
    entry = { id: ++lastId, value, signature, count: 0 };
    exported.set(entry.id, entry);
    exportsOfValue.set(value, [...entries, entry]);
  }
  const { id } = entry;
  entry.count++;
  (out.undo ??= []).push(() => releaseHandle(id, 1));
  return id;
}

export function exportedHandle(id: number): Exported {
  const entry = exported.get(id);
  if (entry === undefined) throw new RangeError(`There is no handle ${id}.`);
  return entry;
}

export function releaseHandle(id: number, count: number): void {
  const entry = exportedHandle(id);
  if ((entry.count -= count) > 0) return;
  exported.delete(id);
  const others = exportsOfValue.get(entry.value)?.filter((it) => it !== entry);
  if (others?.length) exportsOfValue.set(entry.value, others);
  else exportsOfValue.delete(entry.value);
}

/** Leaves some numbers unused, and gives the last that is now taken. */
export function skipHandles(count: number): number {
  return (lastId += count);
}

export function exportedCount(): number {
  return exported.size;
}

/** The one stand-in for a value of the host's, whose id is negative. */
export function importHandle<T extends object>(id: number, create: () => T): T {
  const entry = imported.get(id);
  let standIn = entry?.reference.deref() as T | undefined;
  if (entry && standIn) {
    entry.count++;
  } else {
    const created = (standIn = create());
    const reference = typeof WeakRef === 'function' ? new WeakRef(created) : { deref: () => created };
    imported.set(id, { reference, count: (entry?.count ?? 0) + 1 });
    importIds.set(created, id);
  }
  return standIn;
}

/** Makes a second object stand for what a stand-in does. Its caller sees to it that it keeps the first alive. */
export function shareImport(standIn: object, id: number): void {
  importIds.set(standIn, id);
}

/** The host's id for a stand-in. */
export function importIdOf(value: unknown): number | undefined {
  return importIds.get(value as object);
}

/** Forgets the stand-ins that have been collected, and lists the id and count of each. */
export function sweepImports(): number[] {
  const released: number[] = [];
  for (const [id, { reference, count }] of imported) {
    if (reference.deref()) continue;
    imported.delete(id);
    released.push(id, count);
  }
  return released;
}
