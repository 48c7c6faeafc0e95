import { defineHandlers } from '../../event-handlers.js';
import { EventTarget } from '../../events.js';
import { defineInterface, needArguments, toOptions, toText } from '../../web-idl.js';
import { fail, illegal } from '../errors.js';
import { named, type Schema, type Store } from '../storage/schema.js';
import { checkKeyPath, toTexts } from '../values/key-paths.js';
import type { Connection, Database } from '../work/database.js';
import { Transaction, type Upgrade } from '../work/transaction.js';
import { toChoice } from './arguments.js';
import type { IDBObjectStore } from './object-store.js';
import { DOMStringList } from './string-list.js';
import { IDBTransaction } from './transaction-face.js';

const faceOf = (transaction: Transaction) => new IDBTransaction(transaction);

/** What stands behind an `IDBDatabase`. */
export class OpenConnection implements Connection {
  readonly face: IDBDatabase = new IDBDatabase(this);
  isClosing = false;
  transactionCount = 0;
  /** The transaction that upgrades the database, until it has ended. */
  upgrading: Transaction | undefined;

  constructor(
    readonly database: Database,
    readonly schema: Schema,
  ) {
    database.connections.add(this);
  }

  beginUpgrade(version: number, upgrade: Upgrade): Transaction {
    const onEnding = (hasCommitted: boolean) => {
      this.upgrading = undefined;
      upgrade.onEnding(hasCommitted);
    };
    this.upgrading = new Transaction(this, 'versionchange', [], 'default', faceOf, { ...upgrade, onEnding });
    this.upgrading.alter(this.schema, { version });
    return this.upgrading;
  }

  close(): void {
    this.isClosing = true;
    this.database.tidy();
  }
}

export class IDBDatabase extends EventTarget {
  readonly #connection: OpenConnection;

  constructor(connection: OpenConnection = illegal()) {
    super();
    this.#connection = connection;
  }

  get name(): string {
    return this.#connection.schema.name;
  }

  get version(): number {
    return this.#connection.schema.version;
  }

  get objectStoreNames(): DOMStringList {
    return new DOMStringList(this.#connection.schema.stores);
  }

  transaction(
    storeNames: unknown,
    givenMode: unknown = undefined,
    options: IDBTransactionOptions | null = null,
  ): EventTarget {
    const connection = this.#connection;
    needArguments(arguments.length, 1);
    const names = new Set([toTexts(storeNames)].flat());
    const mode = toChoice(givenMode, ['readonly', 'readwrite', 'versionchange']);
    const durability = toChoice(toOptions(options).durability, ['default', 'strict', 'relaxed']);
    if (connection.upgrading) fail('InvalidState', 'The database is being upgraded.');
    if (connection.isClosing) fail('InvalidState', 'The connection to the database is closed.');
    const scope = [...names].map((name) => this.#storeNamed(name));
    if (!scope.length) fail('InvalidAccess', 'A transaction needs at least one store.');
    if (mode === 'versionchange') throw new TypeError('A transaction is readonly or readwrite.');
    const transaction = new Transaction(connection, mode, scope, durability, faceOf);
    transaction.activate();
    return transaction.face;
  }

  close(): void {
    this.#connection.close();
  }

  createObjectStore(storeName: string, options: IDBObjectStoreParameters | null = null): IDBObjectStore {
    needArguments(arguments.length, 1);
    const name = toText(storeName);
    const { autoIncrement, keyPath: path = null } = toOptions(options);
    const keyPath = path === null ? null : toTexts(path);
    const transaction = this.#activeUpgrade();
    const { schema } = this.#connection;
    if (keyPath !== null) checkKeyPath(keyPath);
    if (named(schema.stores, name)) fail('Constraint', `There already is a store "${name}".`);
    if (autoIncrement && (keyPath === '' || Array.isArray(keyPath)))
      fail('InvalidAccess', 'A store that generates keys needs one key path that is not empty, or none.');
    const store = transaction.create<Store>({ name, keyPath, autoIncrement: Boolean(autoIncrement), indexes: [] });
    transaction.alter(schema, { stores: [...schema.stores, store] });
    return (transaction.face as IDBTransaction).objectStore(name);
  }

  deleteObjectStore(name: string): void {
    needArguments(arguments.length, 1);
    const text = toText(name);
    const transaction = this.#activeUpgrade();
    const { schema } = this.#connection;
    const store = this.#storeNamed(text);
    transaction.alter(schema, { stores: schema.stores.filter((it) => it !== store) });
    transaction.alter(store, { isDeleted: true, indexes: [] }, (writer) => writer.deleteStore(store));
  }

  #storeNamed(name: string): Store {
    return named(this.#connection.schema.stores, name) ?? fail('NotFound', `The database has no store "${name}".`);
  }

  #activeUpgrade(): Transaction {
    const transaction =
      this.#connection.upgrading ?? fail('InvalidState', 'Stores can only be changed during an upgrade.');
    transaction.checkActive();
    return transaction;
  }
}

defineInterface('IDBDatabase', IDBDatabase);
defineHandlers(IDBDatabase.prototype, ['abort', 'close', 'error', 'versionchange']);
