// `node:sqlite` as in Node 22, on the host's SQLite. docs/sqlite.md lists what differs.

import { rejected } from '../../basics/originals.js';
import { DatabaseSync } from './database.js';
import { unsupported } from './errors.js';
import { StatementSync } from './statement.js';

export { DatabaseSync, StatementSync };

export const constants = {
  SQLITE_CHANGESET_OMIT: 0,
  SQLITE_CHANGESET_REPLACE: 1,
  SQLITE_CHANGESET_ABORT: 2,
  SQLITE_CHANGESET_DATA: 1,
  SQLITE_CHANGESET_NOTFOUND: 2,
  SQLITE_CHANGESET_CONFLICT: 3,
  SQLITE_CHANGESET_CONSTRAINT: 4,
  SQLITE_CHANGESET_FOREIGN_KEY: 5,
};

export function backup(): Promise<never> {
  return rejected(unsupported('backup()', 'backups'));
}

export default { DatabaseSync, StatementSync, constants, backup };
