import type { EventTarget } from '../../events.js';
import { defineInterface, needArguments, toOptions, toText } from '../../web-idl.js';
import { fail, illegal } from '../errors.js';
import { type Index, named, type Store } from '../storage/schema.js';
import { checkKeyPath, copyOfPath, type KeyPath, toTexts } from '../values/key-paths.js';
import { EVERY_KEY, toSpan } from '../values/key-range.js';
import { toKey } from '../values/keys.js';
import type { IDBRequest } from '../work/request.js';
import type { Transaction } from '../work/transaction.js';
import { type Access, checkExists, checkReadable, checkUpgrading, requestPut } from './access.js';
import { defineQueries } from './queries.js';
import { IDBIndex } from './store-index.js';
import { DOMStringList } from './string-list.js';

export class IDBObjectStore {
  readonly #access: Access;
  readonly #keyPath: KeyPath | null;
  readonly #indexes = new Map<Index, IDBIndex>();

  static {
    defineQueries(this.prototype, (face) => face.#access);
  }

  constructor(transaction: Transaction = illegal(), store: Store) {
    this.#access = { transaction, store, face: this };
    this.#keyPath = copyOfPath(store.keyPath);
  }

  get name(): string {
    return this.#access.store.name;
  }

  set name(value: string) {
    const { transaction, store } = this.#access;
    const name = toText(value);
    checkExists(this.#access);
    checkUpgrading(transaction);
    transaction.checkActive();
    if (name === store.name) return;
    if (named(transaction.connection.schema.stores, name)) fail('Constraint', `There already is a store "${name}".`);
    transaction.rename(store, name);
  }

  get keyPath(): KeyPath | null {
    return this.#keyPath;
  }

  get indexNames(): DOMStringList {
    return new DOMStringList(this.#access.store.indexes);
  }

  get transaction(): EventTarget {
    return this.#access.transaction.face;
  }

  get autoIncrement(): boolean {
    return this.#access.store.autoIncrement;
  }

  put(value: unknown, key: unknown = undefined): IDBRequest {
    needArguments(arguments.length, 1);
    return this.#store(value, key, true);
  }

  add(value: unknown, key: unknown = undefined): IDBRequest {
    needArguments(arguments.length, 1);
    return this.#store(value, key, false);
  }

  delete(query: unknown): IDBRequest {
    needArguments(arguments.length, 1);
    const { transaction, store } = this.#writable();
    const span = toSpan(query);
    return transaction.request(this, () => transaction.writer.delete(store, span)).face;
  }

  clear(): IDBRequest {
    const { transaction, store } = this.#writable();
    return transaction.request(this, () => transaction.writer.delete(store, EVERY_KEY)).face;
  }

  index(name: string): IDBIndex {
    needArguments(arguments.length, 1);
    const text = toText(name);
    checkExists(this.#access);
    if (this.#access.transaction.state === 'finished') fail('InvalidState', 'The transaction has ended.');
    const index = this.#indexNamed(text);
    const face = this.#indexes.get(index) ?? new IDBIndex(this.#access, index);
    this.#indexes.set(index, face);
    return face;
  }

  createIndex(indexName: string, path: unknown, options: IDBIndexParameters | null = null): IDBIndex {
    needArguments(arguments.length, 2);
    const [name, keyPath] = [toText(indexName), toTexts(path)];
    const { multiEntry, unique } = toOptions(options);
    const { transaction, store } = this.#alterable();
    if (named(store.indexes, name)) fail('Constraint', `The store "${store.name}" already has an index "${name}".`);
    checkKeyPath(keyPath);
    if (multiEntry && typeof keyPath !== 'string')
      fail('InvalidAccess', 'An index with multiEntry can have only one key path.');
    const index = transaction.create<Index>({
      name,
      keyPath,
      unique: Boolean(unique),
      multiEntry: Boolean(multiEntry),
    });
    transaction.alter(store, { indexes: [...store.indexes, index] }, (writer) => writer.fillIndex(store, index));
    return this.index(name);
  }

  deleteIndex(name: string): void {
    needArguments(arguments.length, 1);
    const text = toText(name);
    const { transaction, store } = this.#alterable();
    const index = this.#indexNamed(text);
    transaction.alter(store, { indexes: store.indexes.filter((it) => it !== index) });
    transaction.alter(index, { isDeleted: true }, (writer) => writer.deleteIndex(index));
  }

  #indexNamed(name: string): Index {
    const { store } = this.#access;
    return named(store.indexes, name) ?? fail('NotFound', `The store "${store.name}" has no index "${name}".`);
  }

  #writable(): Access {
    checkExists(this.#access);
    this.#access.transaction.checkWritable();
    return this.#access;
  }

  #alterable(): Access {
    checkUpgrading(this.#access.transaction);
    checkReadable(this.#access);
    return this.#access;
  }

  #store(value: unknown, key: unknown, overwrites: boolean): IDBRequest {
    const { name, keyPath, autoIncrement } = this.#writable().store;
    if (keyPath !== null && key !== undefined)
      fail('Data', `The store "${name}" finds keys in its values, so it takes no other.`);
    if (keyPath === null && !autoIncrement && key === undefined)
      fail('Data', `The store "${name}" needs a key beside each value.`);
    return requestPut(this.#access, this, { value, key: key === undefined ? key : toKey(key), overwrites });
  }
}

defineInterface('IDBObjectStore', IDBObjectStore);
