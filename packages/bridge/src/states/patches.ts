// Writes how a part of a state differs from its snapshot, in the form that docs/bridge.md describes.
// Each function gives the snapshot of what the host then has. None knows the path of a value that cannot cross.

import { type CollectionForm, enter, type FieldsForm, isObject, type Parts } from '../values/codec.js';
import { put, type Writer } from '../wire/message.js';
import { PartTag, RunTag } from '../wire/protocol.js';
import { type Difference, differenceOf } from './runs.js';
import { isWorthKeeping, NONE, type PartCodec, type Snapshot, snapshotOf, snapshotOfParts } from './snapshots.js';

/** Writes a value that is not the one that the host has. */
export function writePart(
  out: Writer,
  codec: PartCodec,
  old: Snapshot | undefined,
  value: unknown,
  budget: number,
): Snapshot | undefined {
  const parts = (old || budget >= 1) && isObject(value) ? codec.split?.(value, out) : undefined;
  if (old && parts && parts.form === old.parts.form && parts.cases === old.parts.cases) {
    const { form } = parts;
    if (form.kind === 'fields') return writeFields(out, form, old, parts, budget);
    const difference = differenceOf(old, parts, form);
    if (difference) return writeCollection(out, form, old, parts, difference, budget);
  }
  put(out, PartTag.WHOLE);
  codec.write(out, value);
  return parts && snapshotOfParts(out, parts, budget);
}

function writeFields(out: Writer, { fields }: FieldsForm, old: Snapshot, parts: Parts, budget: number): Snapshot {
  put(out, PartTag.PATCHED);
  enter(out, fields.length);
  const inner = fields.map(({ codec }, index) => {
    const value = parts.values[index];
    if (!Object.is(value, old.parts.values[index])) return writePart(out, codec, old.inner[index], value, budget);
    out.slots[out.size++] = PartTag.SAME;
    return old.inner[index];
  });
  out.depth--;
  return { parts, inner };
}

function writeCollection(
  out: Writer,
  form: CollectionForm,
  old: Snapshot,
  parts: Parts,
  { runs, removed }: Difference,
  budget: number,
): Snapshot {
  const { keys, values } = parts;
  const isNew = (tag: RunTag) => tag === RunTag.ADDED || tag === RunTag.CHANGED;
  const share = budget / runs.reduce((sum, { tag, count }) => sum + (isNew(tag) ? count : 0), 0);
  let inner: (Snapshot | undefined)[] | undefined;
  const keep = (index: number, snapshot: Snapshot | undefined) => {
    if (snapshot) (inner ??= new Array<Snapshot | undefined>(values.length).fill(undefined))[index] = snapshot;
  };
  const offer = (index: number, snapshot: Snapshot | undefined) => {
    if (isWorthKeeping(snapshot, values.length)) keep(index, snapshot);
  };

  put(out, PartTag.PATCHED, removed.length);
  for (const key of removed) form.key?.write(out, key);
  put(out, runs.length);
  let at = 0;
  for (const { tag, from, count } of runs) {
    out.slots[out.size++] = tag;
    if (tag === RunTag.ADDED) {
      form.writeRun(out, parts, at, at + count);
      if (share >= 1 && form.kind !== 'set')
        for (let index = at; index < at + count; index++)
          offer(index, snapshotOf(out, form.item, values[index], share));
    } else if (tag === RunTag.CHANGED) {
      out.slots[out.size++] = from;
      enter(out, 1);
      form.key?.write(out, keys?.[at]);
      offer(at, writePart(out, form.item, old.inner[from], values[at], share));
      out.depth--;
    } else {
      out.slots[out.size++] = from;
      out.slots[out.size++] = count;
      const step = tag === RunTag.KEPT ? 1 : -1;
      if (old.inner.length)
        for (let offset = 0; offset < count; offset++) keep(at + offset, old.inner[from + offset * step]);
    }
    at += count;
  }
  return { parts, inner: inner ?? NONE };
}
