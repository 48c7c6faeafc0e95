import type { DOMException } from '../../dom-exception.js';
import { defineHandlers } from '../../event-handlers.js';
import { EventTarget } from '../../events.js';
import { defineInterface, needArguments, toText } from '../../web-idl.js';
import { fail, illegal } from '../errors.js';
import { named, type Store } from '../storage/schema.js';
import type { Transaction } from '../work/transaction.js';
import { IDBObjectStore } from './object-store.js';
import { DOMStringList } from './string-list.js';

export class IDBTransaction extends EventTarget {
  readonly #transaction: Transaction;
  readonly #faces = new Map<Store, IDBObjectStore>();

  constructor(transaction: Transaction = illegal()) {
    super();
    this.#transaction = transaction;
  }

  get objectStoreNames(): DOMStringList {
    return new DOMStringList(this.#stores);
  }

  get mode(): IDBTransactionMode {
    return this.#transaction.mode;
  }

  get durability(): IDBTransactionDurability {
    return this.#transaction.durability;
  }

  get db(): EventTarget {
    return this.#transaction.connection.face;
  }

  get error(): DOMException | null {
    return this.#transaction.error;
  }

  objectStore(name: string): IDBObjectStore {
    needArguments(arguments.length, 1);
    const text = toText(name);
    if (this.#transaction.state === 'finished') fail('InvalidState', 'The transaction has ended.');
    const store = named(this.#stores, text) ?? fail('NotFound', `The transaction has no store "${text}".`);
    const face = this.#faces.get(store) ?? new IDBObjectStore(this.#transaction, store);
    this.#faces.set(store, face);
    return face;
  }

  commit(): void {
    if (this.#transaction.state !== 'active') fail('InvalidState', 'Only an active transaction can be committed.');
    this.#transaction.state = 'committing';
  }

  abort(): void {
    const { state } = this.#transaction;
    if (state === 'committing' || state === 'finished') fail('InvalidState', 'The transaction has ended.');
    this.#transaction.abort(null);
  }

  /** An upgrade has all that there are at the moment. */
  get #stores(): readonly Store[] {
    const { upgrade, connection, scope } = this.#transaction;
    return upgrade ? connection.schema.stores : scope;
  }
}

defineInterface('IDBTransaction', IDBTransaction);
defineHandlers(IDBTransaction.prototype, ['abort', 'complete', 'error']);
