import { Connection } from './connection.js';
import { checkBoolean, checkString, invalidState, invalidType, unsupported } from './errors.js';
import { pathForHost } from './paths.js';
import { refuseOtherFiles } from './refusals.js';
import { nextCommand, upToNull } from './splitting.js';
import { prepare, type StatementSync } from './statement.js';

const DEFAULTS = {
  open: true,
  readOnly: false,
  enableForeignKeyConstraints: true,
  enableDoubleQuotedStringLiterals: false,
  allowExtension: false,
  readBigInts: false,
  returnArrays: false,
  allowBareNamedParameters: true,
  allowUnknownNamedParameters: false,
};

type Options = typeof DEFAULTS & { timeout: number };

/** Where an engine lacks the symbol, compiled `using` declarations look for the registered one. */
const DISPOSE = (Reflect.get(Symbol, 'dispose') as symbol | undefined) ?? Symbol.for('Symbol.dispose');

function readOptions(given: unknown): Options {
  if (typeof given !== 'object' || given === null) throw invalidType('The "options" argument must be an object.');
  const { timeout = 0 } = given as { timeout?: unknown };
  if (typeof timeout !== 'number' || (timeout | 0) !== timeout)
    throw invalidType('The "options.timeout" argument must be an integer.');
  const options = { ...DEFAULTS, timeout };
  for (const name of Object.keys(DEFAULTS) as (keyof typeof DEFAULTS)[]) {
    const value: unknown = Reflect.get(given, name);
    if (value !== undefined) options[name] = checkBoolean(value, `options.${name}`);
  }
  return options;
}

export class DatabaseSync {
  readonly #path: string;
  readonly #options: Options;
  #connection: Connection | undefined;

  constructor(path: unknown, options: unknown = {}) {
    this.#path = pathForHost(path);
    this.#options = readOptions(options);
    if (this.#options.open) this.#open();
  }

  get isOpen(): boolean {
    return this.#connection !== undefined;
  }

  get isTransaction(): boolean {
    return this.#live().isInTransaction;
  }

  open(): void {
    if (this.#connection) throw invalidState('database is already open');
    this.#open();
  }

  close(): void {
    const connection = this.#live();
    this.#connection = undefined;
    connection.close();
  }

  [DISPOSE](): void {
    if (this.#connection) this.close();
  }

  location(dbName: unknown = 'main'): string | null {
    const connection = this.#live();
    const wanted = checkString(dbName, 'dbName').toLowerCase();
    const file = connection.rowsOf('PRAGMA database_list').find(([, name]) => name === wanted)?.[2];
    return file ? String(file) : null;
  }

  exec(text: unknown): void {
    const connection = this.#live();
    const sql = upToNull(checkString(text, 'sql'));
    for (let command = nextCommand(sql, 0); command; command = nextCommand(sql, command.end)) {
      refuseOtherFiles(command);
      connection.run(sql.slice(command.start, command.end));
    }
  }

  prepare(sql: unknown): StatementSync {
    return prepare(this.#live(), upToNull(checkString(sql, 'sql')), this.#options);
  }

  function(): never {
    throw unsupported('database.function()', 'user functions');
  }

  aggregate(): never {
    throw unsupported('database.aggregate()', 'user functions');
  }

  createSession(): never {
    throw unsupported('database.createSession()', 'sessions');
  }

  applyChangeset(): never {
    throw unsupported('database.applyChangeset()', 'sessions');
  }

  enableLoadExtension(isOn: unknown): void {
    if (checkBoolean(isOn, 'allow')) throw unsupported('database.enableLoadExtension()', 'extensions');
  }

  loadExtension(): never {
    throw unsupported('database.loadExtension()', 'extensions');
  }

  #open(): void {
    const { readOnly, enableForeignKeyConstraints, timeout } = this.#options;
    const connection = new Connection(this.#path, readOnly);
    try {
      connection.run(`PRAGMA foreign_keys = ${Number(enableForeignKeyConstraints)}`);
      connection.run(`PRAGMA busy_timeout = ${timeout}`);
    } catch (error) {
      connection.close();
      throw error;
    }
    this.#connection = connection;
  }

  #live(): Connection {
    if (!this.#connection) throw invalidState('database is not open');
    return this.#connection;
  }
}
