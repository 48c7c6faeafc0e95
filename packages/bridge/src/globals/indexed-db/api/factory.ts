import { Promise } from '../../../basics/originals.js';
import { defineInterface, needArguments, toText } from '../../web-idl.js';
import { illegal } from '../errors.js';
import { storageError, storedPaths } from '../storage/database-file.js';
import { toKey } from '../values/keys.js';
import { Database } from '../work/database.js';
import type { IDBRequest } from '../work/request.js';
import { queueTask } from '../work/tasks.js';
import { toWhole } from './arguments.js';
import { requestDeletion, requestOpening } from './opening.js';

export class IDBFactory {
  constructor(isOwn = false) {
    if (!isOwn) illegal();
  }

  open(name: string, version: unknown = undefined): IDBRequest {
    needArguments(arguments.length, 1);
    const text = toText(name);
    const wanted = version === undefined ? undefined : toWhole(version, Number.MAX_SAFE_INTEGER);
    if (wanted === 0) throw new TypeError("A database's version starts at 1.");
    return requestOpening(text, wanted).face;
  }

  deleteDatabase(name: string): IDBRequest {
    needArguments(arguments.length, 1);
    return requestDeletion(toText(name)).face;
  }

  databases(): Promise<IDBDatabaseInfo[]> {
    return new Promise((resolve) => {
      const found = listDatabases();
      queueTask(() => resolve(found));
    });
  }

  cmp(first: unknown, second: unknown): number {
    needArguments(arguments.length, 2);
    const [a, b] = [toKey(first), toKey(second)];
    return a < b ? -1 : Number(a > b);
  }
}

defineInterface('IDBFactory', IDBFactory);

/** An upgrade writes its schema only as it commits, so this sees none that is under way. */
function listDatabases(): IDBDatabaseInfo[] {
  let path: string | undefined;
  try {
    return storedPaths().flatMap((it) => {
      const database = Database.at((path = it));
      try {
        const schema = database.file.readSchema();
        return schema ? [{ name: schema.name, version: schema.version }] : [];
      } finally {
        database.tidy();
      }
    });
  } catch (thrown) {
    throw storageError(thrown, path);
  }
}
