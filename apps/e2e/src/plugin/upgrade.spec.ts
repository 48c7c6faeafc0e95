import { cpSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { checkout } from '../support/environment.js';
import { Folder } from '../support/folder.js';
import { packedManifest, tarball, wasCached } from '../support/workspace.js';

// The folder holds each file of two workspaces as koru:wrap 0.1.0 left them, but for the dependency on Koru itself.
const released = join(checkout, 'apps/e2e/released');

describe.each(['paths', 'linked'])('a %s workspace that Koru 0.1.0 scaffolded', (kind) => {
  const workspace = new Folder(`upgrade-${kind}`);
  const build = () => workspace.run('nx build shop-native --output-style=static');
  const use = `node -e "new (require('./libs/shop-native').OrdersNative)({ total: async () => 7 }).total().toPromise().then(console.log)"`;

  beforeAll(() => {
    workspace.write(JSON.parse(readFileSync(join(released, `0.1.0-${kind}.json`), 'utf-8')));
    const runtime = readdirSync(released).find((name) => name.endsWith('.tgz'));
    cpSync(join(released, runtime), join(workspace.path, '.koru', runtime));
    workspace.run('npm install --prefer-offline');
    if (kind === 'paths') workspace.useLocalRegistry();
    workspace.run(`npm install --save-dev --prefer-offline ${kind === 'paths' ? 'koru' : `"${tarball('koru')}"`}`);
  });

  it('builds as it is, is in sync, and says how to upgrade', () => {
    expect(build()).toMatch(/warning KORU1011.*koru:upgrade/);
    expect(workspace.run(`nx sync:check >/dev/null && ${use}`)).toBe('7\n');
  });

  it('is upgraded, and then has a cache that follows an ignored file', () => {
    workspace.edit('libs/shop-native/project.json', (text) => text.replace('"inputs": [', '$&{ "env": "MINE" },'));
    if (kind === 'paths') {
      workspace.env.NX_MIGRATE_USE_LOCAL = 'true';
      workspace.run(
        'nx migrate koru@latest --from=koru@0.1.0 --no-interactive && nx migrate --run-migrations --no-interactive',
      );
    } else {
      workspace.run('nx g koru:upgrade');
      expect(packedManifest(workspace, 'libs/shop-native').dependencies).toEqual({ '@koru/e2e-shop': '1.0.0' });
    }
    expect(workspace.readJson('node_modules/@koru/runtime/package.json').version).toMatch(/^0\.2\./);
    expect(workspace.readJson('libs/shop-native/project.json').targets.generate.inputs).toContainEqual({ env: 'MINE' });
    expect(workspace.run('nx g koru:upgrade && nx sync:check')).not.toMatch(/CREATE|UPDATE|DELETE/);

    workspace.write({ 'libs/shop/src/.gitignore': 'secret.ts\n' });
    workspace.edit(
      'libs/shop/src/index.ts',
      (text) => `import { secret } from './secret.js';\n${text.replace('250', 'secret')}`,
    );
    for (const secret of ['123456', '654321']) {
      workspace.write({ 'libs/shop/src/secret.ts': `export const secret: number = ${secret};\n` });
      expect(build()).not.toContain('KORU');
      expect(workspace.read('libs/shop-native/generated/swift/Sources/Shop/Bundle.swift')).toContain(secret);
    }
    expect([wasCached(build(), 'shop-native:generate'), workspace.run(use)]).toEqual([true, '7\n']);
  });
});
