import { execFileSync } from 'node:child_process';
import { Parameters } from '../../../packages/bridge/src/node/sqlite/parameters.js';
import { type Command, nextCommand } from '../../../packages/bridge/src/node/sqlite/splitting.js';
import { Dice } from './random/dice.js';
import { describeWith } from './support/host.js';
import { node22, node22Toolchain } from './support/node22.js';

const dice = new Dice(Number(process.env.KORU_SEED ?? 1));
const several = (least: number, most: number, make: () => string) =>
  Array.from({ length: least + dice.below(most - least + 1) }, make);

const TRAPS = [';', "'", '"', '`', '[', ']', '--', '/*', '*', '/', '?', ':a', ' END; ', '\n', '\\', 'é'];
const PARAMETERS = ['?', '?', '?1', '?2', '?02', '?5', ':a', ':A', '@a', '$a', '#b', ':é$', '$a::b', "$a(';)", ':1'];

const noise = () => several(0, 4, () => dice.pick(TRAPS)).join('');
const quoted = (quote: string) => quote + noise().replaceAll(quote, quote + quote) + quote;
const name = () => dice.pick([() => quoted('"'), () => quoted('`'), () => `[${noise().replaceAll(']', '')}]`])();
const blank = () =>
  dice.pick([
    () => dice.pick([' ', '\t', '\r\n', '\f', ' \ufeff']),
    () => `/*${noise().replace(/\*\/+/g, '*')}*/`,
    () => `--${noise().replaceAll('\n', '')}\n`,
  ])();
/** Puts a comment or white space in place of each space, and spells some words in lower case. */
const words = (text: string) =>
  ` ${text} `.replace(/\w+/g, (it) => (dice.below(2) ? it : it.toLowerCase())).replace(/ /g, blank);

const value = () => dice.pick([() => quoted("'"), () => words('CASE WHEN 1 THEN end END'), () => "x'3b'"])();
const select = () => `${words('SELECT')}${value()}${words('AS')}${name()}${words('FROM t')}`;
const trigger = () =>
  words(`CREATE ${dice.pick(['', 'TEMP', 'TEMPORARY'])} TRIGGER`) +
  name() +
  words('AFTER INSERT ON t BEGIN') +
  several(1, 3, () => `${dice.pick([select, () => words('UPDATE t SET end =') + value()])()};`).join('') +
  words('END');
const statement = () =>
  dice.pick(['', '', ';', words('EXPLAIN'), words('EXPLAIN QUERY PLAN')]) +
  dice.pick([select, trigger, () => words('END'), () => words('CREATE VIRTUAL TABLE v USING fts5 ( a ; b )')])();

/** What an expression gives for each input in Node 22, where `db` has the table that the statements name. */
function inSqlite(inputs: unknown[], expression: string): unknown {
  const script = `const db = new (require('node:sqlite').DatabaseSync)(':memory:', { returnArrays: true, allowBareNamedParameters: false });
    db.exec('CREATE TABLE t (end)');
    const split = (sql) => { const first = sql && db.prepare(sql).sourceSQL; return first ? [first, ...split(sql.slice(first.length))] : []; };
    console.log(JSON.stringify(JSON.parse(require('node:fs').readFileSync(0, 'utf8')).map((it) => ${expression})));`;
  const options = { input: JSON.stringify(inputs), encoding: 'utf8' } as const;
  return JSON.parse(execFileSync(node22, ['--no-warnings', '-e', script], options));
}

function split(sql: string, from = 0): string[] {
  const command = nextCommand(sql, from);
  return command ? [sql.slice(from, command.end), ...split(sql, command.end)] : [];
}

describeWith(node22Toolchain, 'random SQL, read by the bridge and by SQLite', () => {
  it('is split into the same statements', () => {
    const texts = several(500, 500, () => several(1, 4, statement).join(';') + dice.pick(['', ';']));
    expect(texts.map((it) => split(it))).toEqual(inSqlite(texts, 'split(it)'));
  });

  it('has the same value at each parameter', () => {
    const calls = Array.from({ length: 500 }, () => {
      const uses = several(1, 6, () => dice.pick(PARAMETERS));
      const named = uses.filter((it) => it[0] !== '?').map((it) => [it, it]);
      const anonymous = uses.filter((it) => it === '?').map((_, index) => index);
      const sql = words('SELECT') + uses.map((it) => it + blank()).join(',');
      return { sql, args: [Object.fromEntries(named), ...anonymous] };
    });
    const rows = calls.map(({ sql, args }) => {
      const parameters = new Parameters(nextCommand(sql, 0) as Command);
      const values = parameters.valuesFor(args, {
        allowBareNamedParameters: false,
        allowUnknownNamedParameters: false,
      });
      return parameters.uses.map(({ index }) => values[index] ?? null);
    });
    expect(rows).toEqual(inSqlite(calls, 'db.prepare(it.sql).get(...it.args)'));
  });
});
