import { sqlite, type SqlValue } from '../../../services/sqlite.js';
import { DOMException } from '../../dom-exception.js';
import { exception, fail } from '../errors.js';
import { parseSchema, type Schema } from './schema.js';

const FOLDER = 'IndexedDB';
const EXTENSION = '.sqlite';

/** The version of the stored format, which docs/data.md defines. */
const FORMAT = 1;

const SETTINGS = [
  // Only this engine uses the file. SQLite then needs no shared memory, which a full disk could not back.
  'locking_mode = EXCLUSIVE',
  'synchronous = NORMAL',
  'journal_size_limit = 4194304',
];

const CREATION = [
  'CREATE TABLE catalog (id INTEGER PRIMARY KEY, json TEXT NOT NULL)',
  'CREATE TABLE generators (store INTEGER PRIMARY KEY, last INTEGER NOT NULL)',
  'CREATE TABLE records (store INTEGER NOT NULL, key TEXT NOT NULL, value TEXT NOT NULL, bytes BLOB, PRIMARY KEY (store, key))',
  `CREATE TABLE entries (source INTEGER, position TEXT, store INTEGER NOT NULL, key TEXT NOT NULL, PRIMARY KEY (source, position))
    WITHOUT ROWID`,
  'CREATE INDEX entries_by_record ON entries (store, key)',
  `PRAGMA user_version = ${FORMAT}`,
];

/** SQLite's result codes. */
enum Result {
  CORRUPT = 11,
  FULL = 13,
  NOT_A_DATABASE = 26,
}

/** A database's name may be any text, so its file has a readable part of it and a hash of the whole. */
export function pathOf(name: string): string {
  const hashes = [0x01000193, 0x5bd1e995].map((factor) => {
    let hash = 0x811c9dc5;
    for (let at = 0; at < name.length; at++) {
      hash = Math.imul(hash ^ name.charCodeAt(at), factor);
      hash ^= hash >>> 15;
    }
    return (hash >>> 0).toString(16).padStart(8, '0');
  });
  return `${FOLDER}/${name.replace(/[^A-Za-z0-9]+/g, '_').slice(0, 40)}-${hashes.join('')}${EXTENSION}`;
}

export function storedPaths(): string[] {
  return sqlite.list(FOLDER).flatMap((name) => (name.endsWith(EXTENSION) ? `${FOLDER}/${name}` : []));
}

/** What a failure of the host's means to a program. */
export function storageError(thrown: unknown, path = FOLDER): DOMException {
  if (thrown instanceof DOMException) return thrown;
  const { name, message, code } = thrown as Error & { code?: string };
  // The low byte of an extended code is the plain one.
  const result = name === 'SQLiteError' ? Number(code) & 0xff : undefined;
  if (result === Result.FULL) return exception('QuotaExceeded', `The disk is full, so ${path} is left as it was.`);
  if (result === Result.CORRUPT || result === Result.NOT_A_DATABASE || name === 'SyntaxError')
    return exception('NotReadable', `${path} is damaged (${message}). It stays until the database is deleted.`);
  return new DOMException(`${path} cannot be used: ${message}`, { name: 'UnknownError', cause: thrown });
}

/** The SQLite file of one database. Its methods throw what the host throws. */
export class DatabaseFile {
  readonly #database: number;
  /** By their text. There are only a few. */
  readonly #statements = new Map<string, number>();
  #isStrict = false;

  constructor(readonly path: string) {
    this.#database = sqlite.open(path);
    try {
      for (const setting of SETTINGS) this.#once(`PRAGMA ${setting}`);
      const format = this.#once('PRAGMA user_version');
      if (format === 0) this.#create();
      else if (format !== FORMAT)
        fail('NotReadable', `${path} has format ${String(format)}, which needs a later Koru.`);
    } catch (error) {
      this.close();
      throw error;
    }
  }

  rows(sql: string, ...values: SqlValue[]): SqlValue[][] {
    let statement = this.#statements.get(sql);
    if (statement === undefined) this.#statements.set(sql, (statement = sqlite.prepare(this.#database, sql)));
    return sqlite.query(statement, values, { integers: 'plain' }).rows;
  }

  /** The first column of the first row, if there is one. */
  value(sql: string, ...values: SqlValue[]): SqlValue | undefined {
    return this.rows(sql, ...values)[0]?.[0];
  }

  /** Undefined until an upgrade has been committed. */
  readSchema(): Schema | undefined {
    const text = this.value('SELECT json FROM catalog');
    return text === undefined ? undefined : parseSchema(text as string);
  }

  /** @param isStrict Whether the commit waits for the disk, and so survives a loss of power as well as a kill. */
  begin(isStrict: boolean): void {
    if (isStrict !== this.#isStrict) {
      this.#once(`PRAGMA synchronous = ${isStrict ? 'FULL' : 'NORMAL'}`);
      this.#once(`PRAGMA fullfsync = ${isStrict ? 'ON' : 'OFF'}`);
      this.#isStrict = isStrict;
    }
    this.rows('BEGIN IMMEDIATE');
  }

  commit(): void {
    this.rows('COMMIT');
  }

  /** After some failures, SQLite has already done that. */
  rollBack(): void {
    if (sqlite.inTransaction(this.#database)) this.rows('ROLLBACK');
  }

  close(): void {
    sqlite.close(this.#database);
  }

  #create(): void {
    // The first makes the file shrink when records are deleted.
    for (const setting of ['auto_vacuum = FULL', 'journal_mode = WAL']) this.#once(`PRAGMA ${setting}`);
    for (const sql of ['BEGIN', ...CREATION, 'COMMIT']) this.#once(sql);
  }

  /** Runs a statement that is not worth keeping. A pragma may take effect as it is prepared. */
  #once(sql: string): SqlValue | undefined {
    const statement = sqlite.prepare(this.#database, sql);
    try {
      return sqlite.query(statement, [], { integers: 'plain' }).rows[0]?.[0];
    } finally {
      sqlite.finalize(statement);
    }
  }
}
