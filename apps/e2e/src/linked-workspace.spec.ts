import { Folder } from './support/folder.js';
import { MONEY, NX_JSON, ORDERS, TOOLS, USE_ORDERS, USE_ORDERS_OUTPUT } from './support/shop.js';

function project(folder, name, dependencies, references) {
  return {
    [`packages/${folder}/package.json`]: {
      name,
      version: '1.0.0',
      type: 'module',
      exports: { '.': { types: './dist/index.d.ts', default: './dist/index.js' } },
      files: ['dist'],
      scripts: { build: 'tsc --build' },
      dependencies,
    },
    [`packages/${folder}/tsconfig.json`]: {
      extends: '../../tsconfig.base.json',
      compilerOptions: { rootDir: 'src', outDir: 'dist' },
      include: ['src'],
      references: references.map((path) => ({ path })),
    },
  };
}

// The tests are the steps of one user's story, in order.
describe('an ESM workspace with npm workspaces and project references, and Koru from a tarball', () => {
  const workspace = new Folder('linked é');
  const imports = "import { Orders } from '@koru/e2e-store';\nimport { OrdersNative } from '@koru/e2e-store-native';";

  beforeAll(() => {
    const compilerOptions = {
      target: 'es2022',
      module: 'nodenext',
      strict: true,
      composite: true,
      verbatimModuleSyntax: true,
    };
    workspace.write({
      '.gitignore': 'node_modules\n.nx\ndist\n*.tgz\n*.tsbuildinfo\n',
      'package.json': { name: 'acme', private: true, workspaces: ['packages/*'], devDependencies: TOOLS },
      'nx.json': { ...NX_JSON, targetDefaults: { build: { dependsOn: ['^build'] } } },
      'tsconfig.base.json': { compilerOptions },
      'tsconfig.json': { extends: './tsconfig.base.json', files: [], references: [{ path: './packages/store' }] },
      ...project('money', '@koru/e2e-money', {}, []),
      'packages/money/src/index.ts': MONEY,
      ...project('store', '@koru/e2e-store', { '@koru/e2e-money': '*' }, ['../money']),
      'packages/store/src/index.ts': `import type { Price } from '@koru/e2e-money';\n${ORDERS}`,
    });
    workspace.run(`npm install --save-dev ./${workspace.run('npm pack koru --silent').trim()}`);
  });

  it('annotates and wraps a library, with the runtime that the plugin carries', () => {
    workspace.run('nx g koru:wrap e2e-store --classes=Orders');
    expect(workspace.read('packages/store/src/index.ts')).toContain('/** @ToNativeClass */\nexport class Orders');
    const { packages } = workspace.readJson('package-lock.json');
    const runtimes = Object.keys(packages).filter((path) => path.endsWith('@koru/runtime'));
    expect(runtimes.map((path) => packages[path].resolved)).toEqual([expect.stringMatching(/^file:\.koru\//)]);
  });

  it('changes nothing the second time', () => {
    expect(workspace.run('nx g koru:wrap --all')).not.toMatch(/CREATE|UPDATE|DELETE/);
  });

  it('builds an app on the wrappers, in order, and runs it', () => {
    const dependencies = { '@koru/e2e-store': '*', '@koru/e2e-store-native': '*' };
    workspace.write({
      ...project('till', 'till', dependencies, ['../store', '../store-native/tsconfig.lib.json']),
      'packages/till/src/index.ts': imports + USE_ORDERS,
    });
    workspace.run('nx build till');
    expect(workspace.run('node packages/till/dist/index.js')).toBe(USE_ORDERS_OUTPUT);
  });

  it('publishes the library beside its source, for a plain npm project', () => {
    workspace.run('npm publish -w packages/money -w packages/store -w packages/store-native');
    const consumer = new Folder('linked-consumer').write({ 'package.json': {}, 'main.mjs': imports + USE_ORDERS });
    consumer.run('npm install @koru/e2e-store-native @koru/runtime');
    expect(consumer.run('node main.mjs')).toBe(USE_ORDERS_OUTPUT);
  });

  describe('the koru command', () => {
    const generate = 'koru generate packages/store --out packages/store-native/generated';

    it('agrees with the executor', () => {
      expect(workspace.run(`${generate} --name E2eStore --check`)).toContain('is up to date');
    });

    it('reports stale output with --check, and mends it without', () => {
      const index = 'packages/store-native/generated/ts/index.ts';
      workspace.edit('packages/store/src/index.ts', (text) =>
        text.replace('closed = false;', '$&\n  async refund() {}'),
      );
      expect(workspace.attempt(`${generate} --check`)).toEqual({
        status: 1,
        output: expect.stringContaining('KORU5003'),
      });
      expect(workspace.read(index)).not.toContain('refund');
      workspace.run(generate);
      expect(workspace.read(index)).toContain('refund');
    });

    it.each([
      ['koru generate nowhere --out out', 1, 'KORU1001'],
      ['koru generate packages/money --out out', 1, 'KORU1007'],
      ['koru generate packages/store --out out --targets rust', 1, 'KORU1003'],
      ['koru generate packages/store', 2, '--out'],
    ])('refuses `%s`', (command, status, words) => {
      const result = workspace.attempt(command);
      expect(result).toEqual({ status, output: expect.stringContaining(words) });
      expect(result.output).not.toMatch(/^\s+at /m);
      expect(workspace.has('out')).toBe(false);
    });
  });

  it('loads no compiler for the graph plugin, init or --help', () => {
    workspace.write({
      'loaded.cjs': `
        require('koru');
        require('./node_modules/koru/dist/koru/src/generators/init/generator.js');
        require('./node_modules/koru/dist/koru/src/cli/main.js').main(['--help']);
        console.log(Object.keys(require.cache).join('\\n'));`,
    });
    const output = workspace.run('node loaded.cjs');
    expect(output).toContain('koru generate <dir> --out <dir>');
    expect(output).not.toContain('ts-morph');
  });
});
