// In Node these run on fake-indexeddb. On a host they need an engine with an empty data directory.

import Dexie, { liveQuery, type Table } from 'dexie';
import * as keyval from 'idb-keyval';
import { expecting, pause, type Probe, thrownBy, utf8 } from '../outcome.js';
import { randomRequests } from './random-requests.js';
import { ending, open, result, shown } from './requests.js';

interface Friend {
  id?: number;
  name: string;
  age: number;
  tags: string[];
}

function friendsIn(name: string): [Dexie, Table<Friend, number>] {
  const database = new Dexie(name);
  database.version(1).stores({ friends: '++id, &name, age, *tags, [age+name]' });
  return [database, database.table('friends')];
}

const friend = (name: string, age: number, ...tags: string[]): Friend => ({ name, age, tags });

async function storedAgain<T>(value: T): Promise<T> {
  await keyval.set('value', value);
  return (await keyval.get('value')) as T;
}

export const indexedDb: Record<string, Probe> = {
  'random changes and searches': () => randomRequests(7, 40),

  async 'every kind of value comes back'() {
    const buffer = Uint8Array.of(1, 2, 3, 4).buffer;
    const circle: Record<string, unknown> = { list: ['same', 0], ['__proto__']: 1 };
    circle.self = new Map([[circle, new Set([circle.list])]]);
    const values = [
      ...[undefined, null, -0, NaN, 10n ** 30n, '!', '\ud800\0', new Date(5), /a/giu, Object('text'), Object(1n)],
      ...[Object.assign(new Array(3), { 1: undefined, extra: true }), new RangeError('Too far.'), circle],
      [new Uint16Array(buffer, 2, 1), new DataView(buffer), new ArrayBuffer(0)],
      { photo: new Blob(['é'], { type: 'text/plain' }), nothing: new Blob() },
    ];
    const texts = [];
    for (const value of values) texts.push(await shown(await storedAgain(value)));
    return [texts, await thrownBy(() => keyval.set('value', () => {}))];
  },

  'a file and a key that cannot be extracted come back': expecting(['a.txt', 3, false, true], async () => {
    const algorithm = { name: 'ECDSA', namedCurve: 'P-256', hash: 'SHA-256' };
    const pair = await crypto.subtle.generateKey(algorithm, false, ['sign', 'verify']);
    const { file, key } = await storedAgain({
      file: new File(['a'], 'a.txt', { lastModified: 3 }),
      key: pair.privateKey,
    });
    const signature = await crypto.subtle.sign(algorithm, key, utf8('a'));
    return [
      file.name,
      file.lastModified,
      key.extractable,
      await crypto.subtle.verify(algorithm, pair.publicKey, signature, utf8('a')),
    ];
  }),

  async 'values of 0 to 10,000,000 bytes'() {
    const lengths = [];
    for (const size of [0, 1, 500, 65_536, 10_000_000]) {
      const { text, bytes } = await storedAgain({ text: 'x'.repeat(size), bytes: new Uint8Array(size).fill(7) });
      lengths.push([text.length, bytes.length, bytes.at(-1)]);
    }
    return lengths;
  },

  async 'idb-keyval keeps, changes and lists items'() {
    await keyval.clear();
    await keyval.setMany([1, 'b', [3]].map((key, index) => [key, index]));
    await Promise.all([1, 2, 3].map(() => keyval.update<number>('b', (count = 0) => count + 1)));
    await keyval.del(1);
    return [await keyval.entries(), await keyval.getMany(['b', 'missing'])];
  },

  async 'an aborted upgrade leaves the database as it was'() {
    (
      await open('upgrades', 1, (it) => [1, 2].map((key) => it.createObjectStore(`s${key}`).put({ n: 1 }, key)))
    ).close();
    const failure = await thrownBy(() =>
      open('upgrades', 2, (it, transaction) => {
        it.deleteObjectStore('s1');
        transaction.objectStore('s2').put({ n: 1 }, 3);
        transaction.objectStore('s2').createIndex('n', 'n', { unique: true });
      }),
    );
    const database = await result(indexedDB.open('upgrades'));
    const transaction = database.transaction(['s1', 's2']);
    const keys = await Promise.all(['s1', 's2'].map((it) => result(transaction.objectStore(it).getAllKeys())));
    database.close();
    return [failure, database.version, keys];
  },

  async 'an upgrade waits for the other connections'() {
    const heard: string[] = [];
    const first = await open('rivals', 1, () => {});
    first.onversionchange = (event) => heard.push(`versionchange to ${event.newVersion}`);
    const request = indexedDB.open('rivals', 2);
    request.onblocked = () => (heard.push('blocked'), first.close());
    request.onupgradeneeded = (event) => heard.push(`upgrade from ${event.oldVersion}`);
    (await result(request)).close();
    const listed = async () => (await indexedDB.databases()).filter(({ name }) => name === 'rivals');
    const [tooOld, before] = [await thrownBy(() => open('rivals', 1, () => {})), await listed()];
    await result(indexedDB.deleteDatabase('rivals'));
    return [heard, tooOld, before, await listed()];
  },

  async 'an error that nobody handles aborts, and a transaction ends with its requests'() {
    const database = await open('endings', 1, (it) => it.createObjectStore('items', { autoIncrement: true }));
    const failing = database.transaction('items', 'readwrite');
    for (const key of [undefined, 1]) failing.objectStore('items').add('a', key);
    const aborted = await ending(failing);
    const store = database.transaction('items', 'readwrite').objectStore('items');
    const [key] = await Promise.all([result(store.add('b')), ending(store.transaction)]);
    await pause(0);
    const late = await thrownBy(() => store.add('c'));
    database.close();
    return [aborted, key, late];
  },

  async 'transactions that overlap run in order, also past one that is aborted as it waits'() {
    const database = await open('order', 1, (it) => it.createObjectStore('items'));
    const store = (mode: IDBTransactionMode) => database.transaction('items', mode).objectStore('items');
    const reads = Array.from({ length: 50 }, (_, index) => {
      const [writer, aborted] = [store('readwrite'), store('readwrite')];
      writer.put(-1, 'item').onsuccess = () => writer.put(index, 'item');
      aborted.put(-2, 'item');
      aborted.transaction.abort();
      return result(store('readonly').get('item'));
    });
    database.close();
    return Promise.all(reads);
  },

  async 'Dexie searches, and upgrades its records'() {
    const [database, friends] = friendsIn('searches');
    await friends.bulkAdd(Array.from({ length: 500 }, (_, n) => friend(`Name ${n}`, n % 90, `t${n % 7}`, `u${n % 3}`)));
    const found = [
      await friends.where('age').between(20, 30).count(),
      await friends.where('tags').anyOf('t1', 'u2').distinct().count(),
      await friends.where('name').startsWithIgnoreCase('NAME 49').primaryKeys(),
      await friends.orderBy('[age+name]').reverse().offset(3).limit(2).toArray(),
      await friends.where('age').above(85).delete(),
    ];
    database.close();
    database
      .version(2)
      .stores({ friends: '++id, initial' })
      .upgrade((it) =>
        it
          .table('friends')
          .toCollection()
          .modify((one) => void (one.initial = one.name.at(-1))),
      );
    await database.open();
    return [found, await database.table('friends').orderBy('initial').uniqueKeys()];
  },

  async 'an async transaction of Dexie commits whole, or not at all'() {
    const [database, friends] = friendsIn('transactions');
    const addBoth = (first: string, second: string) =>
      database.transaction('rw', friends, async () => {
        await friends.add(friend(first, 1));
        await Promise.all([friends.count(), friends.toArray()]);
        await Dexie.waitFor(pause(5));
        await friends.add(friend(second, 2));
      });
    return [
      await thrownBy(() => addBoth('Ann', 'Bo')),
      await thrownBy(() => addBoth('Cy', 'Ann')),
      await friends.toArray(),
    ];
  },

  async 'a live query of Dexie follows the changes'() {
    const [, friends] = friendsIn('live');
    const seen: string[][] = [];
    const changes: (() => Promise<unknown>)[] = [
      () => friends.add(friend('Ann', 30)),
      () => friends.update(1, { name: 'Anna' }),
      () => friends.clear(),
    ];
    await new Promise<void>((resolve, error) => {
      const query = liveQuery(async () => (await friends.where('age').above(18).toArray()).map(({ name }) => name));
      const next = (names: string[]) => {
        const change = changes[seen.push(names) - 1];
        if (change) return void change().catch(error);
        subscription.unsubscribe();
        resolve();
      };
      const subscription = query.subscribe({ next, error });
    });
    return seen;
  },
};
