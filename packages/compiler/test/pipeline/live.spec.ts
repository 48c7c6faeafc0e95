import { EventEmitter, once } from 'node:events';
import { renameSync } from 'node:fs';
import { Bundler } from '../../src/bundle/bundler.js';
import { buildSourceFor } from '../../src/pipeline/build-for.js';
import { Cache } from '../../src/pipeline/cache.js';
import { LiveModule } from '../../src/pipeline/live.js';
import { checkOptions } from '../../src/pipeline/options.js';
import { readSource } from '../../src/pipeline/reading.js';
import { parseWire } from '../../src/wire/record-file.js';
import { Workspace } from '../support/workspace.js';

const index = (body: string, top = '') => `import { work } from './work.js';
import { size } from 'sizes';
${top}
/** @ToNativeFunction */
export function run(list: number[]): number { ${body}; return work(list) + size(); }`;
const work = (body: string) => `export function work(list: number[]): number { ${body}; return list.length; }`;

const workspace = new Workspace({
  'lib/index.ts': index(''),
  'lib/work.ts': work(''),
  'node_modules/sizes/package.json': '{ "name": "sizes", "type": "module", "main": "index.js" }',
  'node_modules/sizes/index.d.ts': 'export function size(): number; export function coded(): string;',
  'node_modules/sizes/index.js': "export * from './bytes.js';",
  'node_modules/sizes/bytes.js': "export const size = () => Buffer.from('a').length, coded = () => btoa('a');",
});
const options = { sourceDir: workspace.path('lib'), outDir: workspace.path('out'), name: 'Lib', targets: ['swift'] };
let wire;

beforeAll(async () => {
  await workspace.generate(options);
  wire = parseWire(workspace.read('out/.koru-wire.json'));
}, 120_000);

describe('a build for a reload', () => {
  const bundler = new Bundler();
  const kept = new Cache(bundler);
  const runs = jest.spyOn(bundler, 'build');
  const build = (cache: Cache) =>
    buildSourceFor(readSource(checkOptions(options), kept), wire, cache, ['swift'], { isForReload: true });

  beforeAll(() => build(kept), 120_000);
  afterAll(() => bundler.close());

  it.each([
    ['other logic', { 'lib/work.ts': work('const doubled = list.map((it) => it * 2); list.push(...doubled)') }, true],
    ['a web global', { 'lib/work.ts': work('new TextDecoder()') }, false],
    ['the loss of that global', { 'lib/work.ts': work('') }, false],
    ['a method that old iPhones lack', { 'lib/work.ts': work('list.toSorted()') }, false],
    ["a global of Node's", { 'lib/work.ts': work('setImmediate(() => {})') }, false],
    ['more of a package', { 'lib/index.ts': index('coded()', "import { coded } from 'sizes';") }, false],
    ['a new file', { 'lib/index.ts': index('', "import './more.js';"), 'lib/more.ts': 'console.log(1);' }, false],
    ['an await at the top level', { 'lib/more.ts': 'console.log(await 1);' }, false],
    ['other logic beside that', { 'lib/more.ts': 'console.log(await 2);' }, true],
    ['the loss of that await', { 'lib/more.ts': 'console.log(2);' }, false],
  ])(
    'is the same with a precedent as without, after %s',
    async (_, files, takesOneRun) => {
      workspace.write(files);
      runs.mockClear();
      const { ok, bundles } = await build(kept);
      expect([ok, runs.mock.calls.length === 1]).toEqual([true, takesOneRun]);
      expect(bundles[0].script === (await build(new Cache(bundler))).bundles[0].script).toBe(true);
    },
    120_000,
  );
});

it('serves a save before it generates, and drops a round that a newer save has outdated', async () => {
  const [events, steps] = [new EventEmitter(), []];
  const save = (word: string) => {
    workspace.write({ saved: work(`console.log('${word}')`) });
    renameSync(workspace.path('saved'), workspace.path('lib/work.ts'));
  };
  let isWatching = false;
  const live = new LiveModule(options, {
    async onRead({ outdated }) {
      if (!isWatching) return;
      if (!steps.length) {
        save('newest');
        await once(outdated, 'abort');
      }
      const script = (await live.build(wire, 'swift'))?.bundles[0].script;
      steps.push([script?.includes('newest'), workspace.read('out/swift/Sources/Lib/Bundle.swift').includes('newest')]);
    },
    onGenerated: ({ ok }) => events.emit('generated', ok),
  });
  await once(events, 'generated');
  isWatching = true;
  save('newer');
  expect(await once(events, 'generated')).toEqual([true]);
  await live.close();
  expect([steps[0], steps.at(-1)]).toEqual([
    [undefined, false],
    [true, false],
  ]);
  expect(workspace.read('out/swift/Sources/Lib/Bundle.swift')).toContain('newest');
}, 120_000);
