import { logger, readJson, updateJson } from '@nx/devkit';
import { createTree } from '@nx/devkit/testing';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import syncGenerator from '../../src/generators/sync/generator.js';
import upgradeGenerator from '../../src/generators/upgrade/generator.js';
import wrapGenerator from '../../src/generators/wrap/generator.js';
import { addLibrary, contents, generateOptions, pathsWorkspace } from '../support/workspaces.js';

// An import would make this project depend on the end-to-end tests, which depend on it.
const released = JSON.parse(readFileSync(join(__dirname, '../../../../apps/e2e/released/0.1.0-paths.json'), 'utf-8'));

/** Runs a generator and its callback, and gives what they printed. */
async function run(generator, tree, options) {
  const printed = [];
  jest.spyOn(logger, 'info').mockImplementation((it) => printed.push(it));
  (await generator(tree, { skipFormat: true, skipInstall: true, ...options }))();
  return printed.join('\n');
}
const wrap = (tree, options) => run(wrapGenerator, tree, options);
const upgrade = (tree, options) => run(upgradeGenerator, tree, options);
const editions = (tree, ...names) => names.map((it) => generateOptions(tree, `libs/${it}-native`).edition);
const editNxJson = (tree, more) => updateJson(tree, 'nx.json', (json) => ({ ...json, ...more }));

async function twoLibraries() {
  const tree = pathsWorkspace();
  addLibrary(tree, 'cart');
  await wrap(tree, { all: true });
  return tree;
}

describe('the edition of a new library', () => {
  it.each([2, '2'])('is 2 with the option %j, which implies renameCases', async (edition) => {
    const tree = pathsWorkspace();
    expect(await wrap(tree, { project: 'shop', edition })).not.toContain('edition');
    expect(generateOptions(tree, 'libs/shop-native')).toMatchObject({ edition: 2 });
    expect(generateOptions(tree, 'libs/shop-native')).not.toHaveProperty('renameCases');
  });

  it('is 1 for a script, which is told in one line how to get 2', async () => {
    const tree = pathsWorkspace();
    const lines = (await wrap(tree, { project: 'shop' })).split('\n').filter((it) => it.includes('edition'));
    expect(lines).toEqual([expect.stringContaining('nx g koru:upgrade shop-native --edition=2')]);
    expect(editions(tree, 'shop')).toEqual([undefined]);
  });

  it.each([0, 3, 2.5, 'two', '', true])('cannot be %j', async (edition) => {
    await expect(wrap(pathsWorkspace(), { project: 'shop', edition })).rejects.toThrow(/KORU1003.*Choose 1 or 2/);
  });

  it('stays when its source is wrapped again', async () => {
    const tree = await twoLibraries();
    const before = contents(tree);
    expect(await wrap(tree, { project: 'shop', edition: 2 })).toMatch(/stays in edition 1.*koru:upgrade shop-native/);
    expect(contents(tree)).toEqual(before);
  });

  it('comes from nx.json when nx sync adds it', async () => {
    const tree = await twoLibraries();
    addLibrary(tree, 'bills');
    editNxJson(tree, { sync: { generatorOptions: { 'koru:sync': { edition: [2] } } } });
    await expect(syncGenerator(tree)).rejects.toThrow('There is no edition [2]');
    editNxJson(tree, { sync: { generatorOptions: { 'koru:sync': { edition: '2' } } } });
    await syncGenerator(tree);
    expect(editions(tree, 'shop', 'bills')).toEqual([undefined, 2]);
  });
});

describe('koru:upgrade', () => {
  it('moves no library without --edition', async () => {
    const tree = await twoLibraries();
    expect(await upgrade(tree, {})).toBe('');
    expect(editions(tree, 'shop', 'cart')).toEqual([undefined, undefined]);
  });

  it('moves every library and those that nx sync will add, and changes nothing the second time', async () => {
    const tree = await twoLibraries();
    await upgrade(tree, { edition: '2' });
    addLibrary(tree, 'bills');
    await syncGenerator(tree);
    expect(editions(tree, 'shop', 'cart', 'bills')).toEqual([2, 2, 2]);
    const before = contents(tree);
    expect(await upgrade(tree, { edition: 2 })).toBe('No library has to move to edition 2.');
    expect(contents(tree)).toEqual(before);
  });

  it.each(['shop', 'shop-native'])('moves only the library that %s names', async (project) => {
    const tree = await twoLibraries();
    await upgrade(tree, { project, edition: 2 });
    expect(editions(tree, 'shop', 'cart')).toEqual([2, undefined]);
    expect(readJson(tree, 'nx.json').sync.generatorOptions).toBeUndefined();
  });

  it('sets the edition in each target and configuration that needs it, and keeps the rest', async () => {
    const tree = await twoLibraries();
    const file = 'libs/shop-native/project.json';
    const targetsIn = (edition, { generate, ...others }) => ({
      ...others,
      generate: {
        ...generate,
        options: { ...generate.options, strict: true, edition },
        configurations: { debug: { minify: false }, pinned: { edition } },
      },
      second: { executor: 'koru:generate', options: { sourceProject: 'cart', outputPath: 'out', edition } },
      publish: { executor: 'koru:publish', options: { maven: 'file:///maven', edition } },
    });
    const project = readJson(tree, file);
    tree.write(file, `// Ours.\n${JSON.stringify({ ...project, targets: targetsIn(1, project.targets) }, null, 2)}`);
    await upgrade(tree, { project: 'shop-native', edition: 2 });
    expect(readJson(tree, file)).toEqual({ ...project, targets: targetsIn(2, project.targets) });
    expect(tree.read(file, 'utf-8')).toContain('// Ours.');
  });

  it('moves a library that Koru 0.1.0 scaffolded, and brings its targets up to date', async () => {
    const tree = createTree();
    for (const [path, text] of Object.entries(released)) tree.write(path, text);
    // A virtual tree has no source on disk to compare.
    expect(await upgrade(tree, { edition: 2 })).toContain(
      'koru diff api-before.json libs/shop-native/generated/api.json',
    );
    expect(readJson(tree, 'libs/shop-native/project.json').targets).toMatchObject({
      trace: { executor: 'koru:trace' },
      dev: { executor: 'koru:dev', dependsOn: ['trace'], continuous: true, cache: false },
      generate: { options: { edition: 2, name: 'Shop' } },
    });
  });

  it("adds the dev server once, beside a target of the user's that has its name", async () => {
    const tree = await twoLibraries();
    const file = 'libs/shop-native/project.json';
    const project = readJson(tree, file);
    const dev = { command: 'vite' };
    tree.write(file, JSON.stringify({ ...project, targets: { ...project.targets, dev } }));
    for (let run = 0; run < 2; run++) await upgrade(tree, {});
    expect(readJson(tree, file).targets).toEqual({ ...project.targets, dev, 'koru-dev': project.targets.dev });
  });

  it('refuses to go back, an unknown edition, and a project without a library', async () => {
    const tree = await twoLibraries();
    addLibrary(tree, 'plain', '');
    await expect(upgrade(tree, { edition: 3 })).rejects.toThrow('There is no edition 3. Choose 1 or 2.');
    await expect(upgrade(tree, { project: 'plain', edition: 2 })).rejects.toThrow('neither a wrapper library nor');
    await expect(upgrade(tree, { project: 'absent', edition: 2 })).rejects.toThrow("There is no project 'absent'");
    await upgrade(tree, { project: 'cart', edition: 2 });
    await expect(upgrade(tree, { edition: 1 })).rejects.toThrow(/cart-native is in edition 2.*does not go back/);
    editNxJson(tree, { targetDefaults: { 'koru:generate': { options: { edition: 2 } } } });
    await expect(upgrade(tree, { project: 'shop', edition: 1 })).rejects.toThrow('shop-native is in edition 2');
  });
});

it('warns of the globals that edition 2 has by default, for a library with native targets', async () => {
  const tree = await twoLibraries();
  await wrap(tree, { project: 'cart', targets: ['swift'] });
  const warned = [];
  jest.spyOn(logger, 'warn').mockImplementation((it) => warned.push(it));
  await upgrade(tree, { edition: 2 });
  expect(warned).toEqual([expect.stringMatching(/cart-native has indexedDB, process and window .* localStorage/)]);
});

it('adds the record of the wire to the outputs of a library from before it, once', async () => {
  const tree = await twoLibraries();
  const [path, wire] = ['libs/shop-native/project.json', '{projectRoot}/generated/.koru-wire.json'];
  const outputs = () => readJson(tree, path).targets.generate.outputs;
  const others = outputs().filter((it) => it !== wire);
  expect(outputs()).toHaveLength(others.length + 1);
  updateJson(tree, path, (json) => ((json.targets.generate.outputs = others), json));
  await upgrade(tree, {});
  await upgrade(tree, {});
  expect(outputs()).toEqual([...others, wire]);
});
