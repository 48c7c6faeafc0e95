import { fail } from '../errors.js';
import type { Place } from '../storage/reading.js';
import { canInject, MISSING, valueAt } from '../values/key-paths.js';
import { fromKey, type Key, keyOrNothing } from '../values/keys.js';
import { toStored } from '../values/stored-values.js';
import type { IDBRequest } from '../work/request.js';
import type { Transaction } from '../work/transaction.js';

/** A store or an index within a transaction. */
export interface Access extends Place {
  readonly transaction: Transaction;
  /** The `IDBObjectStore` or `IDBIndex` that the program sees. */
  readonly face: object;
}

export function checkExists({ store, index }: Place): void {
  if (store.isDeleted) fail('InvalidState', `The store "${store.name}" has been deleted.`);
  if (index?.isDeleted) fail('InvalidState', `The index "${index.name}" has been deleted.`);
}

export function checkReadable(access: Access): void {
  checkExists(access);
  access.transaction.checkActive();
}

export function checkUpgrading({ upgrade }: Transaction): void {
  if (!upgrade) fail('InvalidState', 'Stores and indexes can only be changed during an upgrade.');
}

interface Record {
  readonly value: unknown;
  /** The key that the program has given, or the one that a cursor is at. */
  readonly key: Key | undefined;
  readonly overwrites: boolean;
}

/** Clones the value now, and stores it in its turn. @param source What the request names as its source. */
export function requestPut({ transaction, store }: Access, source: object, record: Record): IDBRequest {
  const clone = transaction.clone(record.value);
  transaction.checkActive();
  let { key } = record;
  if (store.keyPath !== null) {
    const found = valueAt(clone, store.keyPath);
    const own = keyOrNothing(found);
    const path = JSON.stringify(store.keyPath);
    if (key !== undefined && own !== key) fail('Data', `An update must keep the record's key, at ${path}.`);
    const isGenerated = found === MISSING && store.autoIncrement && canInject(clone, store.keyPath as string);
    if (own === undefined && !isGenerated) fail('Data', `The value has no valid key at ${path}.`);
    key = own;
  }
  const put = { store, indexes: store.indexes, clone, stored: toStored(clone), key, overwrites: record.overwrites };
  return transaction.request(source, () => fromKey(transaction.writer.put(put))).face;
}
