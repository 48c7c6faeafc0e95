import { copyFileSync } from 'node:fs';
import { join } from 'node:path';
import nxManifest from 'nx/package.json';
import { Folder } from '../support/folder.js';
import { MONEY, ORDERS, USE_ORDERS, USE_ORDERS_OUTPUT } from '../support/shop.js';
import {
  ALL_TARGETS,
  expectAllTargets,
  linkedPackage,
  NEWEST_NX,
  NX_JSON,
  OLDEST_NX,
  tarball,
  TOOLS,
  wasCached,
} from '../support/workspace.js';

const YARN_4 = ['yarn', '@yarnpkg/cli-dist/bin/yarn.js'];
const MANAGERS = [
  { name: 'Yarn 1', tool: ['yarn', 'yarn/bin/yarn.js'], specifier: '*' },
  { name: 'Yarn 4 with node_modules', tool: YARN_4, linker: 'node-modules' },
  { name: "Yarn 4 with Plug'n'Play", tool: YARN_4, linker: 'pnp' },
  { name: 'Bun', tool: ['bun', `@oven/bun-${process.platform}-${process.arch.replace('arm64', 'aarch64')}/bin/bun`] },
];

const SHOP = `import { ToNativeClass } from '@koru/runtime';
import type { Price } from '@koru/e2e-money';
import { type Observable, of } from 'rxjs';

@ToNativeClass()${ORDERS.replace('closed = false;', '$&\n  prices: Observable<Price> = of({ cents: new TextEncoder().encode("a").length });')}`;

const MAIN = `const { Orders } = require('@koru/e2e-shop');\nconst { OrdersNative } = require('@koru/e2e-shop-native');${USE_ORDERS}`;

/** Yarn resolves Nx's binaries for every system, and a registry's mirror need not have them all. */
function otherSystems(nx) {
  const names = Object.keys(nxManifest.optionalDependencies);
  const own = names.find((name) => name.includes(`${process.platform}-${process.arch}`));
  return Object.fromEntries(names.filter((name) => name !== own).map((name) => [name, `npm:${own}@${nx}`]));
}

const bundles = new Set();

/** Each takes most of a minute, so the managers take turns on the two versions unless all pairs are asked for. */
const managersOn = (nx) =>
  MANAGERS.filter((_, index) => process.env.KORU_ALL_PAIRS || index % 2 === (nx === OLDEST_NX ? 1 : 0));

describe.each([OLDEST_NX, NEWEST_NX])('on Nx %s', (nx) => {
  it.each(managersOn(nx))(
    '$name wraps, builds and runs a library',
    ({ name, tool, linker, specifier = 'workspace:*' }) => {
      const [program] = tool;
      const workspace = new Folder(`${name} ${nx}`.replace(/\W+/g, '-')).usePackageManager(...tool);
      if (linker) workspace.edit('.yarnrc.yml', (text) => `${text}nodeLinker: ${linker}\n`);
      // Nx 22 cannot read the newer format of lockfile, and Bun keeps the one that it finds.
      if (program === 'bun')
        workspace.write({ 'bun.lock': { lockfileVersion: 1, workspaces: { '': {} }, packages: {} } });
      const packages = {
        ...linkedPackage('money', { type: 'commonjs' }),
        ...linkedPackage('shop', { type: 'commonjs', uses: ['money'], specifier }),
      };
      packages['packages/shop/package.json'].dependencies.rxjs = '7.8.2';
      for (const it of ['money', 'shop'])
        packages[`packages/${it}/package.json`].devDependencies = { typescript: TOOLS.typescript };
      workspace.write({
        '.gitignore': 'node_modules\n.nx\ndist\n.yarn\n.pnp.*\n',
        'package.json': {
          name: 'acme',
          private: true,
          workspaces: ['packages/*'],
          devDependencies: { ...TOOLS, nx, '@nx/devkit': nx === OLDEST_NX ? nx : undefined, koru: 'file:./koru.tgz' },
          resolutions: program === 'yarn' ? otherSystems(nx) : undefined,
        },
        'nx.json': { ...NX_JSON, targetDefaults: { build: { dependsOn: ['^build'] } } },
        'tsconfig.base.json': {
          compilerOptions: { target: 'es2022', module: 'nodenext', strict: true, skipLibCheck: true, composite: true },
        },
        ...packages,
        'packages/money/src/index.ts': MONEY,
        'packages/shop/src/index.ts': SHOP,
      });
      copyFileSync(tarball('koru'), join(workspace.path, 'koru.tgz'));
      workspace.run(`${program} install && ${program} run nx g koru:wrap e2e-shop ${ALL_TARGETS}`);

      const build = () => workspace.run(`${program} run nx build @koru/e2e-shop-native --output-style=static`);
      expect(build()).not.toContain('KORU');
      expectAllTargets(workspace, 'packages/shop-native/generated');
      workspace.write({ 'packages/shop-native/dist/main.js': MAIN });
      expect(workspace.run(`${linker ? 'yarn ' : ''}node packages/shop-native/dist/main.js`)).toBe(USE_ORDERS_OUTPUT);
      expect(wasCached(build(), '@koru/e2e-shop-native:generate')).toBe(true);

      bundles.add(workspace.read('packages/shop-native/generated/swift/Sources/E2eShop/Bundle.swift'));
      expect(bundles.size).toBe(1);
      workspace.remove('.');
    },
  );
});
