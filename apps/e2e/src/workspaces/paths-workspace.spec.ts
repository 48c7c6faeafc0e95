import { once } from 'node:events';
import { WebSocket } from 'ws';
import { Folder } from '../support/folder.js';
import { MONEY, ORDERS, USE_ORDERS, USE_ORDERS_OUTPUT } from '../support/shop.js';
import { ALL_TARGETS, expectAllTargets, expectRefusal, NX_JSON, TOOLS, wasCached } from '../support/workspace.js';

// The tests are the steps of one user's story, in order.
describe('a CommonJS workspace with tsconfig paths and experimental decorators, and Koru from a registry', () => {
  const workspace = new Folder('paths');
  const generated = 'libs/shop-native/generated/ts/index.ts';
  const build = () => workspace.run('nx build shop-native --output-style=static');
  const regenerates = () =>
    !wasCached(workspace.run('nx run shop-native:generate --output-style=static'), 'shop-native:generate');

  beforeAll(() => {
    const paths = { '@koru/e2e-shop': ['./libs/shop/src/index.ts'], '@acme/money': ['./libs/money/src/index.ts'] };
    const compilerOptions = {
      target: 'es2022',
      module: 'commonjs',
      strict: true,
      skipLibCheck: true,
      experimentalDecorators: true,
      paths,
    };
    workspace.write({
      '.gitignore': 'node_modules\n.nx\n',
      'package.json': { name: 'acme', private: true, devDependencies: TOOLS },
      'nx.json': NX_JSON,
      'tsconfig.base.json': { compilerOptions },
      'libs/money/project.json': { name: 'money' },
      'libs/money/src/index.ts': MONEY,
      'libs/shop/project.json': { name: 'shop' },
      'libs/shop/tsconfig.json': { extends: '../../tsconfig.base.json', include: ['src'] },
      'libs/shop/src/index.ts': "export * from './orders';\n",
      'libs/shop/src/orders.ts': `import { ToNativeClass } from '@koru/runtime';\nimport type { Price } from '@acme/money';\n\n@ToNativeClass()${ORDERS}`,
      'apps/till/project.json': { name: 'till' },
      'apps/till/main.ts': "export { OrdersNative } from '@koru/e2e-shop-native';\n",
    });
    workspace.run('npm install --prefer-offline');
    workspace.useLocalRegistry().run('npm install --save-dev koru');
  });

  it('writes nothing on a dry run', () => {
    expect(workspace.run('nx g koru:wrap shop --dry-run')).toContain('CREATE libs/shop-native/project.json');
    expect(workspace.has('libs/shop-native')).toBe(false);
  });

  it('wraps and builds a library, with the runtime from the same registry', () => {
    workspace.run(`nx g koru:wrap shop ${ALL_TARGETS}`);
    const { version } = workspace.readJson('node_modules/koru/package.json');
    expect(workspace.readJson('package.json').dependencies).toEqual({ '@koru/runtime': version });
    expect(build()).toContain('Generated 1 wrapper in libs/shop-native/generated');
    expectAllTargets(workspace, 'libs/shop-native/generated');
    const unignored = workspace.run('git init -q && git ls-files --others --exclude-standard libs/shop-native');
    expect(unignored).not.toMatch(/\/(generated|dist)\//);
  });

  it('gets the same files from the command', () => {
    const command = `koru generate libs/shop --out libs/shop-native/generated --name Shop ${ALL_TARGETS} --check`;
    expect(workspace.run(command)).toContain('is up to date');
  });

  it('publishes the library, source and all, for a plain npm project', () => {
    workspace.run('npm publish ./libs/shop-native');
    const imports = `const { OrdersNative } = require('@koru/e2e-shop-native');\nconst { Orders } = require('@koru/e2e-shop-native/source');`;
    const consumer = new Folder('paths-consumer').write({ 'package.json': {}, 'main.js': imports + USE_ORDERS });
    consumer.run('npm install @koru/e2e-shop-native');
    expect(consumer.run('node main.js')).toBe(USE_ORDERS_OUTPUT);
  });

  it('makes the library and its app affected by the source', () => {
    const affected = workspace.run('nx show projects --affected --files=libs/shop/src/orders.ts --json');
    expect(JSON.parse(affected).sort()).toEqual(['shop', 'shop-native', 'till']);
  });

  it("restores deleted output from the cache, whatever the source's tests say, and spares native build folders", () => {
    const before = workspace.read(generated);
    workspace.remove('libs/shop-native/generated/ts');
    workspace.remove('libs/shop-native/dist');
    const objects = ['swift/.build', 'swift/ShopRxSwift/.build', 'kotlin/target', 'kotlin/testing/target'].map(
      (folder) => `libs/shop-native/generated/${folder}/object`,
    );
    workspace.write(Object.fromEntries(objects.map((path) => [path, 'slow to make'])));
    workspace.write({ 'libs/shop/src/orders.spec.ts': '// A new test.' });

    const output = build();
    expect([wasCached(output, 'shop-native:generate'), wasCached(output, 'shop-native:build')]).toEqual([true, true]);
    expect(workspace.read(generated)).toBe(before);
    expect(workspace.has('libs/shop-native/dist/src/index.js')).toBe(true);
    expect(objects.filter((path) => workspace.has(path))).toEqual(objects);
  });

  it('wraps a method that is added to the source', () => {
    workspace.edit('libs/shop/src/orders.ts', (text) => text.replace('closed = false;', '$&\n  async refund() {}'));
    build();
    expect(workspace.read('libs/shop-native/dist/generated/ts/index.d.ts')).toContain('refund(): SuspendWrapper<void>');
  });

  it('generates again when a type of another library changes', () => {
    workspace.edit('libs/money/src/index.ts', (text) => text.replace('}', '  currency?: string;\n}'));
    expect(regenerates()).toBe(true);
  });

  it('generates again when the plugin is edited', () => {
    workspace.edit('node_modules/koru/dist/compiler/src/index.js', (text) => `${text}\n// Patched.\n`);
    expect(regenerates()).toBe(true);
  });

  it('generates again when an npm package changes', () => {
    workspace.run('npm install rxjs@7');
    expect(regenerates()).toBe(true);
  });

  it('keeps generating under --watch, for a change to another library too', async () => {
    const watcher = workspace.start('nx run shop-native:generate --watch');
    try {
      await watcher.prints(/Watching/);
      workspace.edit('libs/money/src/index.ts', (text) => text.replace('currency', 'unit'));
      await watcher.prints(/\([1-9]\d* written/);
      expect(workspace.read('libs/shop-native/generated/api.json')).toContain('"unit"');
    } finally {
      await watcher.stop();
    }
  });

  it('serves an app with the target dev, and generates with the options of the target generate', async () => {
    const server = workspace.start('nx dev shop-native --port=0');
    try {
      const [url] = await server.prints(/http:\/\/127\.0\.0\.1:\d+(?=\s)/);
      const wire = workspace.read('libs/shop-native/generated/.koru-wire.json');
      const app = new WebSocket(url.replace('http', 'ws'));
      await once(app, 'open');
      app.send(JSON.stringify({ type: 'hello', version: 1, host: 'kotlin', device: 'test', wire, running: null }));
      await server.prints(/Runs today's code already/);
      const next = new Promise((resolve) =>
        app.on('message', (it) => /"code"/.test(String(it)) && resolve(String(it))),
      );
      workspace.edit('libs/shop/src/orders.ts', (text) =>
        text.replace('refund() {}', 'refund() { console.log("Paid back"); }'),
      );
      expect(await next).toContain('Paid back');
      app.close();
      await server.prints(/\([1-9]\d* written, 0 removed/);
    } finally {
      await server.stop();
    }
  });

  it('reports a newly annotated project in sync:check, and scaffolds its library in sync', () => {
    workspace.write({
      'libs/cart/project.json': { name: 'cart' },
      'libs/cart/src/index.ts': '/** @ToNativeClass */\nexport class Cart {\n  async pay() {}\n}\n',
    });
    expectRefusal(workspace, 'nx sync:check', /cart is annotated, and needs the library cart-native/);
    expect(workspace.has('libs/cart-native')).toBe(false);
    workspace.run('nx sync && nx sync:check && nx build cart-native');
    expect(workspace.run(`node -p "require('./libs/cart-native').CartNative.name"`)).toBe('CartNative\n');
  });

  it('moves a library to edition 2, lists what an app must change, and caches each edition apart', () => {
    const edition = () => workspace.readJson('libs/shop-native/generated/api.json').edition;
    build();
    const listed = workspace.run('nx g koru:upgrade shop --edition=2');
    expect(listed).toMatch(/OrdersNative\.total: .*calls\.total.* - breaks Swift\n/);
    expect([wasCached(build(), 'shop-native:generate'), edition()]).toEqual([false, 2]);
    workspace.run('nx run shop-native:generate --edition=1');
    expect(edition()).toBeUndefined();
    expect([regenerates(), edition()]).toEqual([false, 2]);
  });

  it('locates a mistake in the source, and keeps the last good output', () => {
    const before = workspace.read(generated);
    workspace.write({ 'libs/shop/src/hidden.ts': '/** @ToNativeClass */\nclass Hidden {}\nexport {};\n' });
    expectRefusal(workspace, 'nx build shop-native', /libs\/shop\/src\/hidden\.ts:\d+:\d+ - error KORU2001/);
    expect(workspace.read(generated)).toBe(before);
  });

  it.each([
    ['nx g koru:wrap shpo', /KORU1008: There is no project 'shpo'/],
    ['nx run shop-native:generate --edition=two', /KORU1003: There is no edition "two"/],
    ['nx g koru:wrap shop --frozen', /frozen/],
  ])('refuses `%s`', (command, message) => expectRefusal(workspace, command, message));
});
