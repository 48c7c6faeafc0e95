// The host's SQLite. docs/bridge.md defines each operation, and the errors.

import { number, readBytes, uint8Array } from '../values/scalars.js';
import { toWellFormed } from '../values/text.js';
import {
  malformed,
  put,
  type Reader,
  readBoolean,
  readCount,
  readNumber,
  readString,
  type Writer,
} from '../wire/message.js';
import { SqlTag } from '../wire/protocol.js';
import { askService } from './service.js';

/** What SQLite holds. */
export type SqlValue = null | number | bigint | string | Uint8Array;

/**
 * Which values stand for SQLite's integers. With `exact`, only a bigint does, in both directions. With `plain`, every
 * safe integer does, and only a larger one comes back as a bigint. `mixed` writes as `exact` and reads as `plain`.
 */
export type Integers = 'exact' | 'plain' | 'mixed';

export interface Rows {
  /** Empty unless they were asked for. */
  readonly names: string[];
  readonly rows: SqlValue[][];
  readonly hasEnded: boolean;
}

export interface Query {
  readonly integers: Integers;
  /** All by default. */
  readonly most?: number;
  /** Whether `more` is to give the further rows. */
  readonly staysOpen?: boolean;
  readonly wantsNames?: boolean;
}

const nothing = () => {};

function writeValue(out: Writer, value: SqlValue, integers: Integers): void {
  if (typeof value === 'string') put(out, SqlTag.TEXT, toWellFormed(value));
  else if (value === null) put(out, SqlTag.NULL);
  else if (typeof value === 'bigint') put(out, SqlTag.LARGE_INTEGER, String(value));
  else if (integers === 'plain' && Number.isSafeInteger(value)) put(out, SqlTag.INTEGER, (value as number) + 0);
  else if (typeof value === 'number') {
    put(out, SqlTag.REAL);
    number.write(out, value);
  } else {
    put(out, SqlTag.BLOB);
    uint8Array.write(out, value);
  }
}

function valuesWriter(values: readonly SqlValue[], integers: Integers) {
  return (out: Writer) => {
    put(out, values.length);
    for (const value of values) writeValue(out, value, integers);
  };
}

function readValue(input: Reader, integers: Integers): SqlValue {
  switch (readNumber(input)) {
    case SqlTag.NULL:
      return null;
    case SqlTag.INTEGER:
      return integers === 'exact' ? BigInt(readNumber(input)) : readNumber(input);
    case SqlTag.LARGE_INTEGER:
      return BigInt(readString(input));
    case SqlTag.REAL:
      return number.read(input) as number;
    case SqlTag.TEXT:
      return readString(input);
    case SqlTag.BLOB:
      return readBytes(input);
    default:
      return malformed();
  }
}

function readNames(input: Reader): string[] {
  return Array.from({ length: readCount(input) }, () => readString(input));
}

function readRows(input: Reader, { integers, wantsNames }: Query): Rows {
  const names = wantsNames ? readNames(input) : [];
  const width = readCount(input);
  const rows: SqlValue[][] = [];
  for (let left = readCount(input); left > 0; left--) {
    const row: SqlValue[] = [];
    while (row.length < width) row.push(readValue(input, integers));
    rows.push(row);
  }
  return { names, rows, hasEnded: readBoolean(input) };
}

export const sqlite = {
  /** @param path Within the data directory, or empty for a database in memory. */
  open: (path: string, isReadOnly = false) =>
    askService(['sqlite', 'open', toWellFormed(path), isReadOnly], readNumber),
  close: (database: number) => askService(['sqlite', 'close', database], nothing),
  inTransaction: (database: number) => askService(['sqlite', 'inTransaction', database], readBoolean),
  /** @param sql Exactly one statement. */
  prepare: (database: number, sql: string) =>
    askService(['sqlite', 'prepare', database, toWellFormed(sql)], readNumber),
  columns: (statement: number) => askService(['sqlite', 'columns', statement], readNames),
  run: (statement: number, values: readonly SqlValue[], integers: Integers) =>
    askService(['sqlite', 'run', statement, valuesWriter(values, integers)], (input) => ({
      changes: readValue(input, integers) as number | bigint,
      lastInsertRowid: readValue(input, integers) as number | bigint,
    })),
  query(statement: number, values: readonly SqlValue[], query: Query): Rows {
    const { integers, most = 0, staysOpen = false, wantsNames = false } = query;
    return askService(
      ['sqlite', 'query', statement, most, staysOpen, wantsNames, valuesWriter(values, integers)],
      (input) => readRows(input, query),
    );
  },
  more: (statement: number, most: number, integers: Integers) =>
    askService(['sqlite', 'more', statement, most], (input) => readRows(input, { integers })),
  reset: (statement: number) => askService(['sqlite', 'reset', statement], nothing),
  finalize: (statement: number) => askService(['sqlite', 'finalize', statement], nothing),
  list: (folder: string) => askService(['sqlite', 'list', folder], readNames),
  remove: (path: string) => askService(['sqlite', 'remove', path], nothing),
};
