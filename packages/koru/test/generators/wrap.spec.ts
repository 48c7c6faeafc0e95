import { TARGETS } from '@koru/compiler';
import { addProjectConfiguration, getProjects, readJson, updateJson, writeJson } from '@nx/devkit';
import wrapGenerator from '../../src/generators/wrap/generator.js';
import {
  addLibrary,
  ANNOTATED,
  contents,
  generateOptions,
  linkedWorkspace,
  pathsWorkspace,
} from '../support/workspaces.js';

const wrap = (tree, options) => wrapGenerator(tree, { skipFormat: true, ...options });

describe('koru:wrap, with tsconfig paths', () => {
  it('scaffolds a library beside the source, and gives it an alias', async () => {
    const tree = pathsWorkspace();
    await wrap(tree, { project: 'shop' });

    expect(generateOptions(tree, 'libs/shop-native')).toEqual({
      renameCases: true,
      sourceProject: 'shop',
      outputPath: '{projectRoot}/generated',
      targets: ['ts'],
      name: 'Shop',
    });
    expect(tree.read('.gitignore', 'utf-8')).toContain('\n**/*-native/generated/ts/\n');
    expect(tree.read('tsconfig.base.json', 'utf-8')).toContain('// Ours.');
    expect(readJson(tree, 'tsconfig.base.json').compilerOptions.paths['@acme/shop-native']).toEqual([
      './libs/shop-native/src/index.ts',
    ]);
    expect(readJson(tree, 'nx.json').plugins).toBeUndefined();
  });

  it("has ESLint's target wait for the generation, under the name that the workspace gives it", async () => {
    const targetsIn = async (change) => {
      const tree = pathsWorkspace();
      change(tree);
      await wrap(tree, { project: 'shop' });
      return readJson(tree, 'libs/shop-native/project.json').targets;
    };
    const install = (tree) =>
      updateJson(tree, 'package.json', (it) => ({
        ...it,
        devDependencies: { ...it.devDependencies, '@nx/eslint': '24.0.6' },
      }));
    const plugins = [{ plugin: '@nx/eslint/plugin', options: { targetName: 'eslint' } }];
    const rename = (tree) => (install(tree), updateJson(tree, 'nx.json', (it) => ({ ...it, plugins })));

    expect((await targetsIn(() => {})).lint).toBeUndefined();
    expect((await targetsIn(install)).lint).toEqual({ dependsOn: ['generate'] });
    expect((await targetsIn(rename)).eslint).toEqual({ dependsOn: ['generate'] });
  });

  it('takes over the alias and the output that a removed library left behind', async () => {
    const tree = pathsWorkspace();
    await wrap(tree, { project: 'shop' });
    tree.delete('libs/shop-native');
    for (const file of ['project.json', 'package.json', 'src/index.ts']) tree.delete(`libs/shop-native/${file}`);
    tree.write('libs/shop-native/generated/api.json', '{}');
    await wrap(tree, { project: 'shop' });
    expect(tree.exists('libs/shop-native/src/index.ts')).toBe(true);
  });

  it('waits for the code generation of a source that has no build', async () => {
    const tree = pathsWorkspace();
    updateJson(tree, 'nx.json', (json) => ({ ...json, targetDefaults: { build: { dependsOn: ['protos', '^lint'] } } }));
    updateJson(tree, 'libs/shop/project.json', (json) => ({ ...json, targets: { protos: { command: 'protoc' } } }));
    await wrap(tree, { project: 'shop' });
    const { dependsOn } = readJson(tree, 'libs/shop-native/project.json').targets.trace;
    expect(dependsOn).toEqual(['^build', '^generate', '^protos']);
  });

  it('carries a source that is no package, with the npm packages that it imports', async () => {
    const tree = pathsWorkspace();
    await wrap(tree, { project: 'shop' });
    const { dependencies, exports } = readJson(tree, 'libs/shop-native/package.json');
    expect(dependencies).toEqual({ '@koru/runtime': '0.1.0', rxjs: '^7.8.0' });
    expect(exports).toHaveProperty(['./source']);
  });

  it('depends on a source that is built as a package, and is private if that is', async () => {
    const tree = pathsWorkspace();
    writeJson(tree, 'libs/shop/package.json', {
      name: '@acme/shop',
      version: '1.2.3',
      private: true,
      main: './src/index.js',
    });
    await wrap(tree, { project: 'shop' });
    expect(readJson(tree, 'libs/shop-native/package.json')).toMatchObject({
      private: true,
      dependencies: { '@acme/shop': '1.2.3' },
    });
    expect(tree.exists('libs/shop-native/src/source.ts')).toBe(false);
  });
});

describe('koru:wrap, with package-manager workspaces', () => {
  it('depends on the source and its dependencies, and adds project references', async () => {
    const tree = linkedWorkspace();
    await wrap(tree, { project: 'shop' });

    const manifest = readJson(tree, 'libs/shop-native/package.json');
    expect(manifest).toMatchObject({ name: '@acme/shop-native', type: 'module' });
    expect(manifest.dependencies).toEqual({ '@acme/shop': '2.0.0', zod: '^4.0.0' });
    expect(readJson(tree, 'libs/shop-native/tsconfig.lib.json').references).toEqual([
      { path: '../shop/tsconfig.json' },
    ]);
    expect(readJson(tree, 'tsconfig.json').references).toContainEqual({ path: './libs/shop-native' });
    expect(readJson(tree, 'package.json').workspaces).toEqual(['libs/*']);
  });

  it('never sends a package manager to a registry for a vendored runtime', async () => {
    const tree = linkedWorkspace();
    await wrap(tree, { project: 'shop' });
    expect(tree.read('libs/shop-native/package.json', 'utf-8')).not.toContain('@koru/runtime');
  });

  it('depends on what the source reaches through other workspace packages', async () => {
    const tree = linkedWorkspace(['libs/*', 'libs/deep/*']);
    updateJson(tree, 'libs/shop/package.json', (json) => ({ ...json, dependencies: { money: '*', zod: '^4.0.0' } }));
    const dependencies = { '@acme/shop': '*', zod: '^3.0.0', local: 'file:../../../local.tgz' };
    writeJson(tree, 'libs/deep/money/package.json', { name: 'money', dependencies });
    await wrap(tree, { project: 'shop' });
    expect(readJson(tree, 'libs/shop-native/package.json').dependencies).toEqual({
      '@acme/shop': '2.0.0',
      local: 'file:../../local.tgz',
      money: '*',
      zod: '^4.0.0',
    });
  });

  it('adds a folder that the workspaces do not cover', async () => {
    const tree = linkedWorkspace(['libs/shop']);
    await wrap(tree, { project: 'shop' });
    expect(readJson(tree, 'package.json').workspaces).toEqual(['libs/shop', 'libs/shop-native']);
  });

  it("uses pnpm's file, and keeps the source linked whatever its version", async () => {
    const tree = linkedWorkspace([]);
    tree.write('pnpm-workspace.yaml', '# Ours.\npackages:\n  - libs/*\n');
    await wrap(tree, { project: 'shop', directory: 'native/shop' });
    expect(tree.read('pnpm-workspace.yaml', 'utf-8')).toBe(
      '# Ours.\npackages:\n  - libs/*\n  - native/shop\nlinkWorkspacePackages: true\n',
    );
    expect(readJson(tree, 'native/shop/package.json').dependencies['@acme/shop']).toBe('2.0.0');
  });

  it("keeps to pnpm's protocol where a package takes a sibling from the registry", async () => {
    const tree = linkedWorkspace([]);
    tree.write('pnpm-workspace.yaml', 'packages:\n  - libs/*\n');
    writeJson(tree, 'libs/old/package.json', { name: 'old', dependencies: { '@acme/shop': '^2.0.0' } });
    await wrap(tree, { project: 'shop' });
    expect(tree.read('pnpm-workspace.yaml', 'utf-8')).not.toContain('link');
    expect(readJson(tree, 'libs/shop-native/package.json').dependencies['@acme/shop']).toBe('workspace:*');
  });

  it('takes a private source by no version, and one that is not built for development alone', async () => {
    const tree = linkedWorkspace();
    updateJson(tree, 'libs/shop/package.json', (json) => ({ ...json, private: true, main: 'src/index.ts' }));
    await wrap(tree, { project: 'shop' });
    const { dependencies, devDependencies } = readJson(tree, 'libs/shop-native/package.json');
    expect([dependencies, devDependencies]).toEqual([{ zod: '^4.0.0' }, { '@acme/shop': '*' }]);
  });
});

describe('the options of koru:wrap', () => {
  it('take an umbrella that only re-exports other modules', async () => {
    const tree = pathsWorkspace();
    addLibrary(tree, 'all', "export * from '@acme/shop';");
    await wrap(tree, { project: 'all', targets: [TARGETS.toReversed().join()] });
    expect(generateOptions(tree, 'libs/all-native')).toMatchObject({ targets: TARGETS });
  });

  it('take a name, a folder and the native names', async () => {
    const tree = pathsWorkspace();
    await wrap(tree, { project: 'shop', name: 'shop-ios', directory: './mobile/my app é/', kotlinPackage: 'com.shop' });
    expect(getProjects(tree).get('shop-ios').root).toBe('mobile/my app é');
    expect(tree.read('mobile/my app é/.gitignore', 'utf-8')).toContain('/generated');
    expect(readJson(tree, 'mobile/my app é/package.json').name).toBe('@acme/shop-ios');
    expect(generateOptions(tree, 'mobile/my app é')).toMatchObject({ name: 'ShopIos', kotlinPackage: 'com.shop' });
  });

  it('annotate with --classes, and leave the rest of the file unformatted', async () => {
    const tree = pathsWorkspace('export   class A {}\r\nexport class B {}\r\n');
    await wrap(tree, { project: 'shop', classes: ['A,B'] });
    expect(tree.read('libs/shop/src/index.ts', 'utf-8')).toBe(
      '/** @ToNativeClass */\r\nexport   class A {}\r\n/** @ToNativeClass */\r\nexport class B {}\r\n',
    );
  });

  it('wrap each annotated project with --all, but none whose annotations are in tests or a nested project', async () => {
    const tree = pathsWorkspace();
    addLibrary(tree, 'plain', 'export class Plain {}');
    tree.write('libs/plain/src/plain.spec.ts', ANNOTATED);
    addProjectConfiguration(tree, 'nested', { root: 'libs/plain/nested' });
    tree.write('libs/plain/nested/index.ts', ANNOTATED);
    await wrap(tree, { all: true, directory: 'native' });
    expect(tree.children('native').sort()).toEqual(['nested-native', 'shop-native']);
  });
});

describe.each([pathsWorkspace, linkedWorkspace])('running koru:wrap again, in a %p', (workspace) => {
  it("changes nothing, and keeps the user's edits", async () => {
    const tree = workspace();
    await wrap(tree, { project: 'shop', classes: ['Orders'], name: 'mine' });
    tree.write('libs/mine/src/index.ts', '// Edited.');
    tree.delete('libs/mine/README.md');
    updateJson(tree, 'libs/mine/project.json', (json) => ({ ...json, tags: ['edited'] }));
    const before = contents(tree);

    await wrap(tree, { project: 'shop', classes: ['Orders'], name: 'mine' });
    await wrap(tree, { project: 'shop', targets: ['ts'] });
    await wrap(tree, { all: true });
    expect(contents(tree)).toEqual(before);
  });

  it('applies a generation option that is given', async () => {
    const tree = workspace();
    await wrap(tree, { project: 'shop' });
    await wrap(tree, { project: 'shop', moduleName: 'Store' });
    expect(generateOptions(tree, 'libs/shop-native')).toMatchObject({ name: 'Store', targets: ['ts'] });
  });
});

describe('koru:wrap, given bad input', () => {
  it.each([
    [{}, /KORU1003.*annotated: shop.*--all/],
    [{ project: 'shpo' }, /KORU1008.*'shpo'.*plain, shop/],
    [{ project: 'plain' }, /KORU1007.*--classes/],
    [{ project: 'plain', classes: ['Gone'] }, /KORU1009.*'Gone'/],
    [{ project: 'plain', classes: ['Hidden'] }, /^libs\/plain\/src\/index.ts:1:7 - error KORU2001/],
    [{ project: 'shop', targets: ['rust'] }, /KORU1003.*rust/],
    [{ project: 'shop', all: true }, /KORU1003.*not both/],
    [{ all: true, name: 'x' }, /KORU1003.*--name/],
    [{ project: 'shop', name: '../x' }, /KORU1003.*--name/],
    [{ project: 'shop', moduleName: 'my shop' }, /KORU1003.*--moduleName/],
    [{ project: 'shop', directory: '../outside' }, /KORU1003.*inside the workspace/],
    [{ project: 'shop', directory: 'libs/shop/native' }, /KORU1010.*inside shop/],
    [{ project: 'shop', directory: 'libs/plain' }, /KORU1010.*not empty/],
    [{ project: 'shop', name: 'plain' }, /KORU1010.*--name/],
    [{ project: 'shop', importPath: '@acme/shop' }, /KORU1010.*taken/],
  ])('says how to mend %j', async (options, message) => {
    const tree = pathsWorkspace();
    addLibrary(tree, 'plain', 'class Hidden {}');
    await expect(wrap(tree, options)).rejects.toThrow(message);
  });
});
