import { sqlite } from '../../../services/sqlite.js';
import type { EventTarget } from '../../events.js';
import { DatabaseFile } from '../storage/database-file.js';
import type { Schema } from '../storage/schema.js';
import { Schedule } from './schedule.js';
import { queueTask } from './tasks.js';

/** What stands behind an `IDBDatabase`. */
export interface Connection {
  readonly database: Database;
  readonly schema: Schema;
  /** The object that the program sees. */
  readonly face: EventTarget;
  /** Set by `close`. It is closed once its transactions have ended too. */
  isClosing: boolean;
  /** How many have not ended. */
  transactionCount: number;
}

/** Opens or deletes a database, and then calls `done`. */
export type Errand = (done: () => void) => void;

const databases = new Map<string, Database>();

/** All that the connections to one database share. It holds its file open while there is work or a connection. */
export class Database {
  readonly connections = new Set<Connection>();
  readonly schedule = new Schedule();
  readonly #errands: Errand[] = [];
  #file: DatabaseFile | undefined;
  #onClosed: (() => void) | undefined;

  private constructor(readonly path: string) {}

  static at(path: string): Database {
    const database = databases.get(path) ?? new Database(path);
    databases.set(path, database);
    return database;
  }

  get file(): DatabaseFile {
    return (this.#file ??= new DatabaseFile(this.path));
  }

  /** Errands run one after the other. */
  queue(errand: Errand): void {
    if (this.#errands.push(errand) === 1) this.#runErrand();
  }

  /** Calls `next` in a task of its own, once every connection is closed. */
  whenClosed(next: () => void): void {
    this.#onClosed = next;
    this.tidy();
  }

  remove(): void {
    this.#closeFile();
    sqlite.remove(this.path);
  }

  /** Lets go of the connections that have become closed, and of the file once nothing needs it. */
  tidy(): void {
    for (const it of this.connections) if (it.isClosing && !it.transactionCount) this.connections.delete(it);
    if (this.connections.size) return;
    if (this.#onClosed) queueTask(this.#onClosed);
    this.#onClosed = undefined;
    if (this.#errands.length) return;
    if (databases.get(this.path) === this) databases.delete(this.path);
    this.#closeFile();
  }

  #closeFile(): void {
    const file = this.#file;
    this.#file = undefined;
    file?.close();
  }

  #runErrand(): void {
    const done = () => {
      this.#errands.shift();
      if (this.#errands.length) this.#runErrand();
      else this.tidy();
    };
    queueTask(() => this.#errands[0]?.(done));
  }
}
