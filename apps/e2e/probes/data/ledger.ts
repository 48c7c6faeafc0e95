import type { Int } from '@koru/runtime';
import Dexie from 'dexie';
import * as keyval from 'idb-keyval';
import { openKysely } from './kysely.js';

/** A round writes this many rows to each library, and replaces those of the round before last but one. */
const ROWS = 12;
const KEPT_ROUNDS = 3;

interface Row {
  id: number;
  round: number;
  filling: string;
}

/** One library's copy of the rows. */
interface Book {
  /** In one transaction. */
  write(rows: Row[], round: number): Promise<unknown>;
  /** Every row, and the last round as the same transactions have noted it elsewhere. */
  read(): Promise<[Row[], number]>;
}

function rowsOf(round: number): Row[] {
  return Array.from({ length: ROWS }, (_, index) => ({
    id: (round % KEPT_ROUNDS) * ROWS + index,
    round,
    filling: `${round};`.repeat(index * 100),
  }));
}

function dexieBook(): Book {
  const database = new Dexie('ledger');
  database.version(1).stores({ rows: 'id, round', notes: '' });
  const [rows, notes] = [database.table<Row>('rows'), database.table<number>('notes')];
  return {
    write: (added, round) =>
      database.transaction('rw', rows, notes, async () => {
        for (const row of added) await rows.put(row);
        await notes.put(round, 'last');
      }),
    // Through the index, which must agree with the records.
    read: async () => [await rows.orderBy('round').toArray(), (await notes.get('last')) ?? 0],
  };
}

function keyvalBook(): Book {
  const store = keyval.createStore('ledger items', 'items');
  return {
    write: (rows, round) => keyval.setMany([...rows.map((it): [number, Row] => [it.id, it]), ['last', round]], store),
    read: async () => [
      (await keyval.values(store)).filter((it) => typeof it === 'object'),
      (await keyval.get('last', store)) ?? 0,
    ],
  };
}

async function kyselyBook(): Promise<Book> {
  const database = openKysely<{ rows: Row; rounds: { round: number } }>('ledger.db');
  const table = (name: string) => database.schema.createTable(name).ifNotExists().addColumn('round', 'integer');
  await table('rows')
    .addColumn('id', 'integer', (it) => it.primaryKey())
    .addColumn('filling', 'text')
    .execute();
  await table('rounds').execute();
  return {
    write: (rows, round) =>
      database.transaction().execute(async (it) => {
        for (const row of rows) await it.replaceInto('rows').values(row).execute();
        await it.deleteFrom('rounds').execute();
        await it.insertInto('rounds').values({ round }).execute();
      }),
    read: async () => [
      await database.selectFrom('rows').selectAll().execute(),
      (await database.selectFrom('rounds').selectAll().executeTakeFirst())?.round ?? 0,
    ],
  };
}

/**
 * Writes in rounds through Dexie, idb-keyval and Kysely, so that a test can kill it and see what is left. Its engine needs
 * a data directory.
 * @ToNativeClass
 */
export class Ledger {
  #books: Promise<[string, Book][]> | undefined;

  /** Goes on from what is stored, for ever. It gives the number of each round once all three have committed it. */
  async *write(): AsyncIterable<Int> {
    const books = (await this.#open()).map(([, book]) => book);
    const lasts = await Promise.all(books.map(async (book) => (await book.read())[1]));
    for (let round = Math.min(...lasts) + 1; ; round++) {
      await Promise.all(books.map((book, index) => round > (lasts[index] ?? 0) && book.write(rowsOf(round), round)));
      yield round;
    }
  }

  /** Says what is wrong: a round up to `atLeast` that is lost, or a transaction that is half there. Empty if nothing is. */
  async check(atLeast: Int): Promise<string> {
    const text = (rows: Row[]) =>
      rows
        .map(({ id, round, filling }) => `${id} ${round} ${filling}`)
        .sort()
        .join();
    for (const [name, book] of await this.#open()) {
      const [rows, last] = await book.read();
      if (last < atLeast) return `${name} ends at round ${last}, though ${atLeast} was committed.`;
      const rounds = Array.from({ length: Math.min(last, KEPT_ROUNDS) }, (_, back) => last - back);
      if (text(rows) !== text(rounds.flatMap(rowsOf))) return `${name} does not have the rows of round ${last}.`;
    }
    return '';
  }

  #open(): Promise<[string, Book][]> {
    return (this.#books ??= kyselyBook().then((Kysely) =>
      Object.entries({ Dexie: dexieBook(), 'idb-keyval': keyvalBook(), Kysely }),
    ));
  }
}
