import { defineInterface, isObject, needArguments, toOptions } from '../../web-idl.js';
import { illegal } from '../errors.js';
import { count, first, type Row, scan } from '../storage/reading.js';
import { IDBKeyRange, toOptionalSpan, toSpan } from '../values/key-range.js';
import { fromKey, hasTypeOfKey } from '../values/keys.js';
import { fromStored } from '../values/stored-values.js';
import type { IDBRequest } from '../work/request.js';
import { type Access, checkReadable } from './access.js';
import { MOST_COUNT, toDirection, toWhole } from './arguments.js';
import { Cursor } from './cursor.js';

interface Options {
  readonly count?: unknown;
  readonly direction?: unknown;
  readonly query?: unknown;
}

/** An item of what `getAllRecords` gives. */
export class IDBRecord {
  readonly #parts: readonly unknown[];

  constructor(row: Row = illegal()) {
    this.#parts = [fromKey(row.key), fromKey(row.primaryKey), fromStored(row.stored)];
  }

  get key(): unknown {
    return this.#parts[0];
  }

  get primaryKey(): unknown {
    return this.#parts[1];
  }

  get value(): unknown {
    return this.#parts[2];
  }
}

defineInterface('IDBRecord', IDBRecord);

type Show = (row: Row) => unknown;

const asValue: Show = (row) => fromStored(row.stored);
const asKey: Show = (row) => fromKey(row.primaryKey);
const asRecord: Show = (row) => new IDBRecord(row);

function getOne(access: Access, query: unknown, show: Show): IDBRequest {
  checkReadable(access);
  const { transaction, face, store, index } = access;
  const search = { store, index, span: toSpan(query), direction: 'next', wantsValues: show !== asKey } as const;
  return transaction.request(face, () => {
    const row = first(transaction.file, search);
    return row && show(row);
  }).face;
}

function getMany(access: Access, options: Options, show: Show): IDBRequest {
  const limit = toWhole(options.count ?? 0, MOST_COUNT) || Infinity;
  const direction = toDirection(options.direction);
  checkReadable(access);
  const { transaction, face, store, index } = access;
  const search = { store, index, span: toOptionalSpan(options.query), direction, wantsValues: show !== asKey };
  return transaction.request(face, () => {
    const items: unknown[] = [];
    scan(transaction.file, search, limit, (row) => items.push(show(row)));
    return items;
  }).face;
}

/** `getAll` and `getAllKeys` take a query and a count, or an object of options. */
function optionsOf(query: unknown, count: unknown): Options {
  const isOptions = isObject(query) && !(query instanceof IDBKeyRange) && !hasTypeOfKey(query);
  return isOptions ? query : { query, count };
}

function openCursor(access: Access, query: unknown, way: unknown, wantsValues: boolean): IDBRequest {
  const direction = toDirection(way);
  checkReadable(access);
  const { store, index } = access;
  return new Cursor(access, { store, index, span: toOptionalSpan(query), direction, wantsValues }).request.face;
}

/** Gives a class the methods for reading, which are the same for a store and for an index. */
export function defineQueries<T extends object>(prototype: T, accessOf: (face: T) => Access): void {
  const methods = {
    get(this: T, query: unknown) {
      needArguments(arguments.length, 1);
      return getOne(accessOf(this), query, asValue);
    },
    getKey(this: T, query: unknown) {
      needArguments(arguments.length, 1);
      return getOne(accessOf(this), query, asKey);
    },
    getAll(this: T, query: unknown = undefined, count: unknown = undefined) {
      return getMany(accessOf(this), optionsOf(query, count), asValue);
    },
    getAllKeys(this: T, query: unknown = undefined, count: unknown = undefined) {
      return getMany(accessOf(this), optionsOf(query, count), asKey);
    },
    getAllRecords(this: T, options: Options | null = null) {
      return getMany(accessOf(this), toOptions(options), asRecord);
    },
    count(this: T, query: unknown = undefined) {
      const access = accessOf(this);
      checkReadable(access);
      const span = toOptionalSpan(query);
      return access.transaction.request(this, () => count(access.transaction.file, access, span)).face;
    },
    openCursor(this: T, query: unknown = undefined, direction: unknown = undefined) {
      return openCursor(accessOf(this), query, direction, true);
    },
    openKeyCursor(this: T, query: unknown = undefined, direction: unknown = undefined) {
      return openCursor(accessOf(this), query, direction, false);
    },
  };
  Object.assign(prototype, methods);
}
