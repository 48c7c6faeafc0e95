import { DatabaseSync } from 'node:sqlite';

const RECORDS_PER_TRANSACTION = 1000;
const RECORD_BYTES = 500;
const FILLING = 'x'.repeat(RECORD_BYTES - 60);

function result<T>(request: IDBRequest<T>): Promise<T> {
  return new Promise((resolve, reject) => {
    request.onsuccess = () => resolve(request.result);
    request.onerror = () => reject(request.error);
  });
}

function open(records: number): Promise<IDBDatabase> {
  const request = indexedDB.open(`${records} records`);
  request.onupgradeneeded = () =>
    request.result.createObjectStore('people', { keyPath: 'id' }).createIndex('email', 'email');
  return result(request);
}

function write(database: IDBDatabase, ids: number[]): Promise<unknown> {
  const transaction = database.transaction('people', 'readwrite');
  const store = transaction.objectStore('people');
  for (const id of ids) store.put({ id, email: `${id}@example.test`, filling: FILLING, at: Math.random() });
  return new Promise((resolve, reject) => {
    transaction.oncomplete = resolve;
    transaction.onabort = () => reject(transaction.error);
  });
}

const spread = (index: number, records: number) => (index * 7919) % records;

/** `records` names the database of that many records, of 500 bytes each: 1,000 are 0.5 MB, and 100,000 are 50 MB. */
const WORK: Record<string, (records: number, count: number) => Promise<number>> = {
  /** Makes the database. */
  async fill(records) {
    const database = await open(records);
    for (let first = 0; first < records; first += RECORDS_PER_TRANSACTION) {
      const length = Math.min(RECORDS_PER_TRANSACTION, records - first);
      await write(
        database,
        Array.from({ length }, (_, index) => first + index),
      );
    }
    database.close();
    return records;
  },

  /** Replaces `count` records all over the database, each in a transaction of its own. */
  async write(records, count) {
    const database = await open(records);
    for (let index = 0; index < count; index++) await write(database, [spread(index, records)]);
    database.close();
    return count;
  },

  /** Opens the database, reads one record by an index, and closes it, `count` times. */
  async find(records, count) {
    let found = 0;
    for (let index = 0; index < count; index++) {
      const database = await open(records);
      const id = spread(index, records);
      const emails = database.transaction('people').objectStore('people').index('email');
      if ((await result(emails.get(`${id}@example.test`)))?.id === id) found++;
      database.close();
      // The connection closes when its transaction has ended.
      await new Promise((resolve) => (emails.objectStore.transaction.oncomplete = resolve));
    }
    return found;
  },

  /** Gives `localStorage` this many items of that size. */
  async fillItems(records) {
    for (let index = 0; index < records; index++) localStorage.setItem(`item ${index}`, FILLING);
    return localStorage.length;
  },

  /** Replaces `count` of those items. */
  async writeItems(records, count) {
    for (let index = 0; index < count; index++)
      localStorage.setItem(`item ${spread(index, records)}`, `${Math.random()}${FILLING}`);
    return count;
  },

  /** Inserts `count` rows in one transaction. A driver does the same from native code, with the same statements. */
  async insert(_, count) {
    const database = new DatabaseSync('inserts.db');
    database.exec(
      'DROP TABLE IF EXISTS people; CREATE TABLE people (id INTEGER PRIMARY KEY, name TEXT, score REAL); BEGIN',
    );
    const statement = database.prepare('INSERT INTO people VALUES (?, ?, ?)');
    let inserted = 0;
    for (let id = 0; id < count; id++) inserted += Number(statement.run(id, `Person ${id}`, id / 2).changes);
    database.exec('COMMIT');
    database.close();
    return inserted;
  },
};

/**
 * Does the work that a line names, as in `write 1000 200`, and gives the count that it has reached. The engine needs a data
 * directory, and for the items a storage.
 * @ToNativeFunction work
 */
export async function work(line: string): Promise<string> {
  const [name = '', records, count] = line.split(' ');
  return `${await WORK[name]?.(Number(records), Number(count))}`;
}
