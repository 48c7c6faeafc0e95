import { createContext, runInContext } from 'node:vm';
import { missingBuiltIns } from '../../src/bundle/built-ins.js';
import { OPTIONAL_GLOBALS } from '../../src/bundle/globals.js';
import { Workspace } from '../support/workspace.js';

const wrapped = (body) => `/** @ToNativeFunction */\nexport function f(text: string): unknown {\n${body}\n}`;
const installed = (name, source) => ({
  [`node_modules/${name}/package.json`]: JSON.stringify({ name }),
  [`node_modules/${name}/index.js`]: source,
  [`node_modules/${name}/index.d.ts`]: 'export function use(): void;',
});

async function generate(source, options = {}, files = {}) {
  const workspace = new Workspace({ 'lib/index.ts': source, ...files });
  const { ok, text } = await workspace.generate({ targets: ['swift', 'kotlin'], ...options });
  const read = (path) => (ok ? workspace.read(`out/${path}`) : '');
  const [, swift] = /#+"""\n([^]*?)\n\s*"""#+/.exec(read('swift/Sources/Lib/Bundle.swift')) ?? [];
  return { text, read, swift, kotlin: read('kotlin/src/main/resources/lib/koru-bundle.js') };
}

it("warns of none of Koru's own polyfills", async () => {
  const names = OPTIONAL_GLOBALS.flatMap(({ names }) => names).map((it) => `globalThis.${it}`);
  expect((await generate(wrapped(`return [${names}, Intl, Array.fromAsync([])].length;`), { edition: 2 })).text).toBe(
    '',
  );
});

it('gives a module that uses nothing no polyfill, and no ICU', async () => {
  const { swift, kotlin, read } = await generate(wrapped('return [text].map((it) => it).find(Boolean);'));
  expect(swift + kotlin + read('kotlin/pom.xml')).not.toMatch(/core-js|provideLazily\(\[|icu4j/);
});

it('gives only Kotlin an Intl, and the ICU for it', async () => {
  const { swift, kotlin, read } = await generate(wrapped('return text.localeCompare("a");'));
  expect([swift, kotlin].map((it) => it.includes('text.Collator'))).toEqual([false, true]);
  expect(read('kotlin/pom.xml')).toContain('icu4j');
});

it('has ciphers in a Swift package just where the module mentions subtle, as the docs say', async () => {
  const hasAes = async (body) => (await generate(wrapped(body))).swift.includes('AES-GCM');
  expect(await hasAes('return crypto.subtle.deriveBits({ name: "PBKDF2" }, text as never, 256);')).toBe(true);
  expect(await hasAes('return [fetch(text), new WebSocket(text), crypto.randomUUID()].length;')).toBe(false);
});

it.each([true, false])("shows Kotlin's limit on memory what each catch gets, with minify %s", async (minify) => {
  const source = `const seen: unknown[] = ((globalThis as any).seen = []);
try { throw 'unnamed'; } catch { seen.push('went on'); }
try { throw 'named'; } catch (error) { seen.push(error); }
try { throw { text: 'taken apart' }; } catch ({ text }: any) { seen.push(text); }`;
  const { kotlin } = await generate(`${source}\n${wrapped('')}`, { minify });
  const caught = [];
  for (const koruMemory of [undefined, { caught: (it) => caught.push(it.text ?? it) }]) {
    const seen = runInContext(
      `${kotlin};\nseen`,
      createContext({ koruHost() {}, koruAsync: { noteHelper() {} }, koruMemory }),
    );
    expect([...seen]).toEqual(['went on', 'named', 'taken apart']);
  }
  expect(caught).toEqual(['unnamed', 'named', 'taken apart']);
});

describe('minIos', () => {
  const RECENT =
    'globalThis.seen = [[1, 2].at(-1), Object.hasOwn({}, "a"), [2, 1].toSorted(), new Set([1]).union(new Set([2])).size];';

  it('polyfills what the oldest iOS lacks', async () => {
    const { swift } = await generate(`${RECENT}\n${wrapped('')}`);
    const context = createContext({ koruHost() {} });
    const removals =
      'delete Array.prototype.at; delete Object.hasOwn; delete Array.prototype.toSorted; delete Set.prototype.union;';
    expect(JSON.stringify(runInContext(`${removals}\n${swift};\nseen`, context))).toBe('[2,false,[1,2],2]');
  });

  it('leaves out what a later one has, and tells SwiftPM', async () => {
    const { swift, read } = await generate(`${RECENT}\n${wrapped('')}`, { minIos: '16.4', minify: false });
    expect(['es.array.at', 'es.array.to-sorted', 'es.set.union'].map((it) => swift.includes(it))).toEqual([
      false,
      false,
      true,
    ]);
    expect(read('swift/Package.swift')).toContain('.iOS("16.4")');
  });

  it('can test for each built-in in any engine', () => {
    const paths = missingBuiltIns('15').map(({ path }) => path);
    expect(runInContext(`[${paths}].length`, createContext())).toBeGreaterThan(60);
  });

  it.each([
    ['/(?<=a)b/', '16.4', 'lookbehind'],
    ['/[\\p{L}--a]/v', '17', 'flag v'],
    ['new RegExp("(?<!a)b")', '16.4', 'lookbehind'],
  ])('locates %s, unless it is %s', async (pattern, minIos, name) => {
    const source = wrapped(`return ${pattern}.test(text);`);
    expect((await generate(source)).text).toMatch(
      new RegExp(`^lib/index.ts:3:\\d+ - warning KORU4005: iOS 15 has no ${name}.*minIos to ${minIos}`),
    );
    expect((await generate(source, { minIos })).text).toBe('');
  });

  it.each(['14', 'new', '16.x'])('refuses %s', async (minIos) => {
    expect((await generate(wrapped(''), { minIos })).text).toContain('KORU1003');
  });
});

it("shows the chain to a package's use of a missing global, unless the package tests for it", async () => {
  const source = `import { use } from 'page';\n${wrapped('return use();')}`;
  const { text } = await generate(source, {}, installed('page', 'export const use = () => document.title;'));
  expect(text).toMatch(
    /^lib\/index.ts:1:21 - warning KORU4004: .* document .* index.ts -> node_modules\/page\/index.js:1\./,
  );
  for (const use of [
    '() => typeof document !== "undefined" && document.title',
    '() => "document.title"',
    '(document) => document.title',
  ])
    expect((await generate(source, {}, installed('page', `export const use = ${use};`))).text).toBe('');
});

it('tells the host when a top-level await has failed', async () => {
  const { swift } = await generate(`await Promise.reject(new Error('No settings.'));\n${wrapped('')}`);
  const heard = await new Promise((resolve) => {
    const messages = [];
    runInContext(
      swift,
      createContext({ koruHost: (...message) => void (messages.push(message) === 2 && resolve(messages)) }),
    );
  });
  expect(JSON.stringify(heard)).toMatch(/^\[\[21\],\[22,true,0,"Error","No settings\."/);
});
