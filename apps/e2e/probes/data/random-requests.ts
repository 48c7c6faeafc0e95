import { ending, open, result, shown } from './requests.js';

const TEXTS = ['', '\0', '\x01', '\x02a', 'a', 'a\0', 'ab', '~', 'é', '\ud7ff', '\ud800', '😀', '\ue000', '\uffff'];
const NUMBERS = [-Infinity, -1e300, -1.5, -5e-324, 0, 5e-324, 1, 2, 2.5, 7, 2 ** 40, Infinity];
const DIRECTIONS = ['next', 'nextunique', 'prev', 'prevunique'] as const;

/** Makes seeded random changes and searches, with keys of every type, and gives what each answered. */
export async function randomRequests(seed: number, transactions: number): Promise<string[]> {
  let state = seed;
  const below = (count: number) => ((state = (Math.imul(state, 1664525) + 1013904223) >>> 0) >>> 8) % count;
  const pick = <T>(choices: readonly T[]) => choices[below(choices.length)] as T;
  const key = (depth = 0): IDBValidKey =>
    pick<() => IDBValidKey>([
      () => pick(NUMBERS),
      () => pick(TEXTS),
      () => new Date(below(3) - 1),
      () => Uint8Array.from({ length: below(2) + 1 }, () => pick([0, 1, 255])).buffer,
      () => Array.from({ length: depth < 2 ? below(3) : 0 }, () => key(depth + 1)),
    ])();
  const range = () => {
    const [lower, upper] = [key(), key()].sort((a, b) => indexedDB.cmp(a, b));
    if (indexedDB.cmp(lower, upper) === 0) return IDBKeyRange.only(lower);
    return pick([
      IDBKeyRange.bound(lower, upper, !below(2), !below(2)),
      IDBKeyRange.lowerBound(lower, !below(2)),
      IDBKeyRange.upperBound(upper, !below(2)),
    ]);
  };
  const walk = async (source: IDBObjectStore | IDBIndex) => {
    const request = source.openCursor(range(), pick(DIRECTIONS));
    const places = [];
    for (let cursor; (cursor = await result(request)); cursor.continue()) places.push([cursor.key, cursor.primaryKey]);
    return places;
  };
  const record = () => ({ id: key(), kind: pick(TEXTS), tags: [key(), key()], code: below(3) ? null : key() });
  const survived = (request: IDBRequest) => {
    request.addEventListener('error', (event) => event.preventDefault());
    return result(request).catch((error: DOMException) => error.name);
  };

  const database = await open(`random ${seed}`, 1, (it) => {
    const store = it.createObjectStore('records', { keyPath: 'id' });
    store.createIndex('kind', 'kind');
    store.createIndex('tags', 'tags', { multiEntry: true });
    store.createIndex('both', ['kind', 'id'], { unique: true });
  });
  const answers: unknown[] = [];
  for (let left = transactions; left > 0; left--) {
    const transaction = database.transaction('records', 'readwrite');
    const store = transaction.objectStore('records');
    const source = () => pick([store, ...['kind', 'tags', 'both'].map((it) => store.index(it))]);
    const steps = [
      ...Array.from({ length: 5 }, () => () => survived(store.put(record()))),
      () => survived(store.add(record())),
      () => result(store.delete(below(8) ? key() : range())),
      () => result(source().count(range())),
      () => result(source().getKey(range())),
      () => result(source().getAllKeys(range(), below(20))),
      () => walk(source()),
    ];
    const end = ending(transaction);
    for (let count = 0; count < 8; count++) answers.push(await pick(steps)());
    if (!below(5)) transaction.abort();
    answers.push(await end);
  }
  answers.push(await result(database.transaction('records').objectStore('records').getAll()));
  database.close();
  return Promise.all(answers.map((it) => shown(it)));
}
