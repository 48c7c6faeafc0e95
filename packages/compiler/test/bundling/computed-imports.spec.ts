import { setTimeout } from 'node:timers/promises';
import { traceInputs, watch } from '../../src/index.js';
import { bundleFiles, installed, runBundle } from '../support/engine.js';
import { Workspace } from '../support/workspace.js';

it('bundles the files that a computed name can mean, and runs each when it is first imported', async () => {
  const bundle = await bundleFiles({
    'lib/index.ts': `export const ran = [];
      export const page = (name) => import(\`./pages/\${name}\`);
      export const text = (name) => import('./texts/' + name + '.json', { with: { type: 'json' } });
      export { plural } from 'dep';`,
    'lib/pages/home/index.ts': "import { ran } from '../../index.js'; ran.push('home');",
    'lib/pages/home.spec.ts': "import 'a-test-runner';",
    'lib/texts/en/shop.json': '{ "title": "Shop" }',
    ...installed('dep', 'exports.plural = (name) => import(`./rules/${name}.js`);'),
    'node_modules/dep/rules/pl.js': 'exports.forms = 3;',
  });
  const { lib } = runBundle(bundle);
  expect([bundle.warnings, [...lib.ran]]).toEqual(['', []]);
  await lib.page('home');
  expect([[...lib.ran], (await lib.text('en/shop')).default.title, (await lib.plural('pl')).forms]).toEqual([
    ['home'],
    'Shop',
    3,
  ]);
  await expect(lib.text('fr')).rejects.toThrow('Cannot find the module ./texts/fr.json');
});

it('traces and watches those files, also outside of the module', async () => {
  const workspace = new Workspace({
    'lib/index.ts': `/** @ToNativeFunction */
      export async function greet(name: string): Promise<string> { return (await import(\`../texts/\${name}.json\`)).hi; }`,
    'texts/en.json': '{ "hi": "Hello" }',
  });
  const options = { sourceDir: workspace.path('lib'), outDir: workspace.path('out'), name: 'Lib', targets: ['swift'] };
  expect([...(await traceInputs(options, workspace.root)).keys()]).toContain(workspace.path('texts/en.json'));

  const results = [];
  const watcher = watch(options, (result) => results.push(result));
  try {
    while (!results.length) await setTimeout(10);
    workspace.write({ 'texts/de.json': '{ "hi": "Servus" }' });
    while (results.filter(({ written }) => written.length).length < 2) await setTimeout(10);
    expect(workspace.read('out/swift/Sources/Lib/Bundle.swift')).toContain('Servus');
  } finally {
    await watcher.close();
  }
}, 60_000);
