import { execFileSync } from 'node:child_process';
import { cpSync, existsSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { codeBlocks } from '../support/docs.js';
import { checkout } from '../support/environment.js';
import { Folder } from '../support/folder.js';
import { startRemoteCache } from '../support/remote-cache.js';
import { MONEY, ORDERS, USE_ORDERS, USE_ORDERS_OUTPUT } from '../support/shop.js';
import { ALL_TARGETS, expectAllTargets, linkedPackage, NX_JSON, TOOLS } from '../support/workspace.js';

/** A repository of the checkout as it is now, committed or not. */
function snapshotOfCheckout(): string {
  const repository = new Folder('repository');
  const files = execFileSync('git', ['ls-files', '-z', '--cached', '--others', '--exclude-standard'], {
    cwd: checkout,
  });
  for (const file of String(files).split('\0')) {
    if (!file || !existsSync(join(checkout, file))) continue;
    cpSync(join(checkout, file), join(repository.path, file), { recursive: true, verbatimSymlinks: true });
  }
  repository.commit();
  return `git+${pathToFileURL(repository.path)}`;
}

// The tests are the steps of one user's story, in order.
describe('CommonJS packages in npm workspaces, under Nx and Turborepo, and Koru from a git URL', () => {
  const workspace = new Folder('git');
  const second = new Folder('another place/second clone');
  const nxHashes = (folder) => {
    folder.run('nx build @koru/e2e-orders-native');
    return Object.fromEntries(folder.readJson('.nx/cache/run.json').tasks.map(({ taskId, hash }) => [taskId, hash]));
  };
  let hashes;

  beforeAll(() => {
    const compilerOptions = { target: 'es2022', module: 'nodenext', strict: true, skipLibCheck: true, composite: true };
    const packageManager = `npm@${workspace.run('npm --version').trim()}`;
    workspace.write({
      '.gitignore': 'node_modules\n.nx\n.turbo\ndist\ngenerated\n',
      'package.json': {
        name: 'acme',
        private: true,
        packageManager,
        workspaces: ['packages/*'],
        devDependencies: TOOLS,
      },
      'nx.json': { ...NX_JSON, targetDefaults: { build: { dependsOn: ['^build'] } } },
      'tsconfig.base.json': { compilerOptions },
      ...linkedPackage('orders', { type: 'commonjs' }),
      'packages/orders/src/index.ts': MONEY + ORDERS,
    });
    workspace.run(`npm install --save-dev --prefer-offline "koru@${snapshotOfCheckout()}"`);
  });

  it('adds the runtime that the plugin carries, without Nx', () => {
    expect(workspace.run('koru init')).toContain('Added @koru/runtime (file:.koru/');
    workspace.run('npm install --prefer-offline');
    const { packages } = workspace.readJson('package-lock.json');
    const runtimes = Object.keys(packages).filter((path) => path.endsWith('@koru/runtime'));
    expect(runtimes.map((path) => packages[path].resolved)).toEqual([expect.stringMatching(/^file:\.koru\//)]);
  });

  it('annotates, wraps, builds and runs a library', () => {
    workspace.run(`nx g koru:wrap e2e-orders --classes=Orders ${ALL_TARGETS}`);
    expect(workspace.read('packages/orders/src/index.ts')).toContain('/** @ToNativeClass */\nexport class Orders');
    hashes = nxHashes(workspace);
    expectAllTargets(workspace, 'packages/orders-native/generated');

    const imports =
      "const { Orders } = require('@koru/e2e-orders');\nconst { OrdersNative } = require('@koru/e2e-orders-native');";
    expect(workspace.write({ 'main.js': imports + USE_ORDERS }).run('node main.js')).toBe(USE_ORDERS_OUTPUT);
  });

  it('has the same Nx task hashes in a second clone', () => {
    workspace.commit();
    second.remove('.npmrc');
    second.run(`git clone -q "${workspace.path}" .`);
    // Installing again would build the plugin from git again.
    cpSync(join(workspace.path, 'node_modules'), join(second.path, 'node_modules'), {
      recursive: true,
      verbatimSymlinks: true,
    });
    expect(Object.keys(hashes)).toContain('@koru/e2e-orders-native:generate');
    expect(nxHashes(second)).toEqual(hashes);
  });

  describe('as docs/turborepo.md sets it up', () => {
    const blocks = codeBlocks('docs/turborepo.md');
    const output = 'packages/shop-native/generated';
    const turbo = (folder) => folder.run('turbo run build --filter=@acme/shop-native');
    const generation = (text) => /shop-native:generate: cache (hit|miss)/.exec(text)?.[1];
    let cache;

    beforeAll(async () => {
      cache = await startRemoteCache();
      const source = linkedPackage('shop', {});
      source['packages/shop/package.json'].name = '@acme/shop';
      workspace.write({ ...source, 'packages/shop/src/index.ts': `${MONEY}/** @ToNativeClass */${ORDERS}` });
      workspace.write(Object.fromEntries(blocks.filter(({ file }) => file).map(({ file, text }) => [file, text])));
      workspace.run('npm install --offline');
      workspace.commit();
      second.run(`git pull -q && cp -a "${workspace.path}/node_modules/@acme" node_modules`);
      for (const folder of [workspace, second]) Object.assign(folder.env, cache.settings);
    });
    afterAll(() => cache?.stop());

    it('builds with turbo and the koru command', () => {
      expect(generation(turbo(workspace))).toBe('miss');
      expectAllTargets(workspace, output);
      expect(workspace.readJson(`${output}/api.json`).edition).toBe(2);
    });

    it('gives the second clone a hit from the remote cache, and working output', () => {
      expect(turbo(second)).toMatch(/Cached:\s+3 cached, 3 total/);
      expectAllTargets(second, output);
      const imports = "import { Orders } from '@acme/shop';\nimport { OrdersNative } from '@acme/shop-native';";
      expect(second.write({ 'main.mjs': imports + USE_ORDERS }).run('node main.mjs')).toBe(USE_ORDERS_OUTPUT);
    });

    it("generates again for a change to the source, but not to the source's tests", () => {
      second.write({ 'packages/shop/src/index.spec.ts': '// A new test.\n' });
      expect(generation(turbo(second))).toBe('hit');
      second.edit('packages/shop/src/index.ts', (text) => text.replace('closed = false;', '$&\n  async refund() {}'));
      expect(generation(turbo(second))).toBe('miss');
      expect(second.read(`${output}/api.json`)).toContain('refund');
    });
  });
});
