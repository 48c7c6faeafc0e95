import { Folder } from '../support/folder.js';
import { MONEY, ORDERS, USE_ORDERS, USE_ORDERS_OUTPUT } from '../support/shop.js';
import {
  ALL_TARGETS,
  expectAllTargets,
  linkedPackage,
  NX_JSON,
  OLDEST_NX,
  packedManifest,
  tarball,
  TOOLS,
} from '../support/workspace.js';

const CORE = `
import { ExportedScopeProvider, MainScope, type ScopeProvider } from '@koru/runtime';

${MONEY}
@ExportedScopeProvider()
export class AppScope implements ScopeProvider {
  readonly scope = MainScope();
}

/** @ToNativeInterface */
export interface Priced {
  total(): Promise<Price>;
}

export const session = { user: 'the one shared session' };
`;

const HEAD = `
import { ToNativeClass } from '@koru/runtime';
import { AppScope, session, type Price, type Priced } from '@koru/e2e-core';

@ToNativeClass({ launchOnScope: AppScope })`;

const STORE = HEAD + ORDERS.replace('class Orders {', 'class Orders implements Priced {\n  user = session.user;');

const CART = `${HEAD}
export class Cart implements Priced {
  user = session.user;

  total(): Promise<Price> {
    return new Promise(() => {});
  }
}
`;

const TILL = `
import { Cart } from '@koru/e2e-cart';
import { CartNative } from '@koru/e2e-cart-native';
import { Orders } from '@koru/e2e-store';
import { exportedScopeProvider_appScope, OrdersNative, type PricedNativeProtocol } from '@koru/e2e-store-native';

const priced: PricedNativeProtocol[] = [new OrdersNative(new Orders()), new CartNative(new Cart())];
const jobs = priced.map((it) => it.total().subscribe());
exportedScopeProvider_appScope.scope.cancel();
console.log(jobs.map((job) => job.isCancelled).join());
`;

// The tests are the steps of one user's story, in order.
describe('several ESM modules under pnpm, with project references, the oldest Nx, and Koru from a tarball', () => {
  const workspace = new Folder('pnpm é');
  const project = (name, ...uses) => linkedPackage(name, { uses, specifier: 'workspace:*' });
  const short = (name) => name.replace('@koru/e2e-', '');

  beforeAll(() => {
    const compilerOptions = {
      target: 'es2022',
      module: 'nodenext',
      strict: true,
      skipLibCheck: true,
      composite: true,
      verbatimModuleSyntax: true,
    };
    workspace.write({
      '.gitignore': 'node_modules\n.nx\ndist\n',
      'package.json': {
        name: 'acme',
        private: true,
        devDependencies: { ...TOOLS, nx: OLDEST_NX, '@nx/devkit': OLDEST_NX, '@nx/eslint-plugin': OLDEST_NX },
      },
      'pnpm-workspace.yaml': 'packages:\n  - packages/*\nstoreDir: ../pnpm-store\n',
      'nx.json': { ...NX_JSON, targetDefaults: { build: { dependsOn: ['^build'] } } },
      'tsconfig.base.json': { compilerOptions },
      'tsconfig.json': { extends: './tsconfig.base.json', files: [], references: [{ path: './packages/store' }] },
      ...project('core'),
      'packages/core/src/index.ts': CORE,
      ...project('store', 'core'),
      'packages/store/src/index.ts': STORE,
      ...project('cart', 'core'),
      'packages/cart/src/index.ts': CART,
      ...project('mobile', 'store', 'cart'),
      'packages/mobile/src/index.ts': "export * from '@koru/e2e-store';\nexport * from '@koru/e2e-cart';\n",
    });
    workspace.run(`pnpm add --workspace-root --save-dev "${tarball('koru')}"`);
  });

  it('wraps every annotated module, and an umbrella, with the runtime that the plugin carries', () => {
    workspace.run(`nx g koru:wrap --all && nx g koru:wrap e2e-mobile ${ALL_TARGETS}`);
    const runtimes = workspace.read('pnpm-lock.yaml').match(/@koru\/runtime@[^']+/g);
    expect([...new Set(runtimes)]).toEqual([expect.stringContaining('@file:.koru/koru-runtime-')]);
    expect(new Set(workspace.read('pnpm-lock.yaml').match(/(?<= nx@)[\d.]+/g))).toEqual(new Set([OLDEST_NX]));
  });

  it('changes nothing the second time, and is in sync', () => {
    expect(workspace.run('nx g koru:wrap --all && nx sync:check')).not.toMatch(/CREATE|UPDATE|DELETE/);
  });

  it('builds an app on two wrapper libraries, which share an interface and a scope', () => {
    workspace.write({
      ...project('till', 'store', 'store-native', 'cart', 'cart-native'),
      'packages/till/src/index.ts': TILL,
    });
    workspace.edit('packages/till/tsconfig.json', (text) => text.replaceAll('-native"', '-native/tsconfig.lib.json"'));
    workspace.run('pnpm install --no-frozen-lockfile --offline && nx build @koru/e2e-till');
    expect(workspace.run('node packages/till/dist/index.js')).toBe('true,true\n');
  });

  it('builds the umbrella with the shared state once, as the command does', () => {
    const output = 'packages/mobile-native/generated';
    workspace.run('nx build @koru/e2e-mobile-native');
    expectAllTargets(workspace, output);
    expect(workspace.read(`${output}/api.json`)).toMatch(/CartNative[^]*OrdersNative|OrdersNative[^]*CartNative/);
    const bundle = workspace.read(`${output}/swift/Sources/E2eMobile/Bundle.swift`);
    expect(bundle.match(/the one shared session/g)).toHaveLength(1);
    const check = `koru generate packages/mobile --out ${output} --name E2eMobile ${ALL_TARGETS} --check`;
    expect(workspace.run(check)).toContain('is up to date');
  });

  it('tells the truth in nx graph and nx affected', () => {
    workspace.run('nx graph --file=graph.json');
    const { dependencies } = workspace.readJson('graph.json').graph;
    const edges = (name) => [...new Set(dependencies[`@koru/e2e-${name}`].map(({ target }) => short(target)))].sort();
    expect([edges('cart-native'), edges('till')]).toEqual([
      ['cart', 'core'],
      ['cart', 'cart-native', 'store', 'store-native'],
    ]);

    const affected = workspace.run('nx show projects --affected --files=packages/cart/src/index.ts --json');
    expect(JSON.parse(affected).map(short).sort()).toEqual(['cart', 'cart-native', 'mobile', 'mobile-native', 'till']);
  });

  it('links the source, and yet names its version in what npm packs', () => {
    expect(workspace.read('pnpm-lock.yaml')).not.toContain('@koru/e2e-store@');
    expect(packedManifest(workspace, 'packages/store-native').dependencies['@koru/e2e-store']).toBe('1.0.0');
  });

  it('publishes a library beside its source, for a plain npm project', () => {
    workspace.run('pnpm --filter "@koru/e2e-store-native..." publish --no-git-checks');
    const imports = "import { Orders } from '@koru/e2e-store';\nimport { OrdersNative } from '@koru/e2e-store-native';";
    const consumer = new Folder('pnpm-consumer').write({ 'package.json': {}, 'main.mjs': imports + USE_ORDERS });
    consumer.run(`npm install @koru/e2e-store-native "${tarball('koru-runtime')}"`);
    expect(consumer.run('node main.mjs')).toBe(USE_ORDERS_OUTPUT);
  });
});
