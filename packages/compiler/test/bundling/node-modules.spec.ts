import { join } from 'node:path';
import { bundleFiles, installed, runBundle } from '../support/engine.js';
import { Workspace } from '../support/workspace.js';

// The probes compare what these modules do with Node. These tests are about which code an import means.

const exportsOf = async (files) => ({ ...runBundle(await bundleFiles(files)).lib });

it('gives an import and a require the same module, with and without the prefix', async () => {
  const { same } = await exportsOf({
    'lib/index.ts': `import Default, { EventEmitter } from 'node:events';
      import { required } from 'dep';
      export const same = Default === EventEmitter && required === EventEmitter;`,
    ...installed('dep', "exports.required = require('events');"),
  });
  expect(same).toBe(true);
});

it('leaves its meaning to an installed package, a browser mapping and a require in try', async () => {
  expect(
    await exportsOf({
      'lib/index.ts': `export { own } from 'events'; export { join } from 'node:path';
        export * from 'maps'; export * from 'tries';`,
      ...installed('events', 'exports.own = 1;'),
      ...installed('maps', "exports.off = Object.keys(require('util')).length; exports.other = require('path').own;", {
        browser: { util: false, path: 'events' },
      }),
      ...installed('tries', "try { require('node:zlib'); } catch { exports.caught = true; }"),
    }),
  ).toEqual({ own: 1, join: expect.any(Function), off: 0, other: 1, caught: true });
});

it("takes Koru's own dependency for an installed package only if a manifest asks for it", async () => {
  const find = (manifest) =>
    exportsOf(
      new Workspace({
        'package.json': JSON.stringify(manifest),
        'lib/index.ts': "import events from 'events'; export const on = typeof events.on; export * from 'tries';",
        ...installed('tries', "try { require('events'); exports.found = true; } catch { exports.found = false; }"),
      }).install('events'),
    );
  expect(await find({})).toEqual({ on: 'function', found: false });
  expect(await find({ dependencies: { events: '3' } })).toEqual({ on: 'undefined', found: true });
});

it('gives Buffer only to the files that use it without a test', async () => {
  expect(
    await exportsOf({
      'lib/index.ts':
        "export * from 'uses'; export * from 'tests'; export const own = Buffer.from('a').toString('hex');",
      ...installed(
        'uses',
        "/* A note. */\n'use strict'\nexports.used = Buffer.byteLength('é'); exports.isStrict = (function () { return !this; })();",
      ),
      ...installed('tests', "exports.tested = typeof Buffer === 'undefined' ? 'none' : Buffer.name;"),
    }),
  ).toEqual({ own: '61', used: 2, isStrict: true, tested: 'none' });
});

it('gives Buffer to a use in try only if another use needs it', async () => {
  const tries = installed(
    'tries',
    "try { exports.hex = Buffer.of(1).toString('hex'); } catch { exports.hex = 'none'; }",
  );
  const find = (more) => exportsOf({ 'lib/index.ts': `export * from 'tries'; ${more}`, ...tries });
  expect([await find(''), await find('Buffer.of(2);')]).toEqual([{ hex: 'none' }, { hex: '01' }]);
});

it('gives a document to a file that writes XML with it, and to no other', async () => {
  const files = {
    'lib/index.ts': "export * from 'xml'; export const page = typeof document;",
    ...installed(
      'xml',
      "exports.xml = new XMLSerializer().serializeToString(document.implementation.createDocument(null, 'a'));",
    ),
  };
  expect(await exportsOf(files)).toEqual({ xml: '<a/>', page: 'undefined' });
});

it('leaves a Buffer that the module has put in place', async () => {
  const source = 'Object.assign(globalThis, { Buffer: { own: 1 } });\nexport const { own } = Buffer;';
  expect(await exportsOf({ 'lib/index.ts': source })).toEqual({ own: 1 });
});

it.each([
  ['with', { compilerOptions: { types: ['node'] } }],
  ['without', {}],
])("reads a module that uses Node's modules inside, %s their types", async (_, tsconfig) => {
  const workspace = new Workspace({
    'lib/tsconfig.json': JSON.stringify(tsconfig),
    'lib/index.ts': `import { createHash } from 'node:crypto';
      /** @ToNativeFunction */
      export function digest(text: string): Uint8Array { return createHash('md5').update(Buffer.from(text)).digest(); }`,
  });
  if (tsconfig.compilerOptions) workspace.link('@types/node', join(__dirname, '../../../../node_modules/@types/node'));
  const { ok, text } = await workspace.generate({ targets: ['swift'], edition: 2, strict: true, minify: false });
  expect([ok, text]).toEqual([true, '']);
});
