import { randomBytes } from 'node:crypto';
import { createContext, runInContext } from 'node:vm';
import { bundleModule } from '../../src/bundle/bundle.js';
import { minified } from '../../src/bundle/minify.js';
import { formatDiagnostics, TARGETS } from '../../src/index.js';
import { loadProgram } from '../../src/project/program.js';
import { describeModule } from '../../src/project/source-module.js';
import { installed } from '../support/engine.js';
import { Workspace } from '../support/workspace.js';

const ENTRY = `
  import { sourceStack } from '@koru/bridge/basics/stack';
  import * as lib from './index.ts';
  Object.assign(globalThis, { lib, sourceStack });`;

async function bundle(files, minify = true) {
  const workspace = new Workspace(files);
  const module = describeModule(workspace.path('lib'), workspace.path('out'));
  try {
    const job = { module, resolver: loadProgram(module, new Map()).resolver, entry: ENTRY, minify };
    return (await bundleModule(job, ['JavaScriptCore']))[0].script;
  } catch (failure) {
    throw new Error(formatDiagnostics(failure.diagnostics, { cwd: workspace.root, colour: false }), { cause: failure });
  }
}

/** Evaluates a bundle in a bare context, under a host that can log, tell the time and give random bytes. */
function load(script) {
  const logged = [];
  const replies = { 17: (...entry) => void logged.push(entry), 18: () => 0, 19: (n) => [0, '[1]', randomBytes(n)] };
  const context = createContext({ koruHost: (kind, ...slots) => replies[kind](...slots) });
  runInContext(script, context, { filename: 'koru-bundle.js' });
  return { ...context, logged };
}

it('holds only the globals that the module can reach', async () => {
  const plain = await bundle(
    {
      'lib/index.ts': 'class Response {}\nexport class A { fetch() { return new Response(); } b() { this.fetch(); } }',
    },
    false,
  );
  expect(plain).not.toMatch(/provideLazily\(\[/);

  const script = await bundle(
    {
      'lib/index.ts': "import { root } from 'dep';\nexport const found = [new URL('a:b').href, root.btoa('a')];",
      ...installed('dep', 'exports.root = globalThis;'),
    },
    false,
  );
  expect(script.match(/(?<=provideLazily\(\[")\w+/g)).toEqual(['URL', 'atob']);
  expect([...load(script).lib.found]).toEqual(['a:b', 'YQ==']);
});

it('keeps every name that a program can see, in a shorter script', async () => {
  const files = {
    'lib/index.ts': `
      import { e } from 'dep';
      function declared() {}
      function* généré() {}
      const arrow = (first: number) => first, expression = function () {}, later = async () => {};
      const spread = ({
        one = () => 1,
      }) => one;
      let assigned, defaulted;
      assigned = /* a note */ () => {};
      defaulted ??= function () {};
      const Unnamed = class {};
      export const table = '${'é😀'.repeat(50_000)}';
      class Secrets {
        static #count = 0;
        #field = () => {};
        #method() {}
        static *#generate() {}
        get #computed() { return Secrets.#count; }
        all() { return #field in this && this?.#computed === 0 ? [this.#field, this.#method, Secrets.#generate] : []; }
      }
      const all = [declared, généré, arrow, expression, later, spread, spread({}), assigned, defaulted, Unnamed, Secrets];
      const globals = [setTimeout, fetch, atob, URL, AbortController, TextEncoder, ReadableStream];
      export const names = [...all, ...new Secrets().all(), e, ...globals].map((it) => it.name);`,
    ...installed('dep', 'function e() {} exports.e = e;'),
  };
  const [short, long] = [await bundle(files), await bundle(files, false)];
  expect([...load(short).lib.names]).toEqual([...load(long).lib.names]);
  expect(load(short).lib.names).toEqual(expect.arrayContaining(['généré', 'one', '#method', '#generate']));
  expect(long.length - short.length).toBeGreaterThan(50_000);
});

it('says why, if the minifier cannot read a script', async () => {
  expect(await minified([{ text: 'var = ;' }])).toEqual({ refusal: expect.stringMatching(/\w+ \w+/) });
});

it('minifies a script with a word of many millions of letters', async () => {
  const line = { text: `var data = "${'a'.repeat(17e6)}";`, source: { path: 'index.ts', line: 0 } };
  expect(await minified([line])).not.toHaveProperty('refusal');
});

it("is ASCII, keeps the module's text, and names no path of this machine", async () => {
  const text = 'é😀\n  // two\n\u2028';
  const script = await bundle({
    'lib/index.ts': `export const é = \`${text}\`, raw = String.raw\`${text}\`, found = /^é😀/u.test(é), cloned = structuredClone(1);`,
  });
  expect(script).toMatch(/^[\n\t -~]*$/);
  expect(script).not.toMatch(/\.\.\/.*node_modules|koru-\w{6}\/|packages\//);
  expect({ ...load(script).lib }).toEqual({ é: text, raw: text, found: true, cloned: 1 });
});

it('keeps the names of classes, and their private fields as they are', async () => {
  const script = await bundle({
    'lib/index.ts': `
      export { Lost as Other } from './other.js';
      export class Lost extends Error { #own = 1; static make() { return new Lost(); } }
      export class Job {}`,
    'lib/other.ts': 'export class Lost extends Error {}',
  });
  expect(Object.values(load(script).lib).map(({ name }) => name)).toEqual(['Job', 'Lost', 'Lost']);
  expect(script).not.toContain('__privateGet');
});

it('maps stacks to source files and lines', async () => {
  const { lib, sourceStack } = load(
    await bundle({
      'lib/index.ts':
        "import { fail } from './deep/fail.js';\n\ninterface Gone {}\nexport function run() {\n  return fail();\n}",
      'lib/deep/fail.ts':
        "import { call } from 'dep';\n\nexport const fail = () =>\n  call(() => {\n\n    return new Error('x');\n  });",
      ...installed('dep', '\nexports.call = (f) => f();'),
    }),
  );
  expect(
    sourceStack(lib.run().stack)
      .match(/[\w/]+\.[jt]s:\d+/g)
      .slice(0, 4),
  ).toEqual([
    'deep/fail.ts:6',
    'node_modules/dep/index.js:2',
    expect.stringMatching(/^deep\/fail.ts:[34]$/),
    'index.ts:5',
  ]);
});

it('sends the console to the host', async () => {
  const { logged } = load(
    await bundle({
      'lib/index.ts': `
        const loop: unknown[] = [1n, new Map([['a', { b: null }]])];
        loop.push(loop);
        console.log('%s is %d%%', 'it', 5, loop);
        console.warn(new Date(0));`,
    }),
  );
  expect(logged).toEqual([
    ['info', "it is 5% [ 1n, Map { 'a' => { b: null } }, [Circular] ]"],
    ['warn', '1970-01-01T00:00:00.000Z'],
  ]);
});

it('refuses a Node built-in, and shows the chain of imports', async () => {
  const failure = bundle({
    'lib/index.ts': "export * from './store.js';",
    'lib/store.ts': "\nimport { save } from 'disk';\nexport const keep = save;",
    ...installed('disk', "exports.save = require('fs').writeFileSync;"),
  });
  await expect(failure).rejects.toThrow(
    /^lib\/store.ts:2:22 - error KORU4003: fs .* index.ts -> store.ts -> node_modules\/disk\/index.js -> fs\./,
  );
});

it("gives one error for an import of the user's, however much its package lacks", async () => {
  const failure = bundle({
    'lib/index.ts': "import { check } from 'needy';\nexport const keep = check;",
    ...installed('needy', "exports.check = () => [require('one'), require('two'), require('one')];"),
  });
  await expect(failure).rejects.toThrow(
    /^lib\/index.ts:1:23 - error KORU4002: .*"one".* index.ts -> node_modules\/needy\/index.js -> one\. .* needs two\.(?![^]*KORU)/,
  );
});

it('lets a built-in be where a package does without it', async () => {
  const script = await bundle({
    'lib/index.ts': "export { tried } from 'tries';\nexport { mapped } from 'maps';\nexport { used } from 'shakes';",
    ...installed('tries', "try { require('crypto'); } catch { exports.tried = 1; }"),
    ...installed('maps', "require('fs'); exports.mapped = 2;", { browser: { fs: false } }),
    ...installed('shakes', "export * from './node.js'; export const used = 3;", { sideEffects: false }),
    'node_modules/shakes/node.js': "import { join } from 'node:path'; export const unused = () => join();",
  });
  expect({ ...load(script).lib }).toEqual({ tried: 1, mapped: 2, used: 3 });
});

it.each([
  ["import 'gone';", /lib\/index.ts:1:8 - error KORU4002: .*Install it/],
  [
    "import { a } from './index.ts'; export const b = a;\nimport { c } from './data.js';\nc();",
    /lib\/index.ts:2:19 - error KORU4002/,
  ],
])('locates what cannot be bundled: %s', async (source, message) => {
  await expect(bundle({ 'lib/index.ts': source })).rejects.toThrow(message);
});

it("warns of a browser's global in the user's code, for native targets alone", async () => {
  const workspace = new Workspace({
    'lib/index.ts': `/** @ToNativeClass */
export class A {
  load(location: string) { return sessionStorage.getItem(location); }
  wide() { return typeof window !== 'undefined' && window.innerWidth > 0; }
}`,
    'lib/unused.ts': 'export const title = document.title;',
  });
  const { ok, text } = await workspace.generate({ targets: TARGETS });
  expect([ok, text.match(/.* - warning \w+/g)]).toEqual([true, ['lib/index.ts:3:35 - warning KORU4004']]);
  expect((await workspace.generate()).text).toBe('');
});

it('warns of what the engine of Kotlin lacks, once for each file or package, and for Kotlin alone', async () => {
  const workspace = new Workspace({
    'lib/index.ts': `import { sort } from 'sorts';
import { careful } from 'careful';
/** @ToNativeClass */
export class A {
  price(n: number) { new Intl.DurationFormat().format(n); new Intl.DurationFormat(); }
  order() { sort(careful); }
}`,
    ...installed('sorts', 'exports.sort = (list) => new Intl.DurationFormat(list);'),
    ...installed(
      'careful',
      "exports.careful = typeof Intl.DurationFormat === 'function' ? [new Intl.DurationFormat()] : [];",
    ),
  });
  const { text } = await workspace.generate({ targets: ['kotlin'] });
  expect(text.match(/.* - warning \w+/g)).toEqual([
    'lib/index.ts:1:22 - warning KORU4005',
    'lib/index.ts:5:31 - warning KORU4005',
  ]);
  expect((await workspace.generate({ targets: ['swift'], minIos: '16.4' })).text).toBe('');
});
