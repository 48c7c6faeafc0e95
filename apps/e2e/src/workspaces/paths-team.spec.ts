import { Folder } from '../support/folder.js';
import { asInReadme, CHECKS, MOVE, REMOVE, TEAM_FILES, teamTools } from '../support/team.js';
import { ALL_TARGETS, NX_JSON, OLDEST_NX, tarball } from '../support/workspace.js';

describe("a team's workspace with tsconfig paths, on the oldest Nx", () => {
  const workspace = new Folder('paths-team');
  const syncAndBuild = (name) => workspace.run(`nx sync && nx sync:check && nx build ${name}`);
  const aliases = () => Object.keys(workspace.readJson('tsconfig.base.json').compilerOptions.paths);

  beforeAll(() => {
    const paths = { '@acme/shop': ['libs/shop/src/index.ts'] };
    const compilerOptions = {
      target: 'es2022',
      module: 'commonjs',
      strict: true,
      skipLibCheck: true,
      baseUrl: '.',
      paths,
    };
    workspace.write({
      ...TEAM_FILES,
      'package.json': { name: '@acme/source', private: true, devDependencies: teamTools(OLDEST_NX) },
      'nx.json': { ...NX_JSON, plugins: ['@nx/eslint/plugin'] },
      'tsconfig.base.json': { compilerOptions },
      'libs/shop/project.json': { name: 'shop', projectType: 'library', sourceRoot: 'libs/shop/src' },
      'libs/shop/tsconfig.json': { extends: '../../tsconfig.base.json', include: ['src'] },
      'libs/shop/src/index.ts': asInReadme('export class Orders {\n  async total() {\n    return 250;\n  }\n}\n'),
    });
    workspace.run(`npm install --save-dev --prefer-offline "${tarball('koru')}" && prettier --write .`);
    workspace.run(`nx g koru:wrap shop ${ALL_TARGETS}`);
    workspace.commit();
  });
  beforeEach(() => {
    workspace.restore();
    workspace.run('nx build shop-native');
  });

  it('passes every check after koru:wrap', () => {
    const output = workspace.run(`${CHECKS} && nx sync:check && nx format:check --all`);
    expect(output).toContain('nx run shop-native:lint');
    expect(output).not.toMatch(/\d+ warnings?/);
  });

  it('builds after both are moved and renamed', () => {
    workspace.run(
      `${MOVE} --project=shop --destination=libs/retail/store --newProjectName=store --importPath=@acme/store`,
    );
    syncAndBuild('shop-native');
    workspace.run(
      `${MOVE} --project=shop-native --destination=apps/a/b/mobile --newProjectName=mobile --importPath=@acme/mobile`,
    );
    syncAndBuild('mobile');
    expect(workspace.run(`node -p "require('./apps/a/b/mobile').OrdersNative.name"`)).toBe('OrdersNative\n');
    expect(aliases().sort()).toEqual(['@acme/mobile', '@acme/store']);
  });

  it('removes the library whole, and makes it again', () => {
    workspace.run(`${REMOVE} shop-native`);
    expect([workspace.has('libs/shop-native'), aliases()]).toEqual([false, ['@acme/shop']]);
    workspace.run('nx g koru:wrap shop && nx build shop-native');
  });

  it('loses the library with its source', () => {
    workspace.run(`${REMOVE} shop --forceRemove && nx sync && nx sync:check`);
    expect([workspace.has('libs/shop-native'), aliases()]).toEqual([false, []]);
  });
});
