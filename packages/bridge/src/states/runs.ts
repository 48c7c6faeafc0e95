import { type CollectionForm, isObject, type Parts } from '../values/codec.js';
import { RunTag } from '../wire/protocol.js';
import { align, type Run } from './alignment.js';
import type { Snapshot } from './snapshots.js';

/** How a collection differs from what it was. */
export interface Difference {
  /** All its items or entries, in order. */
  readonly runs: readonly Run[];
  /** The keys or members that it no longer has. A Swift dictionary or set has no order, and so needs these. */
  readonly removed: readonly unknown[];
}

/** If most entries of a longer collection have changed, it crosses faster whole. */
const FEW_ENTRIES = 32;
/** Stands for -0, which `===` takes for 0. */
const NEGATIVE_ZERO = {};

/** Gives nothing if the collection should cross whole. */
export function differenceOf(old: Snapshot, now: Parts, form: CollectionForm): Difference | undefined {
  const before = old.parts.keys ?? old.parts.values;
  const after = now.keys ?? now.values;
  const mayHaveZeros = !now.keys && form.item.fit(0) > 0;
  const marked = (list: readonly unknown[]) => (mayHaveZeros ? withMarkedZeros(list) : list);
  const aligned = align(marked(before), marked(after), !now.keys && form.item.isSlot !== undefined);
  if (form.kind === 'list') return { runs: old.inner.length ? withChangedItems(aligned, old) : aligned, removed: [] };

  const removed = leftOver(before, aligned);
  // An object may have been changed since it crossed, and the host would then remove another.
  if (removed.some((it) => isObject(it) || typeof it === 'function')) return undefined;
  const mostChanged = old.inner.length ? Infinity : Math.max(FEW_ENTRIES, after.length * 0.75);
  if (removed.length > mostChanged) return undefined;
  const runs = now.keys ? withChangedEntries(aligned, old.parts.values, now.values, mostChanged) : aligned;
  return runs && { runs, removed };
}

function withMarkedZeros(list: readonly unknown[]): readonly unknown[] {
  let at = list.indexOf(0);
  while (at >= 0 && Object.is(list[at], 0)) at = list.indexOf(0, at + 1);
  return at < 0 ? list : list.map((it) => (Object.is(it, -0) ? NEGATIVE_ZERO : it));
}

function leftOver(before: readonly unknown[], runs: readonly Run[]): unknown[] {
  const isKept = new Uint8Array(before.length);
  for (const { tag, from, count } of runs) {
    if (tag === RunTag.KEPT) isKept.fill(1, from, from + count);
    if (tag === RunTag.REVERSED) isKept.fill(1, from + 1 - count, from + 1);
  }
  const removed = [];
  for (let index = isKept.indexOf(0); index >= 0; index = isKept.indexOf(0, index + 1)) removed.push(before[index]);
  return removed;
}

/** An item that stands in the place of one with a snapshot is most likely that one's next version. */
function withChangedItems(aligned: readonly Run[], { inner }: Snapshot): Run[] {
  const runs: Run[] = [];
  for (const run of aligned) {
    if (run.tag !== RunTag.ADDED) runs.push(run);
    else splitRun(runs, run, 1, (offset) => inner[run.from + offset] !== undefined);
  }
  return runs;
}

/** Finds the keys that have stayed, but with another value. Gives nothing if there are more than `most`. */
function withChangedEntries(aligned: readonly Run[], before: Parts['values'], after: Parts['values'], most: number) {
  const runs: Run[] = [];
  let [at, changed] = [0, 0];
  for (const run of aligned) {
    const { tag, from } = run;
    const [start, step] = [at, tag === RunTag.REVERSED ? -1 : 1];
    if (tag === RunTag.ADDED) runs.push(run);
    else
      changed += splitRun(runs, run, step, (offset) => !Object.is(before[from + offset * step], after[start + offset]));
    if (changed > most) return undefined;
    at += run.count;
  }
  return runs;
}

/** Adds a run, with a run of its own for each item of it that has changed. Gives the number of those. */
function splitRun(runs: Run[], { tag, from, count }: Run, step: number, isChanged: (offset: number) => boolean) {
  let [start, changed] = [0, 0];
  for (let offset = 0; offset <= count; offset++) {
    if (offset < count && !isChanged(offset)) continue;
    if (offset > start) runs.push({ tag, from: from + start * step, count: offset - start });
    if (offset === count) break;
    runs.push({ tag: RunTag.CHANGED, from: from + offset * step, count: 1 });
    start = offset + 1;
    changed++;
  }
  return changed;
}
