import { type Rows, type SqlValue, sqlite } from '../../services/sqlite.js';
import { askHost, type Connection, type Prepared } from './connection.js';
import { fromHost, invalidState } from './errors.js';
import { integersFor, type Reading, type Row, toRow } from './rows.js';

/** What `iterate` gives. It takes one row at a time, so that a loop sees its own writes as it would in Node. */
export class RowIterator {
  readonly #connection: Connection;
  readonly #prepared: Prepared;
  readonly #reading: Reading;
  readonly #values: SqlValue[];
  /** Known from the first row on. */
  #names: string[] | undefined;
  #isDone = false;

  constructor(connection: Connection, prepared: Prepared, values: SqlValue[], reading: Reading) {
    this.#connection = connection;
    this.#prepared = prepared;
    this.#reading = reading;
    // The host gets them only with the first `next`, by when the caller may have changed its bytes.
    this.#values = values.map((it) => (it instanceof Uint8Array ? it.slice() : it));
    connection.setReader(prepared, this);
  }

  next(): IteratorResult<Row, null> {
    if (!this.#connection.isOpen) throw invalidState('statement has been finalized');
    if (this.#isDone) return { done: true, value: null };
    if (this.#prepared.reader !== this)
      throw invalidState('iterator was invalidated: its statement ran again, or too many loops were left unfinished');
    const { names, rows, hasEnded } = this.#step();
    this.#names ??= names;
    if (hasEnded) this.#end();
    return rows[0] ? { done: false, value: toRow(rows[0], this.#names, this.#reading) } : { done: true, value: null };
  }

  return(): IteratorResult<Row, null> {
    const { handle, reader } = this.#prepared;
    this.#end();
    if (reader === this) askHost(() => sqlite.reset(handle as number));
    return { done: true, value: null };
  }

  #step(): Rows {
    const handle = this.#prepared.handle as number;
    const integers = integersFor(this.#reading);
    try {
      if (this.#names) return sqlite.more(handle, 1, integers);
      return sqlite.query(handle, this.#values, { integers, most: 1, staysOpen: true, wantsNames: true });
    } catch (error) {
      this.#end();
      throw fromHost(error);
    }
  }

  #end(): void {
    this.#isDone = true;
    if (this.#prepared.reader === this) this.#connection.setReader(this.#prepared, undefined);
  }
}

// The prototype of all iterators has `Symbol.iterator`, and helpers such as `toArray` where the engine has those.
Object.setPrototypeOf(RowIterator.prototype, Object.getPrototypeOf(Object.getPrototypeOf([].values())) as object);
