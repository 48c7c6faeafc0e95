import { fail } from '../errors.js';
import { indexKeysOf, inject } from '../values/key-paths.js';
import { EVERY_KEY, type Span, spanOf } from '../values/key-range.js';
import { fromKey, type Key, toKey } from '../values/keys.js';
import { fromStored, type StoredValue, toStored } from '../values/stored-values.js';
import type { DatabaseFile } from './database-file.js';
import { first, scan } from './reading.js';
import { type Index, type Schema, schemaText, type Store } from './schema.js';

/** The greatest key that a store can generate. */
const LAST_GENERATED = 2 ** 53;

export interface Put {
  readonly store: Store;
  readonly indexes: readonly Index[];
  readonly clone: unknown;
  readonly stored: StoredValue;
  /** Undefined if the store is to generate it. */
  readonly key: Key | undefined;
  readonly overwrites: boolean;
}

/**
 * Makes the changes of one transaction. A method checks all that the standard may refuse before it writes, so a
 * `ConstraintError` leaves nothing to take back.
 */
export class Writer {
  readonly #file: DatabaseFile;
  /** For each store that generates keys, the greatest number so far. They are written at the commit. */
  readonly #generators = new Map<number, number>();

  constructor(file: DatabaseFile, isStrict: boolean) {
    this.#file = file;
    file.begin(isStrict);
  }

  commit(): void {
    for (const [store, last] of this.#generators) this.#file.rows('REPLACE INTO generators VALUES (?, ?)', store, last);
    this.#file.commit();
  }

  putSchema(schema: Schema): void {
    this.#file.rows('REPLACE INTO catalog VALUES (1, ?)', schemaText(schema));
  }

  /** Gives the record's key. */
  put(put: Put): Key {
    const { store, indexes, clone, overwrites } = put;
    let { key, stored } = put;
    let last = store.autoIncrement ? this.#lastGenerated(store) : 0;
    if (key === undefined) {
      if (last >= LAST_GENERATED) fail('Constraint', `The store "${store.name}" has run out of keys.`);
      key = toKey(++last);
      if (typeof store.keyPath === 'string') {
        inject(clone, store.keyPath, last);
        stored = toStored(clone);
      }
    } else {
      const given = store.autoIncrement && fromKey(key);
      if (typeof given === 'number') last = Math.max(last, Math.floor(Math.min(given, LAST_GENERATED)));
      if (!overwrites && this.#file.value('SELECT 1 FROM records WHERE store = ? AND key = ?', store.id, key))
        fail('Constraint', `The store "${store.name}" already has a record with this key.`);
    }
    const entries = indexes.map((index) => [index, this.#checkedKeys(store, index, clone, key)] as const);

    if (store.autoIncrement) this.#generators.set(store.id, last);
    if (indexes.length && overwrites && put.key !== undefined) this.#deleteEntries(store, spanOf(key));
    this.#file.rows('REPLACE INTO records VALUES (?, ?, ?, ?)', store.id, key, stored.text, stored.bytes);
    for (const [index, indexKeys] of entries) this.#addEntries(store, index, indexKeys, key);
    return key;
  }

  delete(store: Store, span: Span): void {
    this.#deleteEntries(store, span);
    this.#file.rows('DELETE FROM records WHERE store = ? AND key >= ? AND key < ?', store.id, span.start, span.end);
  }

  deleteStore(store: Store): void {
    this.delete(store, EVERY_KEY);
    this.#generators.delete(store.id);
    this.#file.rows('DELETE FROM generators WHERE store = ?', store.id);
  }

  /** Lists the store's records in a new index. A `ConstraintError` leaves it half filled, and must abort the upgrade. */
  fillIndex(store: Store, index: Index): void {
    scan(this.#file, { store, span: EVERY_KEY, direction: 'next', wantsValues: true }, Infinity, ({ key, stored }) =>
      this.#addEntries(store, index, this.#checkedKeys(store, index, fromStored(stored), key), key),
    );
  }

  deleteIndex(index: Index): void {
    this.#file.rows('DELETE FROM entries WHERE source = ?', index.id);
  }

  #lastGenerated({ id }: Store): number {
    return this.#generators.get(id) ?? Number(this.#file.value('SELECT last FROM generators WHERE store = ?', id) ?? 0);
  }

  /** The keys under which the index is to list a record. Throws if it is unique, and another record has one of them. */
  #checkedKeys(store: Store, index: Index, clone: unknown, primaryKey: Key): Key[] {
    const keys = indexKeysOf(clone, index.keyPath, index.multiEntry);
    for (const key of index.unique ? keys : []) {
      const rival = first(this.#file, { store, index, span: spanOf(key), direction: 'next', wantsValues: false });
      if (rival && rival.primaryKey !== primaryKey)
        fail('Constraint', `The unique index "${index.name}" of the store "${store.name}" already has this key.`);
    }
    return keys;
  }

  #addEntries(store: Store, index: Index, indexKeys: readonly Key[], key: Key): void {
    for (const indexKey of indexKeys)
      this.#file.rows('INSERT INTO entries VALUES (?, ?, ?, ?)', index.id, indexKey + key, store.id, key);
  }

  #deleteEntries({ id }: Store, { start, end }: Span): void {
    this.#file.rows('DELETE FROM entries WHERE store = ? AND key >= ? AND key < ?', id, start, end);
  }
}
