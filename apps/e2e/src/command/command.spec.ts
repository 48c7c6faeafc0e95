import { codeBlocks } from '../support/docs.js';
import { Folder } from '../support/folder.js';
import { MONEY, ORDERS } from '../support/shop.js';
import { expectRefusal } from '../support/workspace.js';

const SHOP = `${MONEY}\n/** @ToNativeClass */${ORDERS}`;
const withRefund = (text) => text.replace('closed = false;', '$&\n  async refund() {}');

function shop(name) {
  return new Folder(name).useCheckoutPackages().write({ 'shop/index.ts': SHOP });
}

describe('koru generate', () => {
  const generate = 'koru generate shop --out out';
  let folder, output;

  beforeAll(() => {
    folder = shop('command');
    output = folder.run(generate);
  });
  afterEach(() => folder.write({ 'shop/index.ts': SHOP }));

  it('says what it wrote and what to do next, without colour', () => {
    expect(output).toMatch(
      /^Generated 1 wrapper in out \(\d+ written, 0 removed, 0 unchanged\)\.\n {2}ts\/index\.ts +Import/,
    );
    expect(output).not.toContain('\x1b');
  });

  it('reports stale output with --check, and leaves it', () => {
    folder.edit('shop/index.ts', withRefund);
    expectRefusal(folder, `${generate} --check`, /KORU5003/);
    expect(folder.read('out/api.json')).not.toContain('refund');
  });

  it.each([
    ['a syntax error', `${SHOP}\nconst = ;`, /index\.ts:\d+:\d+ - error KORU1005/],
    [
      'an unresolved import',
      SHOP.replace(MONEY, "import type { Price } from 'gone';"),
      /index\.ts:\d+:\d+ - error KORU1006/,
    ],
    ['no annotation', 'export class Plain {}', /KORU1007/],
  ])('reports %s, and keeps the last output', (_, source, message) => {
    const before = folder.read('out/api.json');
    expectRefusal(folder.write({ 'shop/index.ts': source }), generate, message);
    expect(folder.read('out/api.json')).toBe(before);
  });

  it.each([
    ['koru generate nowhere --out other', /KORU1001/, 1],
    ['koru generate shop --out other --targets rust', /KORU1003.*rust/, 1],
    ['koru generate shop --out other --edition 3', /KORU1003.*no edition "3"/, 1],
    ['koru generate shop', /--out/, 2],
    ['koru generate shop --out other --check --watch', /not both/, 1],
    ['koru init', /no package\.json/, 1],
  ])('refuses `%s`', (command, message, status) => {
    expectRefusal(folder, command, message, status);
    expect(folder.has('other')).toBe(false);
  });
});

it('koru generate ends with what each wrapper lost, and --strict refuses that', () => {
  const folder = new Folder('losses').useCheckoutPackages().write({
    'lib/index.ts': '/** @ToNativeClass */ export class Tags { size = 0; add(tag: symbol): void {} }',
  });
  const generate = 'koru generate lib --out out --targets swift';
  expectRefusal(folder, `${generate} --strict`, /index\.ts:1:\d+ - error KORU4001/);
  expect(folder.has('out')).toBe(false);
  expect(folder.run(generate)).toMatch(/\nTagsNative: 1 of 2 members\n/);
});

it('koru generate --watch survives an error, and rewrites only what changed', async () => {
  const folder = shop('watch');
  const watcher = folder.start('koru generate shop --out out --watch');
  try {
    await watcher.prints(/Generated 1 wrapper[^]*Watching/);
    folder.write({ 'shop/index.ts': `${SHOP}\nconst = ;` });
    await watcher.prints(/KORU1005[^]*Watching/);
    folder.write({ 'shop/index.ts': SHOP });
    await watcher.prints(/\(0 written, 0 removed, \d+ unchanged\)/);
    folder.write({ 'shop/index.ts': withRefund(SHOP) });
    await watcher.prints(/\([1-9]\d* written/);
    expect(folder.read('out/api.json')).toContain('refund');
  } finally {
    await watcher.stop();
  }
});

describe('koru diff, as docs/command.md shows it', () => {
  const [before, after, report] = codeBlocks('docs/command.md')
    .filter(({ language }) => ['ts', 'text'].includes(language))
    .slice(-3);
  let folder;

  beforeAll(() => {
    folder = new Folder('diff').useCheckoutPackages().write({ 'v1/index.ts': before.text, 'v2/index.ts': after.text });
    folder.run(
      'koru generate v1 --out old --name Shop --edition 2 && koru generate v2 --out new --name Shop --edition 2',
    );
  });

  it('lists the changes, and fails on a break', () => {
    expect(folder.attempt('koru diff old/api.json new/api.json')).toEqual({ status: 1, output: report.text });
  });

  it('prints JSON, and succeeds without a break', () => {
    expect(JSON.parse(folder.run('koru diff old/api.json old/api.json --json'))).toEqual({
      breaking: false,
      changes: [],
    });
  });

  it('has another status for a file that it cannot read', () => {
    expectRefusal(folder, 'koru diff old/api.json v1/index.ts', /v1\/index\.ts is not JSON/, 2);
  });
});

it('the graph plugin, init and --help load no compiler', () => {
  const folder = shop('loading').write({
    'loaded.cjs': `
      const code = require('node:path').dirname(require.resolve('koru'));
      for (const entry of ['plugin', 'generators/init/generator', 'cli/init']) require(code + '/' + entry);
      require(code + '/cli/main').main(['--help']);
      console.log(Object.keys(require.cache).join('\\n'));`,
  });
  const output = folder.run('node loaded.cjs');
  expect(output).toContain('koru generate <dir> --out <dir>');
  expect(output).not.toContain('ts-morph');
});
