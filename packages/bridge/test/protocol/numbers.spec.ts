import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Kind, ServiceVersion } from '../../src/wire/protocol.js';

const root = join(__dirname, '../../../..');
const docs = readFileSync(join(root, 'docs/bridge.md'), 'utf-8');

/** The object of an enum also has each name under its number. */
const membersOf = (table) => Object.fromEntries(Object.entries(table).filter(([, it]) => typeof it === 'number'));

it('gives Swift and Kotlin the numbers of the bridge', () => {
  const result = spawnSync(process.execPath, ['tools/build/protocol.mjs', '--check'], { cwd: root, encoding: 'utf-8' });
  expect(result).toMatchObject({ stderr: '', status: 0 });
});

it.each([
  ['kinds of message', /^\| (?<number>\d+) +\| `(?<name>[A-Z_]+)`/gm, Kind, { PACKED: Kind.PACKED }],
  ['services', /^\| `(?<name>\w+)` +\| (?<number>\d+) +\|/gm, ServiceVersion, {}],
])('lists the %s in docs/bridge.md', (_, row, table, unlisted) => {
  const rows = Array.from(docs.matchAll(row), ({ groups }) => [groups.name, Number(groups.number)]);
  expect({ ...unlisted, ...Object.fromEntries(rows) }).toEqual(membersOf(table));
});
