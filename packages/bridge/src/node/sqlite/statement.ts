import { type SqlValue, sqlite } from '../../services/sqlite.js';
import { askHost, type Connection, type Prepared } from './connection.js';
import { checkBoolean, fromHost, invalidState } from './errors.js';
import { type Naming, Parameters } from './parameters.js';
import { refuseOtherFiles } from './refusals.js';
import { RowIterator } from './row-iterator.js';
import { integersFor, type Reading, type Row, toRow } from './rows.js';
import { nextCommand } from './splitting.js';

export type StatementOptions = Naming & Reading;

/** All that a statement has, unless its text was empty. */
interface Parts {
  readonly connection: Connection;
  readonly prepared: Prepared;
  readonly parameters: Parameters;
  readonly source: string;
}

/** Only this file has it, so only this file can make a statement. */
const KEY = {};

function literal(value: SqlValue, connection: Connection): string {
  if (value === null || Number.isNaN(value)) return 'NULL';
  if (typeof value === 'bigint') return String(value);
  if (typeof value === 'string') return `'${value.replace(/\0[^]*/, '').replace(/'/g, "''")}'`;
  if (typeof value === 'number') return String(connection.rowsOf("SELECT printf('%!.15g', ?)", value)[0]?.[0]);
  return `x'${Array.from(value, (it) => it.toString(16).padStart(2, '0')).join('')}'`;
}

export class StatementSync {
  readonly #parts: Parts | undefined;
  readonly #options: StatementOptions;
  /** Those of the last call, for `expandedSQL`. */
  #values: SqlValue[] = [];

  constructor(key: unknown, parts: Parts | undefined, options: StatementOptions) {
    if (key !== KEY) throw Object.assign(new Error('Illegal constructor'), { code: 'ERR_ILLEGAL_CONSTRUCTOR' });
    this.#parts = parts;
    this.#options = { ...options };
  }

  get sourceSQL(): string {
    return this.#live().source;
  }

  get expandedSQL(): string {
    const { source, parameters, connection } = this.#live();
    let [text, at] = ['', 0];
    for (const { token, index } of parameters.uses) {
      text += source.slice(at, token.start) + literal(this.#values[index] ?? null, connection);
      at = token.end;
    }
    return text + source.slice(at);
  }

  run(...args: unknown[]): { changes: number | bigint; lastInsertRowid: number | bigint } {
    const handle = this.#bind(args);
    const options = this.#options;
    try {
      const { changes, lastInsertRowid } = sqlite.run(handle, this.#values, integersFor(options));
      return { lastInsertRowid: options.readBigInts ? lastInsertRowid : Number(lastInsertRowid), changes };
    } catch (error) {
      throw fromHost(error);
    }
  }

  get(...args: unknown[]): Row | undefined {
    return this.#rows(args, 1)[0];
  }

  all(...args: unknown[]): Row[] {
    return this.#rows(args, 0);
  }

  iterate(...args: unknown[]): RowIterator {
    this.#bind(args);
    const { connection, prepared } = this.#live();
    return new RowIterator(connection, prepared, this.#values, this.#options);
  }

  /** Android's driver does not tell where a column comes from, so only its name is known. */
  columns(): { column: null; database: null; name: string; table: null; type: null }[] {
    const { connection, prepared } = this.#live();
    const names = askHost(() => sqlite.columns(connection.compiled(prepared)));
    return names.map((name) => ({ column: null, database: null, name, table: null, type: null }));
  }

  setAllowBareNamedParameters(isOn: unknown): void {
    this.#set('allowBareNamedParameters', isOn);
  }

  setAllowUnknownNamedParameters(isOn: unknown): void {
    this.#set('allowUnknownNamedParameters', isOn, 'enabled');
  }

  setReadBigInts(isOn: unknown): void {
    this.#set('readBigInts', isOn);
  }

  setReturnArrays(isOn: unknown): void {
    this.#set('returnArrays', isOn);
  }

  #set(option: keyof StatementOptions, isOn: unknown, argument: string = option): void {
    this.#live();
    this.#options[option] = checkBoolean(isOn, argument);
  }

  #live(): Parts {
    const parts = this.#parts;
    if (!parts?.connection.isOpen) throw invalidState('statement has been finalized');
    return parts;
  }

  /** Takes a call's values, and gives the host's number for the statement. */
  #bind(args: unknown[]): number {
    const { connection, prepared, parameters } = this.#live();
    this.#values = parameters.valuesFor(args, this.#options);
    if (prepared.reader) connection.setReader(prepared, undefined);
    return prepared.handle ?? connection.compiled(prepared);
  }

  #rows(args: unknown[], most: number): Row[] {
    const handle = this.#bind(args);
    const options = this.#options;
    const query = { integers: integersFor(options), most, wantsNames: !options.returnArrays };
    const { names, rows } = askHost(() => sqlite.query(handle, this.#values, query));
    return rows.map((values) => toRow(values, names, options));
  }
}

/** As in Node, only the first statement of the text counts, and an empty text gives one that cannot be used. */
export function prepare(connection: Connection, sql: string, options: StatementOptions): StatementSync {
  const command = nextCommand(sql, 0);
  if (!command) return new StatementSync(KEY, undefined, options);
  refuseOtherFiles(command);
  const prepared = { sql: sql.slice(command.start, command.end) };
  connection.compiled(prepared);
  const parts = { connection, prepared, parameters: new Parameters(command), source: sql.slice(0, command.end) };
  return new StatementSync(KEY, parts, options);
}
