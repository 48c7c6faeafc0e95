import { mkdirSync, renameSync, rmSync, symlinkSync } from 'node:fs';
import { setTimeout } from 'node:timers/promises';
import { readText } from '../../src/basics/text.js';
import { generate, TARGETS, watch } from '../../src/index.js';
import { Cache } from '../../src/pipeline/cache.js';
import { follow } from '../../src/pipeline/follow.js';
import { Workspace } from '../support/workspace.js';

const shop = (members) =>
  `import type { Item } from '../base/item.js';\n/** @ToNativeClass */ export class Shop { item?: Item; ${members} }`;

it('follows edits, new folders and imported projects, survives errors, and rewrites only what changed', async () => {
  const workspace = new Workspace({ 'lib/index.ts': shop(''), 'base/item.ts': 'export interface Item { a: string }' });
  const results = [];
  const watcher = watch({ sourceDir: workspace.path('lib'), outDir: workspace.path('out') }, (result) =>
    results.push(result),
  );
  const after = async (files, isAwaited = (result) => result.written.length > 0) => {
    results.length = 0;
    workspace.write(files);
    while (!results.some(isAwaited)) await setTimeout(10);
    return results.find(isAwaited);
  };

  try {
    expect((await after({})).written).toEqual(['api.json', 'ts/index.ts']);
    expect((await after({ 'lib/index.ts': shop('open( }') }, ({ ok }) => !ok)).diagnostics[0].code).toBe(1005);
    await after({ 'lib/index.ts': shop('open() {}') });
    expect(workspace.read('out/ts/index.ts')).toContain('open(): void');

    expect((await after({ 'base/item.ts': 'export interface Item { b: string }' })).written).toEqual(['api.json']);

    mkdirSync(workspace.path('lib/more'));
    await after({}, ({ ok }) => ok);
    await after({ 'lib/more/till.ts': '/** @ToNativeClass */ export class Till {}' });
    expect(workspace.read('out/ts/index.ts')).toContain('TillNative');

    rmSync(workspace.path('lib/more'), { recursive: true });
    await after({});
    expect(workspace.read('out/ts/index.ts')).not.toContain('TillNative');
  } finally {
    await watcher.close();
  }
}, 60_000);

describe('a watched module ends as a cold run would', () => {
  const annotated = (from) =>
    `import { type Item, label } from '${from}';\n/** @ToNativeClass */ export class Shop { item?: Item; label() { return label; } }`;
  const item = (field) => `export interface Item { ${field}: string }\nexport const label: string = '${field}';`;
  const mentions = (text) => (result) => result.ok && JSON.stringify(result.api).includes(text);
  const hasFailed = ({ ok }) => !ok;

  /** Each step changes the disk, and says which result it must lead to. No step waits for a time. */
  async function following(files, steps, more = {}) {
    const workspace = new Workspace(files);
    const options = { sourceDir: workspace.path('lib'), outDir: workspace.path('out'), ...more };
    const results = [];
    const watcher = watch(options, (result) => results.push(result));
    try {
      for (const [change, isAwaited] of steps(workspace)) {
        results.length = 0;
        change();
        while (!results.some(isAwaited)) await setTimeout(10);
      }
    } finally {
      await watcher.close();
    }
    expect(await generate({ ...options, check: true })).toMatchObject({ ok: true });
  }

  it.each([
    [
      'an imported folder is deleted and restored',
      { 'lib/index.ts': annotated('../base/deep/item.js'), 'base/deep/item.ts': item('first') },
      (it) => [
        [() => {}, mentions('first')],
        [() => rmSync(it.path('base'), { recursive: true }), hasFailed],
        [() => it.write({ 'base/deep/item.ts': item('second') }), mentions('second')],
        [() => it.write({ 'base/deep/item.ts': item('third') }), mentions('third')],
      ],
    ],
    [
      'an imported folder is made after its import, and then exchanged for another',
      { 'lib/index.ts': annotated('../base/deep/item.js'), 'other/deep/item.ts': item('second') },
      (it) => [
        [() => {}, hasFailed],
        [() => it.write({ 'base/deep/item.ts': item('first') }), mentions('first')],
        [
          () => (renameSync(it.path('base'), it.path('old')), renameSync(it.path('other'), it.path('base'))),
          mentions('second'),
        ],
        [() => it.write({ 'base/deep/item.ts': item('third') }), mentions('third')],
      ],
    ],
    [
      'a new folder of sources has a dot in its name',
      { 'lib/index.ts': '/** @ToNativeClass */ export class Shop {}' },
      (it) => [
        [() => {}, mentions('Shop')],
        [() => it.write({ 'lib/api.v2/till.ts': '/** @ToNativeClass */ export class Till {}' }), mentions('Till')],
      ],
    ],
    [
      'the module itself comes late, and a tsconfig and the file that it extends later still',
      { 'base/item.ts': item('first') },
      (it) => [
        [() => {}, hasFailed],
        [() => it.write({ 'lib/index.ts': annotated('@base') }), ({ diagnostics }) => diagnostics[0]?.code === 1006],
        [
          () => it.write({ 'tsconfig.json': '{ "extends": "./conf/a.json" }' }),
          ({ diagnostics }) => diagnostics[0]?.code === 1002,
        ],
        [
          () => it.write({ 'conf/a.json': '{ "compilerOptions": { "paths": { "@base": ["../base/item.ts"] } } }' }),
          mentions('first'),
        ],
      ],
    ],
    [
      'a source is a link to a file elsewhere',
      { 'lib/index.ts': annotated('./item.js'), 'far/item.ts': item('first') },
      (it) => [
        [() => {}, hasFailed],
        [() => symlinkSync(it.path('far/item.ts'), it.path('lib/item.ts')), mentions('first')],
        [() => it.write({ 'far/item.ts': item('second') }), mentions('second')],
      ],
    ],
  ])('when %s', (_, files, steps) => following(files, steps), 300_000);

  it('when a package is replaced after its lockfile, and when a package that only it imports comes and changes', () => {
    const bundled = (workspace, text) => (result) =>
      result.ok && workspace.read('out/kotlin/src/source-map/koru-bundle.js').includes(text);
    const packageOf = (name, source, field) => ({
      [`node_modules/${name}/package.json`]: JSON.stringify({ name, main: 'dist/main.js', types: 'dist/main.d.ts' }),
      [`node_modules/${name}/dist/main.js`]: source,
      [`node_modules/${name}/dist/main.d.ts`]: `export interface Item { ${field}: string }\nexport const label: string;`,
    });
    const files = { 'lib/index.ts': annotated('goods'), ...packageOf('goods', "export const label = 'one';", 'first') };
    const steps = (it) => [
      [() => {}, mentions('first')],
      // The edit shows when the watcher has dealt with the lockfile.
      [
        () => it.write({ 'package-lock.json': '{}', 'lib/till.ts': '/** @ToNativeClass */ export class Till {}' }),
        mentions('Till'),
      ],
      [() => it.write(packageOf('goods', "export { label } from 'inner';", 'second')), hasFailed],
      [() => it.write(packageOf('inner', "export const label = 'from inner';", 'none')), bundled(it, 'from inner')],
      [
        () => it.write({ 'node_modules/inner/dist/main.js': "export const label = 'patched';" }),
        bundled(it, 'patched'),
      ],
    ];
    return following(files, steps, { targets: ['kotlin'] });
  }, 300_000);
});

it('runs again for a file that changed during the first run, before any folder was watched', async () => {
  const workspace = new Workspace({ 'note.txt': 'first' });
  const seen = [];
  const run = async () => {
    const text = readText(workspace.path('note.txt'));
    if (text === 'first') workspace.write({ 'note.txt': 'the second' });
    return text;
  };
  const watcher = follow({ run, isOutput: () => false, onResult: (text) => seen.push(text) });
  while (seen.length < 2) await setTimeout(10);
  await watcher.close();
  expect(seen.slice(0, 2)).toEqual(['first', 'the second']);
}, 60_000);

it('emits nothing again while the API and the options stay, and gives what a cold run does', async () => {
  const source = (lead, body, more = '') =>
    `${lead}export interface Data { a: string }\n/** @ToNativeClass */ export class Shop { get(data: Data): string { ${body} } ${more} }`;
  const workspace = new Workspace({});
  const cache = new Cache();
  const isReusedAfter = async (text, more = {}) => {
    workspace.write({ 'lib/index.ts': text });
    const options = { sourceDir: workspace.path('lib'), outDir: workspace.path('out'), targets: TARGETS, ...more };
    const { emission } = cache;
    const { diagnostics } = await generate(options, cache);
    // The name Data is Foundation's too, and its warning must follow it to its line.
    expect(diagnostics.map(({ code }) => code)).toContain(4009);
    expect(await generate({ ...options, check: true })).toMatchObject({ ok: true, diagnostics });
    return cache.emission === emission;
  };

  expect([
    await isReusedAfter(source('', "return 'a';")),
    await isReusedAfter(source('\n\n', 'return (1).toLocaleString();')),
    await isReusedAfter(source('', "return 'a';"), { kotlinPackage: 'com.shop' }),
    await isReusedAfter(source('', "return 'a';", 'open() {}'), { kotlinPackage: 'com.shop' }),
  ]).toEqual([false, true, false, false]);
}, 120_000);
