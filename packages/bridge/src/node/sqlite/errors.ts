// The errors of `node:sqlite`, with the classes and codes that Node gives them.

/** What `sqlite3_errstr` says for each primary result code. SQLite has no text for those that are empty. */
const DESCRIPTIONS = [
  'not an error',
  'SQL logic error',
  '',
  'access permission denied',
  'query aborted',
  'database is locked',
  'database table is locked',
  'out of memory',
  'attempt to write a readonly database',
  'interrupted',
  'disk I/O error',
  'database disk image is malformed',
  'unknown operation',
  'database or disk is full',
  'unable to open database file',
  'locking protocol',
  '',
  'database schema has changed',
  'string or blob too big',
  'constraint failed',
  'datatype mismatch',
  'bad parameter or other API misuse',
  '',
  'authorization denied',
  '',
  'column index out of range',
  'file is not a database',
];

export const CANNOT_OPEN = 14;
export const NO_SUCH_PARAMETER = 25;
const ABORTED_BY_ROLLBACK = 516;

const coded = (error: Error, code: string) => Object.assign(error, { code });

export const invalidState = (message: string) => coded(new Error(message), 'ERR_INVALID_STATE');
export const invalidType = (message: string) => coded(new TypeError(message), 'ERR_INVALID_ARG_TYPE');
export const invalidValue = (message: string) => coded(new TypeError(message), 'ERR_INVALID_ARG_VALUE');
export const outOfRange = (message: string) => coded(new RangeError(message), 'ERR_OUT_OF_RANGE');

/** It has the name and the code with which a host refuses a path. */
export const outsideDataDirectory = (message: string) =>
  Object.assign(new Error(message), { name: 'SecurityError', code: 'KORU_DATA_PATH' });

export const unsupported = (call: string, feature: string) =>
  Object.assign(new Error(`${call} cannot be used: node:sqlite has no ${feature} in a Swift or Kotlin app.`), {
    name: 'NotSupportedError',
    code: 'KORU_SQLITE_UNSUPPORTED',
  });

export function sqliteError(errcode: number, message?: string): Error {
  const errstr =
    errcode === ABORTED_BY_ROLLBACK ? 'abort due to ROLLBACK' : DESCRIPTIONS[errcode & 0xff] || 'unknown error';
  return Object.assign(coded(new Error(message ?? errstr), 'ERR_SQLITE_ERROR'), { errcode, errstr });
}

/** Gives a failure of SQLite in Node's form. The host's own, such as a missing data directory, stay as they are. */
export function fromHost(thrown: unknown): unknown {
  const { name, code, message } = thrown as Error & { code?: string };
  return name === 'SQLiteError' ? sqliteError(Number(code), message) : thrown;
}

/** @param name The argument's, as Node's message has it. */
export function checkBoolean(value: unknown, name: string): boolean {
  if (typeof value !== 'boolean') throw invalidType(`The "${name}" argument must be a boolean.`);
  return value;
}

export function checkString(value: unknown, name: string): string {
  if (typeof value !== 'string') throw invalidType(`The "${name}" argument must be a string.`);
  return value;
}
