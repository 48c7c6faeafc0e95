// Makers of lists, sets, maps and records. Each is changed as a list of its items.
import { describe } from './describe.js';
import { object, type Maker, type Run } from './makers.js';

type Edit = <T>(items: T[], at: number, item: Maker<T>, run: Run) => unknown;

const several = <T>(count: number, item: Maker<T>, run: Run) => Array.from({ length: count }, () => item.make(run));
const changeOne: Edit = (items, at, item, run) => (items[at] = item.change(items[at] as (typeof items)[0], run));

/** Each edits a fresh copy of a list that is not empty. */
const EDITS: Edit[] = [
  changeOne,
  changeOne,
  changeOne,
  changeOne,
  (items, at, item, run) => (items[at] = item.make(run)),
  (items, _, item, run) => items.unshift(item.make(run)),
  (items, _, item, run) => items.push(item.make(run)),
  (items, at, item, run) => items.splice(at, run.below(3), ...several(run.below(4), item, run)),
  (items, at, _, run) => items.splice(run.below(items.length + 1), 0, ...items.slice(at, at + 1)),
  (items, at) => items.splice(at, 1),
  (items, at, _, run) => items.splice(at, run.below(5)),
  (items, at, _, run) => {
    const moved = items.splice(at, run.oneIn(2) ? 1 : run.below(items.length));
    items.splice(run.below(items.length + 1), 0, ...moved);
  },
  (items) => items.reverse(),
  (items) => {
    const sorted = items.map((item) => ({ item, text: describe(item, true) }));
    sorted.sort((a, b) => Number(a.text > b.text) - Number(a.text < b.text));
    sorted.forEach(({ item }, index) => (items[index] = item));
  },
  (items, _, item, run) => {
    for (let at = run.below(3); at < items.length; at += 1 + run.below(8)) changeOne(items, at, item, run);
  },
];

function items<T>(item: Maker<T>, lengths: readonly number[]): Maker<T[]> {
  const most = Math.max(...lengths) + 3;
  return {
    make: (run) => several(run.pick(lengths), item, run),
    change(value, run) {
      const copy = [...value];
      do {
        if (copy.length === 0) copy.push(item.make(run));
        else run.pick(EDITS)(copy, run.below(copy.length), item, run);
      } while (run.oneIn(3));
      return copy.slice(0, most);
    },
  };
}

const SHORT = [0, 1, 2, 3];

/** A new list has one of `lengths`. */
export function list<T>(item: Maker<T>, lengths = SHORT): Maker<T[]> {
  return object(items(item, lengths));
}

/** A collection with keys. Of keys that a host would take as equal it has only the last, so that it can cross. */
function keyed<Key, Value, T extends object>(
  [key, value]: [Maker<Key>, Maker<Value>],
  lengths: readonly number[],
  entriesOf: (collection: T) => [Key, Value][],
  build: (entries: [Key, Value][]) => T,
): Maker<T> {
  const entries = items<[Key, Value]>(
    {
      make: (run) => [key.make(run), value.make(run)],
      change: ([name, held], run) => (run.oneIn(4) ? [key.make(run), held] : [name, value.change(held, run)]),
    },
    lengths,
  );
  // Swift takes both forms of an accent as equal, and -0 as 0, which is also how JSON writes it.
  const likeness = (it: Key) => JSON.stringify(typeof it === 'number' ? `${it}` : it).normalize();
  const distinct = (all: [Key, Value][]) => build([...new Map(all.map((it) => [likeness(it[0]), it])).values()]);
  return object({
    make: (run) => distinct(entries.make(run)),
    change: (collection, run) => distinct(entries.change(entriesOf(collection), run)),
  });
}

export function set<T>(member: Maker<T>, lengths = SHORT): Maker<Set<T>> {
  return keyed<T, null, Set<T>>(
    [member, { make: () => null, change: () => null }],
    lengths,
    (members) => Array.from(members, (it) => [it, null]),
    (entries) => new Set(entries.map(([it]) => it)),
  );
}

export function map<Key, Value>(key: Maker<Key>, value: Maker<Value>, lengths = SHORT): Maker<Map<Key, Value>> {
  return keyed<Key, Value, Map<Key, Value>>(
    [key, value],
    lengths,
    (it) => [...it],
    (entries) => new Map(entries),
  );
}

export function record<T>(key: Maker<string>, value: Maker<T>, lengths = SHORT): Maker<Record<string, T>> {
  return keyed<string, T, Record<string, T>>([key, value], lengths, Object.entries, Object.fromEntries);
}
