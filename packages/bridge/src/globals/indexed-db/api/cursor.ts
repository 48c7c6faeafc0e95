import { defineInterface, needArguments } from '../../web-idl.js';
import { fail, illegal } from '../errors.js';
import { beyond, first, goesBack, type Row, type Search } from '../storage/reading.js';
import { spanOf } from '../values/key-range.js';
import { after, fromKey, toKey } from '../values/keys.js';
import { fromStored } from '../values/stored-values.js';
import type { IDBRequest, Request } from '../work/request.js';
import { type Access, checkExists, requestPut } from './access.js';
import { MOST_COUNT, toWhole } from './arguments.js';

/** What stands behind an `IDBCursor`. Each move is a new search from its position, so it sees every change. */
export class Cursor {
  readonly face: IDBCursor;
  readonly request: Request;
  /** What the program sees of the record. */
  shown: { key?: unknown; primaryKey?: unknown; value?: unknown } = {};
  /** Undefined while it moves, and at the end. */
  #row: Row | undefined;

  constructor(
    readonly access: Access,
    readonly search: Search,
  ) {
    this.face = search.wantsValues ? new IDBCursorWithValue(this) : new IDBCursor(this);
    this.request = access.transaction.request(access.face, () => this.#arrive(search, 0));
  }

  /** The record that it is at. Throws if there is none. */
  get row(): Row {
    return this.#row ?? fail('InvalidState', 'The cursor is moving, or has passed its last record.');
  }

  /** The record that `update` and `delete` change. */
  get rowToChange(): Row {
    this.access.transaction.checkWritable();
    checkExists(this.access);
    const { row } = this;
    return this.search.wantsValues ? row : fail('InvalidState', 'A cursor over keys cannot change records.');
  }

  checkMovable(): void {
    this.access.transaction.checkActive();
    checkExists(this.access);
  }

  advance(count: number): void {
    this.#move(beyond(this.search, this.row), count - 1);
  }

  /** Moves to the first record at or beyond a key, or a key with a primary key. */
  seek(target: string, current: string): void {
    const { span, direction } = this.search;
    if (goesBack(direction) ? target >= current : target <= current)
      fail('Data', 'The cursor has already reached this key.');
    this.#move(
      { ...this.search, span: goesBack(direction) ? { ...span, end: after(target) } : { ...span, start: target } },
      0,
    );
  }

  #move(search: Search, skipped: number): void {
    this.#row = undefined;
    this.access.transaction.request(this.request, () => this.#arrive(search, skipped));
  }

  #arrive(search: Search, skipped: number): IDBCursor | null {
    const row = (this.#row = first(this.access.transaction.file, search, skipped));
    const value = row && search.wantsValues ? fromStored(row.stored) : undefined;
    this.shown = row ? { key: fromKey(row.key), primaryKey: fromKey(row.primaryKey), value } : {};
    return row ? this.face : null;
  }
}

export class IDBCursor {
  readonly #cursor: Cursor;

  constructor(cursor: Cursor = illegal()) {
    this.#cursor = cursor;
  }

  get source(): object {
    return this.#cursor.access.face;
  }

  get direction(): IDBCursorDirection {
    return this.#cursor.search.direction;
  }

  get key(): unknown {
    return this.#cursor.shown.key;
  }

  get primaryKey(): unknown {
    return this.#cursor.shown.primaryKey;
  }

  get request(): IDBRequest {
    return this.#cursor.request.face;
  }

  advance(count: unknown): void {
    const steps = toWhole(count, MOST_COUNT);
    if (steps === 0) throw new TypeError('A cursor must advance by at least 1.');
    this.#cursor.checkMovable();
    this.#cursor.advance(steps);
  }

  continue(key: unknown = undefined): void {
    const cursor = this.#cursor;
    cursor.checkMovable();
    const { row } = cursor;
    if (key === undefined) cursor.advance(1);
    else cursor.seek(toKey(key), row.key);
  }

  continuePrimaryKey(key: unknown, primaryKey: unknown): void {
    const cursor = this.#cursor;
    needArguments(arguments.length, 2);
    cursor.checkMovable();
    const { index, direction } = cursor.search;
    if (!index || direction.endsWith('unique'))
      fail('InvalidAccess', 'continuePrimaryKey needs a cursor over an index, in the direction next or prev.');
    const { position } = cursor.row;
    cursor.seek(toKey(key) + toKey(primaryKey), position);
  }

  update(value: unknown): IDBRequest {
    needArguments(arguments.length, 1);
    const key = this.#cursor.rowToChange.primaryKey;
    return requestPut(this.#cursor.access, this, { value, key, overwrites: true });
  }

  delete(): IDBRequest {
    const span = spanOf(this.#cursor.rowToChange.primaryKey);
    const { transaction, store } = this.#cursor.access;
    return transaction.request(this, () => transaction.writer.delete(store, span)).face;
  }
}

export class IDBCursorWithValue extends IDBCursor {
  readonly #cursor: Cursor;

  constructor(cursor: Cursor = illegal()) {
    super(cursor);
    this.#cursor = cursor;
  }

  get value(): unknown {
    return this.#cursor.shown.value;
  }
}

defineInterface('IDBCursor', IDBCursor);
defineInterface('IDBCursorWithValue', IDBCursorWithValue);
