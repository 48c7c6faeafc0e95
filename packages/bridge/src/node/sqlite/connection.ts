// An open database of the host's, and the host's statements that belong to it.

import { type SqlValue, sqlite } from '../../services/sqlite.js';
import { fromHost, invalidState } from './errors.js';

/**
 * How many statements the host keeps for one database, and how many more for loops that have not ended. SQL builders
 * prepare one for each query and never free it, and an engine may collect its garbage late, or never say so.
 */
const MOST_STATEMENTS = 100;

/** The text of one statement, which the host has compiled or can compile again. */
export interface Prepared {
  readonly sql: string;
  /** The host's number, while it has one. */
  handle?: number | undefined;
  /** The iterator that is reading its rows. */
  reader?: object | undefined;
}

export function askHost<T>(call: () => T): T {
  try {
    return call();
  } catch (error) {
    throw fromHost(error);
  }
}

export class Connection {
  isOpen = true;
  private readonly handle: number;
  /** Both have the oldest first. */
  private readonly idle = new Set<Prepared>();
  private readonly beingRead = new Set<Prepared>();

  constructor(path: string, isReadOnly: boolean) {
    this.handle = askHost(() => sqlite.open(path, isReadOnly));
  }

  get isInTransaction(): boolean {
    return askHost(() => sqlite.inTransaction(this.handle));
  }

  close(): void {
    this.isOpen = false;
    for (const it of [...this.idle, ...this.beingRead]) it.handle = it.reader = undefined;
    this.idle.clear();
    this.beingRead.clear();
    askHost(() => sqlite.close(this.handle));
  }

  /** Runs one statement to its end, and keeps nothing. */
  run(sql: string): void {
    this.once(sql, (statement) => sqlite.run(statement, [], 'mixed'));
  }

  /** As `run`, for the rows. */
  rowsOf(sql: string, ...values: SqlValue[]): SqlValue[][] {
    return this.once(sql, (statement) => sqlite.query(statement, values, { integers: 'mixed' }).rows);
  }

  /** The host's number for a statement, which is compiled if the host does not have it. */
  compiled(prepared: Prepared): number {
    if (prepared.handle !== undefined) return prepared.handle;
    if (!this.isOpen) throw invalidState('statement has been finalized');
    const handle = (prepared.handle = askHost(() => sqlite.prepare(this.handle, prepared.sql)));
    this.keep(prepared, this.idle);
    return handle;
  }

  /** Says which iterator reads a statement from now on, or that none does. Other statements cannot crowd that one out. */
  setReader(prepared: Prepared, reader: object | undefined): void {
    prepared.reader = reader;
    this.idle.delete(prepared);
    this.beingRead.delete(prepared);
    this.keep(prepared, reader ? this.beingRead : this.idle);
  }

  private keep(prepared: Prepared, kept: Set<Prepared>): void {
    if (kept.add(prepared).size <= MOST_STATEMENTS) return;
    const oldest = kept.values().next().value as Prepared;
    const handle = oldest.handle as number;
    kept.delete(oldest);
    oldest.handle = oldest.reader = undefined;
    askHost(() => sqlite.finalize(handle));
  }

  private once<T>(sql: string, use: (statement: number) => T): T {
    return askHost(() => {
      const statement = sqlite.prepare(this.handle, sql);
      try {
        return use(statement);
      } finally {
        sqlite.finalize(statement);
      }
    });
  }
}
