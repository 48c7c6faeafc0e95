import { bundleFiles, installed, runBundle } from '../support/engine.js';
import { Workspace } from '../support/workspace.js';

const READERS = {
  'lib/index.ts': `
    export const kind = () => typeof process;
    export const url = () => process.env.API_URL;
    export const mode = () => import.meta.env?.MODE;
    export const build = () => process.env.NODE_ENV;
    export const all = () => ({ ...process.env });`,
};

describe('the environment', () => {
  it('is absent in edition 1, where a read says why, until the app sets one', async () => {
    const { lib, setEnvironment } = runBundle(await bundleFiles(READERS));
    expect([lib.kind(), lib.mode(), lib.build()]).toEqual(['undefined', undefined, 'production']);
    expect(lib.url).toThrow('the app has not set KoruEngine.environment');
    setEnvironment({ API_URL: 'a', MODE: 'staging' });
    expect([lib.kind(), lib.url(), lib.mode()]).toEqual(['object', 'a', 'staging']);
  });

  it('is there from the start in edition 2, with nothing of the machine that built it', async () => {
    const { lib } = runBundle(await bundleFiles(READERS, { edition: 2 }));
    expect([lib.kind(), lib.url(), { ...lib.all() }]).toEqual(['object', undefined, { NODE_ENV: 'production' }]);
  });

  it.each([1, 2])('follows a change in edition %i, and warns only once it has been read', async (edition) => {
    const { lib, logged, setEnvironment } = runBundle(await bundleFiles(READERS, { edition }), { API_URL: 'a' });
    setEnvironment({ API_URL: 'b', OLD: '' });
    expect(lib.url()).toBe('b');
    setEnvironment({ API_URL: 'b', OLD: '' });
    expect(logged).toEqual([]);
    setEnvironment({ API_URL: 'c', NODE_ENV: 'test' });
    expect({ ...lib.all() }).toEqual({ API_URL: 'c', NODE_ENV: 'production' });
    expect(logged).toEqual([expect.stringContaining('NODE_ENV stays'), expect.stringMatching(/read it: API_URL.*OLD/)]);
  });

  it('sends no package down its branch for Node', async () => {
    const tests = `exports.found = typeof process !== 'undefined' && [
      process.versions.node, process.release.name === 'node', String(process) === '[object process]', !process.browser,
    ].filter(Boolean);`;
    const files = { 'lib/index.ts': "export { found } from 'asks';", ...installed('asks', tests) };
    expect([...runBundle(await bundleFiles(files, { edition: 2 })).lib.found]).toEqual([]);
  });
});

it('gives a module that reaches neither process nor window the same bundle in both editions', async () => {
  const files = { 'lib/index.ts': 'export const run = (job, window) => [job.process(window), process.env.NODE_ENV];' };
  const [first, second] = [await bundleFiles(files), await bundleFiles(files, { edition: 2 })];
  expect(second).toEqual(first);
  expect(first.script).not.toMatch(/koruProcess|globals\/window/);
});

describe('window', () => {
  const CLIENT = installed(
    'client',
    `exports.found = typeof window === 'undefined' ? 'server' :
      [window === globalThis, typeof document, typeof window.addEventListener, window.btoa('a')].join();`,
  );
  const find = async (files, options) => {
    const bundle = await bundleFiles(
      { 'lib/index.ts': "export { found } from 'client';", ...CLIENT, ...files },
      options,
    );
    return [runBundle(bundle).lib.found, bundle.warnings];
  };
  const AS_CLIENT = ['true,undefined,function,YQ==', ''];

  it('is the global in edition 2, and absent in edition 1', async () => {
    expect([await find({}, { edition: 2 }), await find({})]).toEqual([AS_CLIENT, ['server', '']]);
  });

  it('comes with the marks of a worker, for a package that looks for those', async () => {
    const files = installed(
      'client',
      "exports.found = self.constructor.name === 'WorkerGlobalScope' && self instanceof WorkerGlobalScope;",
    );
    expect([await find(files, { edition: 2 }), (await find(files))[0]]).toEqual([[true, ''], false]);
  });

  it('is the global in edition 1 after either line of the docs', async () => {
    const files = {
      'lib/window.ts': 'Object.assign(globalThis, { window: globalThis });',
      'lib/index.ts': "import './window.js';\nexport { found } from 'client';\nwindow.setTimeout;",
    };
    expect([await find(files), await find({}, { define: { window: 'globalThis' } })]).toEqual([AS_CLIENT, AS_CLIENT]);
  });
});

describe('the option define', () => {
  const workspace = () =>
    new Workspace({
      'lib/index.ts': `declare const __VERSION__: string, __DEV__: boolean;
        /** @ToNativeFunction */
        export function about(): string { return [__VERSION__, __DEV__, process.env.NODE_ENV].join(); }`,
    });

  it('fixes names at build time', async () => {
    const define = { __VERSION__: "'1.2'", __DEV__: false, 'process.env.NODE_ENV': '"test"' };
    const folder = workspace();
    const { text } = await folder.generate({ targets: ['kotlin'], minify: false, define });
    expect(text).toBe('');
    expect(folder.read('out/kotlin/src/main/resources/lib/koru-bundle.js')).toContain('["1.2", false, "test"]');
  });

  it.each([
    [{ 'a-b': '1' }, '"a-b" cannot be defined'],
    [{ A: '1.2.0' }, 'A cannot be defined as "1.2.0".*quotes'],
    [{ A: '' }, 'A cannot be defined as ""'],
    [{ A: null }, 'A cannot be defined as null'],
    [['A=1'], 'define cannot be'],
  ])('refuses %j', async (define, message) => {
    expect((await workspace().generate({ define })).text).toMatch(new RegExp(`KORU1003: ${message}`));
  });
});
