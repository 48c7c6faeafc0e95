import { TARGETS } from '@koru/compiler';
import { getProjects, readJson, updateJson } from '@nx/devkit';
import syncGenerator from '../../src/generators/sync/generator.js';
import wrapGenerator from '../../src/generators/wrap/generator.js';
import { addLibrary, contents, generateOptions, linkedWorkspace } from '../support/workspaces.js';

const LIBRARY = 'libs/shop-native';
const dependencies = (tree) => readJson(tree, `${LIBRARY}/package.json`).dependencies;

async function wrapped(syncOptions = {}) {
  const tree = linkedWorkspace();
  await wrapGenerator(tree, { project: 'shop' });
  updateJson(tree, 'nx.json', (json) => ({ ...json, sync: { generatorOptions: { 'koru:sync': syncOptions } } }));
  return tree;
}

describe('koru:sync', () => {
  it('changes nothing where every annotated project is wrapped or ignored', async () => {
    const tree = await wrapped({ targets: TARGETS });
    addLibrary(tree, 'plain', 'export class Plain {}');
    addLibrary(tree, 'fixtures');
    updateJson(tree, 'libs/fixtures/project.json', (json) => ({ ...json, tags: ['koru:ignore'] }));
    const before = contents(tree);
    expect(await syncGenerator(tree)).toBeUndefined();
    expect(contents(tree)).toEqual(before);
  });

  it('gives a new library the names that nx.json defines, to which koru:wrap adds', async () => {
    const tree = await wrapped({ define: { __DEV__: false } });
    addLibrary(tree, 'cart');
    await syncGenerator(tree);
    await wrapGenerator(tree, { project: 'cart', define: { process: { env: { MODE: '"test"' } } } });
    const root = getProjects(tree).get('cart-native').root;
    expect(generateOptions(tree, root).define).toEqual({ __DEV__: 'false', 'process.env.MODE': '"test"' });
    await expect(wrapGenerator(tree, { project: 'cart', define: { A: '1.2.0' } })).rejects.toThrow(/KORU1003.*quotes/);
  });

  it('scaffolds the library of a newly annotated project, with the options in nx.json', async () => {
    const tree = await wrapped({ targets: TARGETS, directory: 'native' });
    addLibrary(tree, 'cart');
    expect((await syncGenerator(tree)).outOfSyncMessage).toMatch(
      /^cart is annotated, and needs the library cart-native\.\n.*install/,
    );
    expect(generateOptions(tree, 'native/cart-native').targets).toEqual(TARGETS);
    expect(await syncGenerator(tree)).toBeUndefined();
  });

  it("touches no ignore file, which would stop Nx's daemon in the middle of the sync", async () => {
    const tree = await wrapped();
    const ignoreFiles = () => Object.entries(contents(tree)).filter(([path]) => path.endsWith('.gitignore'));
    const before = ignoreFiles();
    addLibrary(tree, 'cart');
    await syncGenerator(tree);
    expect([tree.exists('libs/cart-native'), ignoreFiles()]).toEqual([true, before]);
  });

  it("follows the source's dependencies, and keeps the library's own", async () => {
    const tree = await wrapped();
    updateJson(tree, 'libs/shop/package.json', (json) => ({
      ...json,
      dependencies: { zod: '^5.0.0', rxjs: '^7.0.0' },
    }));
    updateJson(tree, `${LIBRARY}/package.json`, (json) => ({
      ...json,
      dependencies: { ...json.dependencies, own: '1' },
    }));
    expect((await syncGenerator(tree)).outOfSyncMessage).toContain('shop-native lacks rxjs');
    expect(dependencies(tree)).toEqual({ '@acme/shop': '2.0.0', zod: '^5.0.0', rxjs: '^7.0.0', own: '1' });
    expect(await syncGenerator(tree)).toBeUndefined();
  });

  it.each([
    ['2.0.0', '3.1.0'],
    ['^2.0.0', '^3.1.0'],
    ['*', '*'],
    ['>=2', '>=2'],
  ])('makes the range %s on a source of version 3.1.0 %s', async (before, after) => {
    const tree = await wrapped();
    updateJson(tree, `${LIBRARY}/package.json`, (json) => ({ ...json, dependencies: { '@acme/shop': before } }));
    updateJson(tree, 'libs/shop/package.json', (json) => ({ ...json, version: '3.1.0' }));
    await syncGenerator(tree);
    expect(dependencies(tree)['@acme/shop']).toBe(after);
  });

  it('mends a misspelt source', async () => {
    const tree = await wrapped();
    tree.write(
      `${LIBRARY}/project.json`,
      tree.read(`${LIBRARY}/project.json`, 'utf-8').replace('Project": "shop', '$&e'),
    );
    expect((await syncGenerator(tree)).outOfSyncMessage).toContain('shop-native wraps shope, which is now shop.');
    expect(generateOptions(tree, LIBRARY).sourceProject).toBe('shop');
  });

  it("keeps the user's code in a library whose source is removed", async () => {
    const tree = await wrapped();
    tree.write(`${LIBRARY}/src/index.ts`, 'export const mine = 1;\n');
    for (const file of ['project.json', 'package.json', 'tsconfig.json', 'src/index.ts'])
      tree.delete(`libs/shop/${file}`);
    expect((await syncGenerator(tree)).outOfSyncMessage).toContain('keeps your code');
    expect(tree.read(`${LIBRARY}/src/index.ts`, 'utf-8')).toContain('mine');
    expect([readJson(tree, `${LIBRARY}/project.json`).targets, dependencies(tree)]).toEqual([{}, { zod: '^4.0.0' }]);
  });

  it.each([{ targets: 'swift' }, { targets: ['rust'] }, { directory: 7 }, { target: [] }])(
    'refuses %j',
    async (options) => {
      await expect(syncGenerator(await wrapped(options))).rejects.toThrow('KORU1003');
    },
  );
});
