// Stores and indexes are read alike, by position. In a store that is the record's key. In an index it is the index's key
// followed by the record's, so that one order and one kind of span serve both.

import type { Bytes } from '../../bytes.js';
import { type Span, spanOf } from '../values/key-range.js';
import { after, type Key } from '../values/keys.js';
import type { StoredValue } from '../values/stored-values.js';
import type { DatabaseFile } from './database-file.js';
import type { Index, Store } from './schema.js';

/** A store, or one of its indexes. */
export interface Place {
  readonly store: Store;
  readonly index?: Index | undefined;
}

export interface Row {
  readonly position: string;
  readonly key: Key;
  readonly primaryKey: Key;
  /** Only if values were asked for. */
  readonly stored: StoredValue;
}

export interface Search extends Place {
  readonly span: Span;
  readonly direction: IDBCursorDirection;
  readonly wantsValues: boolean;
}

/** Rows come in pages of about this many bytes, since one message cannot hold everything. */
const PAGE_BYTES = 4_000_000;
const FIRST_PAGE_ROWS = 8;
const MOST_PAGE_ROWS = 1024;

const OF_STORE = 'records WHERE store = ?1 AND key >= ?2 AND key < ?3';
const OF_INDEX = 'entries WHERE source = ?1 AND position >= ?2 AND position < ?3';

export function count(file: DatabaseFile, { store, index }: Place, { start, end }: Span): number {
  return file.value(`SELECT count(*) FROM ${index ? OF_INDEX : OF_STORE}`, (index ?? store).id, start, end) as number;
}

export function goesBack(direction: IDBCursorDirection): boolean {
  return direction === 'prev' || direction === 'prevunique';
}

/** Whether the search gives only the first record of each key. */
function isUnique({ index, direction }: Search): boolean {
  return index !== undefined && !index.unique && (direction === 'nextunique' || direction === 'prevunique');
}

function select(file: DatabaseFile, search: Search, limit: number, offset = 0): Row[] {
  const { store, index, span, direction, wantsValues } = search;
  const order = `ORDER BY 1 ${goesBack(direction) ? 'DESC' : 'ASC'}`;
  const tail = `${order} LIMIT ?4 OFFSET ?5`;
  const sql = !index
    ? `SELECT key, NULL${wantsValues ? ', value, bytes' : ''} FROM ${OF_STORE} ${tail}`
    : wantsValues
      ? `SELECT position, key, value, bytes FROM (SELECT position, key, store FROM ${OF_INDEX} ${tail})
          CROSS JOIN records USING (store, key) ${order}`
      : `SELECT position, key FROM ${OF_INDEX} ${tail}`;
  return file.rows(sql, (index ?? store).id, span.start, span.end, limit, offset).map((row) => {
    const position = row[0] as string;
    const primaryKey = (row[1] as Key | null) ?? position;
    const key = index ? position.slice(0, -primaryKey.length) : position;
    return { position, key, primaryKey, stored: { text: row[2] as string, bytes: row[3] as Bytes | null } };
  });
}

/** The search for what is left after a row. */
export function beyond(search: Search, row: Row): Search {
  const { start, end } = search.span;
  const passed = isUnique(search) ? row.key : row.position;
  return { ...search, span: goesBack(search.direction) ? { start, end: passed } : { start: after(passed), end } };
}

/** The first row, after skipping so many. */
export function first(file: DatabaseFile, search: Search, skipped = 0): Row | undefined {
  if (!isUnique(search)) return select(file, search, 1, skipped)[0];
  let rest = { ...search, wantsValues: false };
  let row = select(file, rest, 1)[0];
  for (let left = skipped; row && left > 0; left--) row = select(file, (rest = beyond(rest, row)), 1)[0];
  // In both directions, a key's first record stands for it.
  return row && select(file, { ...search, span: spanOf(row.key), direction: 'next' }, 1)[0];
}

/** Calls `visit` for each row in order, up to `limit` of them. Only a page of them is in memory at a time. */
export function scan(file: DatabaseFile, search: Search, limit: number, visit: (row: Row) => void): void {
  let rest = search;
  let pageRows = FIRST_PAGE_ROWS;
  for (let left = limit; left > 0;) {
    const wanted = isUnique(rest) ? 1 : Math.min(left, pageRows);
    const rows = isUnique(rest) ? [first(file, rest) ?? []].flat() : select(file, rest, wanted);
    let largest = 1;
    for (const row of rows) {
      if (rest.wantsValues) largest = Math.max(largest, row.stored.text.length + (row.stored.bytes?.length ?? 0));
      visit(row);
    }
    if (rows.length < wanted) return;
    left -= wanted;
    rest = beyond(rest, rows[wanted - 1] as Row);
    pageRows = Math.min(Math.ceil(PAGE_BYTES / largest), 4 * pageRows, MOST_PAGE_ROWS);
  }
}
