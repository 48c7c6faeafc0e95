import { type Generated, type Kysely, type Migration, Migrator, sql } from 'kysely';
import type { DatabaseSync } from 'node:sqlite';
import { expecting, hex, type Probe, thrownBy, utf8 } from '../outcome.js';
import { openKysely } from './kysely.js';

/** JSON that tells apart what plain JSON would not. */
function shown(value: unknown): string {
  return JSON.stringify(value, (_, it: unknown) => {
    if (it instanceof Uint8Array) return `bytes ${hex(it)}`;
    if (typeof it === 'bigint') return `${it}n`;
    return it === undefined || (typeof it === 'number' && !Number.isFinite(it)) ? String(it) : it;
  });
}

/** What a call gives, or all that Node documents of what it throws. */
function outcome(call: () => unknown): unknown {
  try {
    return call();
  } catch (error) {
    const { name, message, code, errcode, errstr } = error as Error & Record<string, unknown>;
    return [name, code, message, errcode, errstr].filter((it) => it !== undefined).join(' | ');
  }
}

const outcomes = (...calls: (() => unknown)[]) => calls.map(outcome);
const codeOf = (call: () => unknown) => String(outcome(call)).split(' | ')[1] ?? 'nothing';

interface Shop {
  customer: { id: Generated<number>; name: string; city: string | null };
  purchase: { id: Generated<number>; customer: number; cents: number };
}

const MIGRATIONS: Record<string, Migration> = {
  '1-tables': {
    async up({ schema }: Kysely<unknown>) {
      await schema
        .createTable('customer')
        .addColumn('id', 'integer', (it) => it.primaryKey())
        .addColumn('name', 'text', (it) => it.notNull().unique())
        .execute();
      await schema
        .createTable('purchase')
        .addColumn('id', 'integer', (it) => it.primaryKey())
        .addColumn('customer', 'integer', (it) => it.references('customer.id').onDelete('cascade'))
        .addColumn('cents', 'integer')
        .execute();
    },
  },
  '2-city': {
    up: ({ schema }: Kysely<unknown>) => schema.alterTable('customer').addColumn('city', 'text').execute(),
  },
};

async function kysely() {
  const migrator = (db: Kysely<Shop>) => new Migrator({ db, provider: { getMigrations: async () => MIGRATIONS } });
  const first = openKysely<Shop>('shop.db');
  const seen: unknown[] = [await migrator(first).migrateTo('1-tables')];
  const customers = [{ name: 'Ann' }, { name: 'Bo' }];
  seen.push(await first.insertInto('customer').values(customers).returning('id').execute());
  await first.destroy();

  const db = openKysely<Shop>('shop.db');
  seen.push(await migrator(db).migrateToLatest());
  const buy = (it: Kysely<Shop>, customer: number, cents: number) =>
    it.insertInto('purchase').values({ customer, cents }).execute();
  await Promise.all([1, 2, 1].map((id, index) => db.transaction().execute((it) => buy(it, id, 100 * index + 50))));
  seen.push(await thrownBy(() => db.transaction().execute((it) => buy(it, 1, 7).then(() => buy(it, 9, 7)))));
  seen.push(await db.updateTable('customer').set({ city: 'Oslo' }).where('name', 'like', 'A%').execute());
  const totals = db
    .selectFrom('customer')
    .innerJoin('purchase', 'purchase.customer', 'customer.id')
    .select(['name', 'city', sql<number>`sum(cents)`.as('total')])
    .groupBy('name')
    .orderBy('name')
    .limit(5);
  seen.push(await totals.execute());
  await db.deleteFrom('customer').where('id', '=', 1).execute();
  for await (const row of db.selectFrom('purchase').selectAll().stream()) seen.push(row);
  await db.destroy();
  return shown(seen);
}

/** Node 20 has no `node:sqlite`, so it is imported only when this group runs. */
export async function sqlite(): Promise<Record<string, Probe>> {
  const { DatabaseSync, StatementSync, backup } = await import('node:sqlite');

  const inMemory = (use: (db: DatabaseSync) => unknown, options = {}) => {
    return () => {
      using db = new DatabaseSync(':memory:', options);
      db.exec(
        "CREATE TABLE item (id INTEGER PRIMARY KEY, name TEXT UNIQUE); INSERT INTO item VALUES (1, 'a'), (2, 'b')",
      );
      return shown(use(db));
    };
  };
  /** Koru refuses each of the inputs, where Node would go on. */
  const refusing = <T>(code: string, inputs: T[], use: (db: DatabaseSync, input: T) => unknown) =>
    expecting(
      shown(inputs.map(() => code)),
      inMemory((db) => inputs.map((it) => codeOf(() => use(db, it)))),
    );

  return {
    values: inMemory((db) => {
      const echo = db.prepare('SELECT ?1 AS value, typeof(?1) AS type');
      const views = [new Uint8Array(), Uint8Array.of(0, 1, 255).subarray(1), Uint16Array.of(258)];
      const numbers = [0, 1, -1.5, 2 ** 53, 1e300, Infinity, NaN, 7n, 2n ** 53n - 1n];
      const refused = [2n ** 53n, 2n ** 63n, undefined, true, Symbol.iterator];
      return [null, '', 'é😀\n', ...numbers, ...views, new DataView(new ArrayBuffer(1)), ...refused].map((it) =>
        outcome(() => echo.get(it)),
      );
    }),
    rows: inMemory((db) => {
      const row = db.prepare('SELECT 1 AS a, 2 AS a, 3 AS __proto__, 4 + 1').get();
      const none = db.prepare('SELECT * FROM item WHERE id > 2');
      return [Object.entries(row ?? {}), Object.getPrototypeOf(row), none.get(), none.all()];
    }),
    bigInts: inMemory((db) => {
      const insert = db.prepare('INSERT INTO item VALUES (?, NULL)');
      const select = db.prepare('SELECT id, 0.5 FROM item ORDER BY id');
      const before = insert.run(-(2n ** 63n));
      for (const it of [insert, select]) it.setReadBigInts(true);
      select.setReturnArrays(true);
      return [before, insert.run(2n ** 63n - 1n), select.all(), select.get(), [...select.iterate()]];
    }),
    optionsForStatements: inMemory((db) => db.prepare('SELECT id, :a FROM item').get({ a: 1, ':b': 2 }), {
      readBigInts: true,
      returnArrays: true,
      allowBareNamedParameters: false,
      allowUnknownNamedParameters: true,
    }),
    parameters: inMemory(
      (db) => {
        const select = (list: string, ...values: unknown[]) =>
          outcome(() => db.prepare(`SELECT ${list}`).get(...values));
        const strict = db.prepare('SELECT :a');
        strict.setAllowBareNamedParameters(false);
        return [
          select('?, ?', 1),
          select('?', 1, 2),
          select('?3, ?1, ?', 1, 2, 3, 4),
          select('?2, ?1', { '?1': 'a', 2: 'b' }),
          select(':a, ?, @b, $c, :a, ?', { a: 1, '@b': 2, c: 3 }, 4, 5),
          select(':a, ?1, ?', 1),
          select(':a', 1),
          select(':a, $a', { ':a': 1 }),
          select(':a', { b: 1 }),
          select(':a', { a: {} }),
          select("'?', ? AS \":b\" /* ? */, $é::x(';) -- ?", { "é::x(';)": 2 }, 1),
          outcomes(
            () => strict.get({ a: 1 }),
            () => strict.get({ ':a': 1 }),
            () => strict.get(),
            () => (strict.setAllowUnknownNamedParameters(true), strict.get({ a: 1 })),
          ),
        ];
      },
      { returnArrays: true },
    ),
    texts: inMemory((db) => {
      const statement = db.prepare(" /* a */ SELECT ?, ?, ?, ?, ?, ?, :a, ':a', :a; SELECT 2");
      const before = statement.expandedSQL;
      statement.get({ a: 5n }, 1, 0.1, 1e21, "it's", Uint8Array.of(171), null);
      return [statement.sourceSQL, before, statement.expandedSQL, outcome(() => db.prepare('-- nothing').run())];
    }),
    columns: inMemory((db) => [
      ['SELECT *, 1 AS one FROM item LIMIT ?', 'DELETE FROM item RETURNING name', 'DELETE FROM item'].map((it) =>
        Array.from(db.prepare(it).columns(), ({ name }) => name),
      ),
      db.prepare('SELECT count(*) FROM item').get(),
    ]),
    manyStatementsInOneText: inMemory((db) => {
      db.exec(`;; CREATE TABLE "lo;g" ([end] TEXT); -- ; '
        CREATE TRIGGER noted AFTER INSERT ON item BEGIN
          INSERT INTO \`lo;g\` VALUES (CASE new.id WHEN 3 THEN 'three;' ELSE 'it''s' END);
          UPDATE "lo;g" SET end = end || CASE WHEN 1 THEN '!' END;
        END /* ; */ ; SELECT * FROM item; INSERT INTO item VALUES (3, 'c'); INSERT INTO item VALUES (4, 'd') /* open`);
      const failure = outcome(() => db.exec('DELETE FROM item WHERE id = 1; nonsense; DELETE FROM item'));
      return [db.prepare('SELECT * FROM "lo;g"').all(), failure, db.prepare('SELECT id FROM item ORDER BY id').all()];
    }),
    iteration: inMemory((db) => {
      const select = db.prepare('SELECT id FROM item WHERE id >= ? ORDER BY id');
      const [whole, stopped] = [select.iterate(2), db.prepare('SELECT id FROM item ORDER BY id').iterate()];
      const steps = [whole.next(), whole.next(), stopped.next(), stopped.return?.(), stopped.next()];
      const failing = db.prepare("SELECT json(iif(id = 1, '1', '{')) AS it FROM item ORDER BY id").iterate();
      const failure = [failing.next().value, outcome(() => failing.next())];
      const again = [...select.iterate(1)];
      // SQLite drops no table that a statement is still reading.
      db.exec('DROP TABLE item');
      return [steps.map((it) => [it?.done, it?.value]), failure, again];
    }),
    statementsThatAreNeverFreed: inMemory((db) => {
      const rows = db.prepare('SELECT id FROM item ORDER BY id').iterate();
      const first = rows.next().value;
      const statements = Array.from({ length: 300 }, (_, index) => db.prepare(`SELECT ${index} + ? AS sum`));
      return [first, statements.reduce((sum, it) => sum + Number(it.get(1)?.sum), 0), [...rows]];
    }),
    transactions: inMemory((db) => {
      const states = ['BEGIN', 'DELETE FROM item', 'ROLLBACK', 'SAVEPOINT a', 'RELEASE a'].map(
        (it) => (db.exec(it), db.isTransaction),
      );
      return [states, db.prepare("UPDATE item SET name = name || '!'").run(), outcome(() => db.exec('COMMIT'))];
    }),
    failures: inMemory((db) => {
      db.exec('CREATE TABLE part (item REFERENCES item, size NOT NULL)');
      const insert = db.prepare('INSERT INTO part VALUES (?, ?)');
      return outcomes(
        () => db.prepare('SELECT * FROM missing'),
        () => db.exec("INSERT INTO item VALUES (3, 'a')"),
        () => db.exec("INSERT INTO item VALUES ('x', 'x')"),
        () => insert.run(9, 1),
        () => insert.run(1, null),
        () => insert.run(1, 1),
        () => db.exec(1 as never),
        () => insert.setReadBigInts(1 as never),
        () => new StatementSync(),
        () => new DatabaseSync(undefined),
        () => new DatabaseSync('a\0b'),
        () => new DatabaseSync(':memory:', null),
        () => new DatabaseSync(':memory:', { readOnly: 1 }),
        () => new DatabaseSync(':memory:', { timeout: 0.5 }),
      );
    }),
    withoutForeignKeys: inMemory(
      (db) => [db.prepare('PRAGMA foreign_keys').get(), db.prepare('PRAGMA busy_timeout').get()],
      { enableForeignKeyConstraints: false, timeout: 25 },
    ),
    openingAndClosing() {
      const db = new DatabaseSync(':memory:', { open: false });
      const closed = () => outcomes(...[() => db.isOpen, () => db.isTransaction, () => db.exec(''), () => db.close()]);
      const before = closed();
      db.open();
      const statement = db.prepare('SELECT 1');
      const rows = statement.iterate();
      const open = [db.isOpen, db.location(), outcome(() => db.open())];
      db[Symbol.dispose]();
      db[Symbol.dispose]();
      const after = closed();
      db.open();
      const stale = outcomes(...[() => statement.get(), () => statement.sourceSQL, () => rows.next()]);
      db.close();
      return shown([before, open, after, stale]);
    },
    files() {
      {
        using db = new DatabaseSync('./notes é.db');
        db.exec("PRAGMA journal_mode = WAL; CREATE TABLE note (text); INSERT INTO note VALUES ('kept'); VACUUM");
      }
      using db = new DatabaseSync(utf8('notes é.db'), { readOnly: true });
      return shown([
        db.location()?.endsWith('.db'),
        db.prepare('SELECT * FROM note').all(),
        outcome(() => db.exec('DELETE FROM note')),
        codeOf(() => new DatabaseSync('missing.db', { readOnly: true })),
      ]);
    },
    kysely,
    pathsThatAreRefused: refusing(
      'KORU_DATA_PATH',
      ['../a.db', 'a/../../a.db', '/a.db', 'file:a.db', 'a\\b', 'koru.lock', './IndexedDB/a', 'a/../indexeddb'],
      (_, path) => new DatabaseSync(path),
    ),
    sqlThatIsRefused: refusing(
      'KORU_DATA_PATH',
      [
        "ATTACH ':memory:' AS other",
        "SELECT 1;\ufeff/**/aTtAcH':memory:'AS other",
        "SELECT $a(');ATTACH ':memory:' AS other --')",
        "VACUUM main/**/INTO ':memory:'",
        "EXPLAIN QUERY PLAN PRAGMA main . 'Temp_Store_Directory'",
        'PRAGMA [data_store_directory]',
      ],
      (db, text) => db.exec(text),
    ),
    whatIsMissing: refusing<(db: DatabaseSync) => unknown>(
      'KORU_SQLITE_UNSUPPORTED',
      [
        (db) => db.function('one', () => 1),
        (db) => db.aggregate('all', {}),
        (db) => db.createSession(),
        (db) => db.loadExtension('none'),
        (db) => db.prepare('SELECT "LOAD_extension" /**/ (?)'),
      ],
      (db, use) => use(db),
    ),
    backup: expecting('NotSupportedError', () => thrownBy(() => backup(new DatabaseSync('', { open: false }), 'b.db'))),
  };
}
