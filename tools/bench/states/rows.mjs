// The rows of a state that changes, for any host.
import { run } from '../../checkout.mjs';
import { median, report } from '../measure.mjs';

/** How many rounds are timed at each size. As many come first, to warm up. */
const ROUNDS = { 1000: 200, 10_000: 41, 100_000: 7 };

const atEachSize = (change, title, target) =>
  [1000, 10_000, 100_000].map((records) => ({
    change,
    title,
    records,
    target: records === 10_000 ? target : undefined,
  }));

const ROWS = [
  ...atEachSize('record', 'one changed record', 0.1),
  ...atEachSize('insertion', 'an insertion at the front', 0.1),
  ...atEachSize('reversal', 'a reversed list'),
  ...atEachSize('new', 'a wholly new state', 1.2),
  { change: 'download', title: 'new objects, all but 7 equal to old ones', records: 10_000 },
  { change: 'entry', title: 'one changed entry of a Record', records: 10_000 },
  { change: 'frozen', title: 'one changed record of a frozen list', records: 10_000 },
  { change: 'inPlace', title: 'one record changed in place', records: 10_000 },
  { change: 'record', title: 'one changed record with checksStates', records: 10_000, checks: true },
];

const nameOf = ({ title, records }) => `${title}, at ${records.toLocaleString('en')} records`;

/** Runs a host's driver, and reports each row. KORU_ROWS is a regular expression that picks rows, for profiling. */
export function reportRows(host, [command, ...args], env) {
  const rows = ROWS.filter((row) => new RegExp(process.env.KORU_ROWS ?? '').test(nameOf(row)));
  const work = rows.map(({ change, records, checks = false }) => [change, records, checks, ROUNDS[records] * 2]);
  const options = { env: { ...process.env, ...env }, stdio: ['ignore', 'pipe', 'inherit'] };
  const lines = run(command, [...args, ...work.map((it) => it.join(':'))], options).split('\n');
  for (const [index, row] of rows.entries()) {
    const rounds = JSON.parse(lines[index]).slice(-ROUNDS[row.records]);
    const [ours, baseline] = [0, 1].map((side) => median(rounds.map((it) => it[side])));
    report(`${host}, ${nameOf(row)}`, { ours, baseline }, 'ms', row.target);
  }
}
