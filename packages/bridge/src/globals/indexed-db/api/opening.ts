// The standard's steps for opening, upgrading and deleting a database.

import { reportUncaught } from '../../../host/host-services.js';
import type { DOMException } from '../../dom-exception.js';
import { eventClass, numberField } from '../../event-class.js';
import { Event } from '../../events.js';
import { exception, fail } from '../errors.js';
import { pathOf, storageError } from '../storage/database-file.js';
import { emptySchema, type Schema } from '../storage/schema.js';
import { Database } from '../work/database.js';
import { isHeard, propagate } from '../work/propagation.js';
import { Request } from '../work/request.js';
import { queueTask } from '../work/tasks.js';
import type { Transaction } from '../work/transaction.js';
import { OpenConnection } from './connection.js';

export const IDBVersionChangeEvent = eventClass('IDBVersionChangeEvent', {
  newVersion: (option: unknown = null) => (option === null ? null : Number(option)),
  oldVersion: numberField,
});

/** One request to open or to delete a database. It starts when the earlier ones for that database have ended. */
class Opening {
  readonly request = new Request(null, null);
  readonly #database: Database;
  #done = () => {};

  constructor(
    readonly name: string,
    begin: (opening: Opening) => void,
  ) {
    this.#database = Database.at(pathOf(name));
    this.#database.queue((done) => {
      this.#done = done;
      this.#attempt(() => begin(this));
    });
  }

  open(wanted: number | undefined): void {
    const schema = this.#readSchema();
    const version = wanted ?? (schema.version || 1);
    if (version < schema.version)
      fail('Version', `The database "${this.name}" has version ${schema.version}, which is later than ${version}.`);
    if (version === schema.version) this.#succeed(new OpenConnection(this.#database, schema).face);
    else this.#whenAlone(schema.version, version, () => this.#upgrade(schema, version));
  }

  delete(): void {
    let oldVersion = 0;
    try {
      oldVersion = this.#readSchema().version;
    } catch {
      // A damaged database can be deleted all the same. Any other failure comes again below.
    }
    this.#whenAlone(oldVersion, null, () => {
      this.#database.remove();
      this.#succeed(undefined, new IDBVersionChangeEvent('success', { oldVersion }));
    });
  }

  #readSchema(): Schema {
    const schema = this.#database.file.readSchema() ?? emptySchema(this.name);
    return schema.name === this.name
      ? schema
      : fail('Unknown', `${this.#database.path} holds the database "${schema.name}".`);
  }

  /** Asks the other connections to close, and waits until they have. */
  #whenAlone(oldVersion: number, newVersion: number | null, next: () => void): void {
    const others = [...this.#database.connections];
    const event = (type: string) => new IDBVersionChangeEvent(type, { oldVersion, newVersion });
    if (!others.length) return next();
    for (const other of others) queueTask(() => other.isClosing || propagate([other.face], event('versionchange')));
    queueTask(() => {
      if (others.some((it) => !it.isClosing)) propagate([this.request.face], event('blocked'));
      this.#database.whenClosed(() => this.#attempt(next));
    });
  }

  #upgrade(schema: Schema, newVersion: number): void {
    const { request } = this;
    const connection = new OpenConnection(this.#database, schema);
    const event = new IDBVersionChangeEvent('upgradeneeded', { oldVersion: schema.version, newVersion });
    const answer = (hasCommitted: boolean) => {
      if (hasCommitted && !connection.isClosing) return this.#succeed(connection.face);
      connection.close();
      const reason = hasCommitted
        ? 'Its connection was closed.'
        : (transaction.error?.message ?? 'Its upgrade was aborted.');
      this.#fail(exception('Abort', `The database "${this.name}" was not opened. ${reason}`));
    };
    const transaction: Transaction = connection.beginUpgrade(newVersion, {
      // As in browsers, the answer comes before all that the listeners of `complete` begin.
      onEnding: (hasCommitted) => queueTask(() => answer(hasCommitted)),
      onEnded: () => (request.transaction = null),
    });
    request.succeed(connection.face);
    request.transaction = transaction.face;
    transaction.tell([request.face], event);
  }

  #attempt(step: () => void): void {
    try {
      step();
    } catch (thrown) {
      const error = storageError(thrown, this.#database.path);
      if (!isHeard([this.request.face], 'error')) reportUncaught(error);
      this.#fail(error);
    }
  }

  #succeed(result: unknown, event = new Event('success')): void {
    this.request.succeed(result);
    this.#end(event);
  }

  #fail(error: DOMException): void {
    this.#end(this.request.fail(error));
  }

  #end(event: Event): void {
    propagate([this.request.face], event);
    this.#done();
  }
}

/** @param version By default the database's own, or 1 for a new one. */
export function requestOpening(name: string, version: number | undefined): Request {
  return new Opening(name, (it) => it.open(version)).request;
}

export function requestDeletion(name: string): Request {
  return new Opening(name, (it) => it.delete()).request;
}
