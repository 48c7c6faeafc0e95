import { parse, stringify } from '../../../basics/originals.js';
import type { KeyPath } from '../values/key-paths.js';

/** What stores and indexes have in common. Each has an id that no other in its database has had. */
export interface Source {
  readonly id: number;
  name: string;
  isDeleted?: boolean;
}

export interface Index extends Source {
  readonly keyPath: KeyPath;
  readonly unique: boolean;
  readonly multiEntry: boolean;
}

export interface Store extends Source {
  readonly keyPath: KeyPath | null;
  readonly autoIncrement: boolean;
  /** It is replaced and never changed, since a request that waits keeps the indexes that there were when it was made. */
  indexes: readonly Index[];
}

/** All that a database knows apart from its records. Each connection has a copy, which an upgrade changes in place. */
export interface Schema {
  readonly name: string;
  /** 0 until the first upgrade has been committed. */
  version: number;
  stores: readonly Store[];
  lastId: number;
}

export function emptySchema(name: string): Schema {
  return { name, version: 0, stores: [], lastId: 0 };
}

export function schemaText(schema: Schema): string {
  return stringify(schema, (key, value: unknown) => (key === 'isDeleted' ? undefined : value));
}

export function parseSchema(text: string): Schema {
  return parse(text) as Schema;
}

export function named<T extends Source>(sources: readonly T[], name: string): T | undefined {
  return sources.find((it) => it.name === name);
}
