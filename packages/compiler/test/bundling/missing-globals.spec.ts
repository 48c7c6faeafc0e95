import { bundleFiles, installed } from '../support/engine.js';
import { Workspace } from '../support/workspace.js';

const headings = (text) => text.match(/^.* - \w+ KORU\d+/gm) ?? [];
const names = (text) =>
  [...text.matchAll(/KORU\d+: (?:Nothing defines|A package uses) (\S+)/g)].map(([, name]) => name);
const ofOwn = async (source, options) => (await bundleFiles({ 'lib/index.ts': source }, options)).warnings;
const ofPackage = async (source, options) =>
  (await bundleFiles({ 'lib/index.ts': "export * from 'dep';", ...installed('dep', source) }, options)).warnings;

it("locates the first use of each name that nothing defines, in the user's code", async () => {
  const text = await ofOwn(`declare const __VERSION__: string;
export const about = () => [__VERSION__, __VERSION__];
export const title = (document: Document) => document.title;
export const page = () => globalThis.document.title + misspelt;
export const load = (name: string) => require(name);`);
  expect(headings(text)).toEqual(['2:29', '4:38', '4:55', '5:39'].map((at) => `lib/index.ts:${at} - warning KORU4004`));
  expect(text).toMatch(/__VERSION__ .* the option define/);
});

it('is silent about a name that is tested, local, defined by the module, or in code that is dropped', async () => {
  const text = await ofOwn(`
    export const isDev = () => typeof __DEV__ !== 'undefined' && __DEV__;
    export const title = () => globalThis.document && document.title;
    export const cached = () => 'caches' in self && caches.keys();
    export function scoped({ history }, ...[location]) { label: for (const top of []) { class name {} break label; } }
    globalThis.settings = {};
    export const read = () => [settings, setImmediate, Buffer, globalThis.ofTheApp.read()];
    function unused() { return alert(); }`);
  expect(text).toBe('');
});

it('knows a name that another file has declared in a pattern', async () => {
  const files = { 'lib/index.ts': "import { max } from './a.js'; max();", 'lib/a.ts': 'export const { max } = Math;' };
  expect((await bundleFiles(files)).warnings).toBe('');
});

it('warns of what edition 1 has only once the app has set it', async () => {
  const source = 'export const all = () => [process.env.A, import.meta.env.B, indexedDB.open("c"), window.name];';
  expect(await ofOwn(source)).toMatch(/process is absent[^]*import.meta.env is absent[^]*dataDirectory[^]*window/);
  expect(await ofOwn(source, { edition: 2 })).toBe('');
});

it('warns of Dexie in edition 1, and of nothing else in it', async () => {
  const workspace = new Workspace({ 'lib/index.ts': "export { Dexie } from 'dexie';" });
  expect(names((await bundleFiles(workspace.install('dexie'))).warnings)).toEqual(['indexedDB']);
});

it.each([
  ['exports.f = () => [__DEV__, HTMLElement, slip];', ['__DEV__', 'HTMLElement']],
  ['exports.f = () => typeof document === "object" ? new Image() : __DEV__ && 1;', ['__DEV__']],
  ['exports.f = () => { if (typeof Deno !== "undefined") return BUILT_FOR_DENO; };', []],
  ['try { exports.f = require("fs"); regeneratorRuntime = ActiveXObject; } catch {}', []],
  ['exports.f = (name) => import(name);', []],
])('finds in the package %s: %j', async (source, expected) => {
  expect(names(await ofPackage(source))).toEqual(expected);
});

it('says that a module has no files beside it', async () => {
  const text = await ofOwn(`export const logo = () => new URL('./logo.png', import.meta.url);
export const load = (name) => import(\`./none/\${name}.json\`);`);
  expect(headings(text)).toEqual(['lib/index.ts:1:49 - warning KORU4012', 'lib/index.ts:2:31 - warning KORU4012']);
});

it('fails with strict in edition 2 alone', async () => {
  const workspace = new Workspace({
    'lib/index.ts':
      'declare const __DEV__: boolean;\n/** @ToNativeFunction */\nexport function f(): boolean { return __DEV__; }',
  });
  const run = async (options) => headings((await workspace.generate({ targets: ['swift'], ...options })).text);
  expect([await run({ strict: true }), await run({ edition: 2 }), await run({ edition: 2, strict: true })]).toEqual(
    ['warning', 'warning', 'error'].map((severity) => [`lib/index.ts:3:39 - ${severity} KORU4004`]),
  );
});
