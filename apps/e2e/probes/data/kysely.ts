import {
  CompiledQuery,
  type DatabaseConnection,
  type Driver,
  Kysely,
  type QueryResult,
  SqliteAdapter,
  SqliteIntrospector,
  SqliteQueryCompiler,
} from 'kysely';
import type { DatabaseSync } from 'node:sqlite';

class Connection implements DatabaseConnection {
  constructor(readonly database: DatabaseSync) {}

  async executeQuery<Row>({ sql, parameters }: CompiledQuery): Promise<QueryResult<Row>> {
    const statement = this.database.prepare(sql);
    if (statement.columns().length > 0) return { rows: statement.all(...parameters) as Row[] };
    const { changes, lastInsertRowid } = statement.run(...parameters);
    return { rows: [], numAffectedRows: BigInt(changes), insertId: BigInt(lastInsertRowid) };
  }

  async *streamQuery<Row>({ sql, parameters }: CompiledQuery): AsyncIterableIterator<QueryResult<Row>> {
    for (const row of this.database.prepare(sql).iterate(...parameters)) yield { rows: [row as Row] };
  }
}

/** There is one connection, so each user of it waits for the one before. */
function driverFor(path: string): Driver {
  let connection: Connection;
  let lastUse = Promise.resolve();
  let release: () => void;
  const running = (sql: string) => async (it: DatabaseConnection) =>
    void (await it.executeQuery(CompiledQuery.raw(sql)));
  return {
    async init() {
      // Imported only now, so that the probes still load in Node 20.
      const { DatabaseSync } = await import('node:sqlite');
      connection = new Connection(new DatabaseSync(path));
    },
    acquireConnection: () =>
      new Promise((acquire) => {
        lastUse = lastUse.then(() => new Promise((resolve) => ((release = resolve), acquire(connection))));
      }),
    releaseConnection: async () => release(),
    beginTransaction: running('begin'),
    commitTransaction: running('commit'),
    rollbackTransaction: running('rollback'),
    destroy: async () => connection.database.close(),
  };
}

/** Kysely on `node:sqlite`. The database is opened by the first query. */
export function openKysely<Schema>(path: string): Kysely<Schema> {
  return new Kysely<Schema>({
    dialect: {
      createAdapter: () => new SqliteAdapter(),
      createDriver: () => driverFor(path),
      createIntrospector: (database) => new SqliteIntrospector(database),
      createQueryCompiler: () => new SqliteQueryCompiler(),
    },
  });
}
