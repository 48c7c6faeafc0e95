import { RunTag } from '../wire/protocol.js';

/** Some neighbouring items of the new list. */
export interface Run {
  readonly tag: RunTag;
  /** Where they start in the old list. Added items have the place of those that they may replace. */
  readonly from: number;
  count: number;
}

type List = readonly unknown[];

/** An index of the old list costs about as much as so many searches of it. */
const MOST_SEARCHES = 16;
/** So many items are tried, to tell a wholly new list from one whose items have moved. */
const SAMPLES = 8;
/** Samples at its multiples fall in no pattern that changes could share. */
const GOLDEN_RATIO = 0.618_034;

/**
 * Says where each item of a new list was in the old one, by identity. It may miss an item, which then counts as added.
 * @param areCheap Whether an item crosses as fast as it could be looked up, as a number or a short text does.
 */
export function align(old: List, now: List, areCheap: boolean): Run[] {
  const shortest = Math.min(old.length, now.length);
  const head = matchingFromStart(old, now, shortest);
  const tail = matchingFromEnd(old, now, shortest - head);
  const [oldEnd, end] = [old.length - tail, now.length - tail];
  const runs: Run[] = head ? [{ tag: RunTag.KEPT, from: 0, count: head }] : [];
  const find = finderIn(old, head, oldEnd, areCheap);
  const mostRuns = areCheap ? MOST_SEARCHES + now.length / 16 : Infinity;
  let [from, at] = [head, head];
  let last: Run | undefined;
  const isWorthIt = oldEnd > head && (end - head <= SAMPLES || sharesSamples(old, now, head, end));
  while (isWorthIt && at < end && runs.length < mostRuns) {
    const item = now[at];
    // The same number or text may stand anywhere, so a lone one that differs is taken as replaced.
    const isReplaced = areCheap && from + 1 < oldEnd && old[from + 1] === now[at + 1];
    const found = from < oldEnd && old[from] === item ? from : isReplaced ? -1 : find(item);
    if (found < 0) {
      if (last?.tag === RunTag.ADDED) last.count++;
      else runs.push((last = { tag: RunTag.ADDED, from, count: 1 }));
      from++;
      at++;
    } else {
      const step = found > 0 && old[found + 1] !== now[at + 1] && old[found - 1] === now[at + 1] ? -1 : 1;
      const most = Math.min(end - at, step > 0 ? old.length - found : found + 1);
      const count = matching(old, found, step, now, at, most);
      runs.push((last = { tag: step > 0 ? RunTag.KEPT : RunTag.REVERSED, from: found, count }));
      from = found + (step > 0 ? count : 1);
      at += count;
    }
  }
  if (at < end) runs.push({ tag: RunTag.ADDED, from, count: end - at });
  if (tail) runs.push({ tag: RunTag.KEPT, from: oldEnd, count: tail });
  return runs;
}

// These three loops are most of the cost of a small change. Each does the least that an interpreter can.

function matchingFromStart(old: List, now: List, most: number): number {
  let count = 0;
  while (count < most && old[count] === now[count]) count++;
  return count;
}

function matchingFromEnd(old: List, now: List, most: number): number {
  const shift = old.length - now.length;
  const first = now.length - most;
  let at = now.length - 1;
  while (at >= first && old[at + shift] === now[at]) at--;
  return now.length - 1 - at;
}

/** The first pair is known to match, even if it is `NaN`. */
function matching(old: List, from: number, step: number, now: List, at: number, most: number): number {
  let count = 1;
  while (count < most && old[(from += step)] === now[at + count]) count++;
  return count;
}

function sharesSamples(old: List, now: List, start: number, end: number): boolean {
  for (let sample = 1; sample <= SAMPLES; sample++) {
    const at = start + Math.floor(((sample * GOLDEN_RATIO) % 1) * (end - start));
    if (old[at] === now[at] || old.indexOf(now[at], start) >= 0) return true;
  }
  return false;
}

function finderIn(old: List, start: number, end: number, areCheap: boolean): (item: unknown) => number {
  let searches = 0;
  let indexes: Map<unknown, number> | undefined;
  return (item) => {
    // A search would go on to the end of the list.
    if (end - start === 1) return old[start] === item ? start : -1;
    if (++searches <= MOST_SEARCHES) return old.indexOf(item, start);
    if (areCheap) return -1;
    if (!indexes) {
      indexes = new Map();
      for (let index = start; index < end; index++) indexes.set(old[index], index);
    }
    return indexes.get(item) ?? -1;
  };
}
