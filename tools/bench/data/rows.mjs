// The rows of the databases and storages, for any host.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { compare, report } from '../measure.mjs';

const [SMALL, LARGE, ROUNDS] = [1000, 100_000, 9];

/** Starts a host's driver, whose last argument is an empty folder, and reports each row. */
export async function reportRows(host, [command, ...args], env = {}) {
  const data = mkdtempSync(join(tmpdir(), 'koru-bench-'));
  const driver = spawn(command, [...args, data], {
    env: { ...process.env, ...env },
    stdio: ['pipe', 'pipe', 'inherit'],
  });
  const ended = once(driver, 'exit');
  const answers = createInterface({ input: driver.stdout })[Symbol.asyncIterator]();

  /** Gives the milliseconds of the work, and checks the count that it has reached. */
  async function time(storage, work, records, count = records) {
    driver.stdin.write(`${storage} ${work} ${records} ${count}\n`);
    const { value = '' } = await answers.next();
    const [reached, milliseconds] = value.split(' ').map(Number);
    if (reached !== count) throw new Error(`${work} gave "${value}", not ${count}.`);
    return milliseconds;
  }

  /** Reports the time of one operation with many records, against that with few. */
  async function reportGrowth(row, storage, work, count) {
    const each = (records) => async () => (await time(storage, work, records, count)) / count;
    report(`${host}, ${row}`, await compare(ROUNDS, each(LARGE), each(SMALL)), 'ms', 2);
  }

  try {
    for (const records of [SMALL, LARGE]) await time('sqlite', 'fill', records);
    await reportGrowth('a small write to IndexedDB at 50 MB, against 0.5 MB', 'sqlite', 'write', 200);
    await reportGrowth(
      'opening IndexedDB and reading by an index, 100,000 records against 1,000',
      'sqlite',
      'find',
      50,
    );

    for (const [storage, name] of Object.entries({ sqlite: 'KoruSQLiteStorage', file: 'KoruFileStorage' })) {
      for (const records of [SMALL, LARGE]) await time(storage, 'fillItems', records);
      await reportGrowth(`a small write to ${name} at 50 MB, against 0.5 MB`, storage, 'writeItems', 500);
    }

    const inserts = ['insert', 'insertNatively'].map((work) => () => time('sqlite', work, SMALL, 10_000));
    report(`${host}, 10,000 inserts through node:sqlite, against native code`, await compare(ROUNDS, ...inserts), 'ms');
  } finally {
    driver.stdin.end();
    await ended;
    rmSync(data, { recursive: true });
  }
}
