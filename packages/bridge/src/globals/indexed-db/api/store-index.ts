import { defineInterface, toText } from '../../web-idl.js';
import { fail, illegal } from '../errors.js';
import { type Index, named } from '../storage/schema.js';
import { copyOfPath, type KeyPath } from '../values/key-paths.js';
import { type Access, checkExists, checkUpgrading } from './access.js';
import { defineQueries } from './queries.js';

export class IDBIndex {
  readonly #access: Access;
  readonly #index: Index;
  readonly #objectStore: object;
  readonly #keyPath: KeyPath;

  static {
    defineQueries(this.prototype, (face) => face.#access);
  }

  /** @param owner That of the index's store. */
  constructor(owner: Access = illegal(), index: Index) {
    this.#access = { ...owner, index, face: this };
    this.#index = index;
    this.#objectStore = owner.face;
    this.#keyPath = copyOfPath(index.keyPath);
  }

  get name(): string {
    return this.#index.name;
  }

  set name(value: string) {
    const { transaction, store } = this.#access;
    const name = toText(value);
    checkUpgrading(transaction);
    transaction.checkActive();
    checkExists(this.#access);
    if (name === this.#index.name) return;
    if (named(store.indexes, name)) fail('Constraint', `The store "${store.name}" already has an index "${name}".`);
    transaction.rename(this.#index, name);
  }

  get objectStore(): object {
    return this.#objectStore;
  }

  get keyPath(): KeyPath {
    return this.#keyPath;
  }

  get multiEntry(): boolean {
    return this.#index.multiEntry;
  }

  get unique(): boolean {
    return this.#index.unique;
  }
}

defineInterface('IDBIndex', IDBIndex);
