import { TARGETS } from '@koru/compiler';
import { readJson, updateJson } from '@nx/devkit';
import syncGenerator from '../src/generators/sync/generator.js';
import wrapGenerator from '../src/generators/wrap/generator.js';
import { addLibrary, contents, generateOptions, linkedWorkspace } from './workspaces.js';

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

  it("adds a dependency that the source has gained, and keeps the user's ranges", async () => {
    const tree = await wrapped();
    updateJson(tree, 'libs/shop/package.json', (json) => ({
      ...json,
      dependencies: { zod: '^5.0.0', rxjs: '^7.0.0' },
    }));
    expect((await syncGenerator(tree)).outOfSyncMessage).toContain('shop-native lacks rxjs');
    expect(readJson(tree, 'libs/shop-native/package.json').dependencies).toEqual({
      '@acme/shop': '*',
      zod: '^4.0.0',
      rxjs: '^7.0.0',
    });
  });

  it.each([{ targets: 'swift' }, { targets: ['rust'] }, { directory: 7 }, { target: [] }])(
    'refuses %j',
    async (options) => {
      await expect(syncGenerator(await wrapped(options))).rejects.toThrow('KORU1003');
    },
  );
});
