import { type Codec, isObject, type Parts } from '../values/codec.js';
import type { Writer } from '../wire/message.js';

/**
 * What an object or a collection held when it crossed. The original will not do for a comparison, since a store may
 * change it and then copy it, as in `list.push(item); set({ list: [...list] })`.
 */
export interface Snapshot {
  readonly parts: Parts;
  /** At the index of each value that has one. A value without one crosses whole when it has changed. */
  readonly inner: readonly (Snapshot | undefined)[];
}

export type PartCodec = Pick<Codec, 'write' | 'split'>;

/**
 * A snapshot of each record would double the cost of a wholly new state. So the items of a collection share its budget,
 * and those of a long one get no snapshot until they change.
 */
export const BUDGET = 256;

/** An item of a long collection that holds no more values than this is not worth a snapshot. */
const LIGHT = 64;
/** So many characters or bytes cross in the time of one value. */
const BYTES_PER_VALUE = 64;

export const NONE: Snapshot['inner'] = [];

export function snapshotOf(out: Writer, codec: PartCodec, value: unknown, budget: number): Snapshot | undefined {
  const parts = budget >= 1 && isObject(value) ? codec.split?.(value, out) : undefined;
  return parts && snapshotOfParts(out, parts, budget);
}

export function snapshotOfParts(out: Writer, parts: Parts, budget: number): Snapshot {
  const { form, values } = parts;
  if (form.kind === 'fields')
    return { parts, inner: form.fields.map(({ codec }, index) => snapshotOf(out, codec, values[index], budget)) };
  // A member of a set is added or removed, and never patched.
  if (form.kind === 'set' || values.length > budget) return { parts, inner: NONE };
  return { parts, inner: values.map((value) => snapshotOf(out, form.item, value, budget / values.length)) };
}

/** Whether to keep the snapshot of an item in a collection of that size. Keeping any makes each patch of it slower. */
export function isWorthKeeping(snapshot: Snapshot | undefined, size: number): snapshot is Snapshot {
  return snapshot !== undefined && (size <= BUDGET || weightOf(snapshot) > LIGHT);
}

function weightOf({ parts: { values }, inner }: Snapshot): number {
  let weight = values.length;
  for (let index = 0; index < values.length && weight <= LIGHT; index++) {
    const [value, snapshot] = [values[index], inner[index]];
    if (snapshot) weight += weightOf(snapshot);
    else if (typeof value === 'string') weight += value.length / BYTES_PER_VALUE;
    else if (ArrayBuffer.isView(value) || value instanceof ArrayBuffer) weight += value.byteLength / BYTES_PER_VALUE;
  }
  return weight;
}
