import { Folder } from '../support/folder.js';
import { asInReadme, CHECKS, MOVE, REMOVE, TEAM_FILES, teamTools } from '../support/team.js';
import { ALL_TARGETS, expectRefusal, NX_JSON, packedManifest, tarball, TOOLS } from '../support/workspace.js';

const SHOP = `import type { Int } from '@koru/runtime';
import { type Observable, of } from 'rxjs';

${asInReadme(`export class Orders {
  watch(): Observable<Int> {
    return of(1);
  }
}`)}
`;

const SPEC = `import { expect, it } from 'vitest';
import { Orders } from './index.js';

it('watches', () => expect(new Orders().watch()).toHaveProperty('subscribe'));
`;

/** As Nx's own generator lays a library out. */
function library(name, source, { dependencies = {}, scripts = {} } = {}) {
  const root = `packages/${name}`;
  const exports = { '.': { '@acme/source': './src/index.ts', types: './dist/index.d.ts', default: './dist/index.js' } };
  return {
    [`${root}/package.json`]: {
      name: `@koru/team-${name}`,
      version: '1.0.0',
      type: 'module',
      exports,
      files: ['dist'],
      scripts,
      dependencies: { ...dependencies, tslib: '^2.3.0' },
    },
    [`${root}/project.json`]: { name, projectType: 'library' },
    [`${root}/tsconfig.json`]: {
      extends: '../../tsconfig.base.json',
      files: [],
      include: [],
      references: [{ path: './tsconfig.lib.json' }],
    },
    [`${root}/tsconfig.lib.json`]: {
      extends: '../../tsconfig.base.json',
      compilerOptions: {
        rootDir: 'src',
        outDir: 'dist',
        tsBuildInfoFile: 'dist/tsconfig.lib.tsbuildinfo',
        emitDeclarationOnly: false,
      },
      include: ['src/**/*.ts'],
      exclude: ['src/**/*.spec.ts'],
    },
    [`${root}/src/index.ts`]: source,
  };
}

describe("a team's npm workspaces, with Nx's plugins for TypeScript and ESLint, Prettier and Vitest", () => {
  const workspace = new Folder('linked-team');
  const syncAndBuild = (name) => workspace.run(`nx sync && nx sync:check && nx build ${name}`);
  const manifest = () => workspace.readJson('packages/shop-native/package.json');

  beforeAll(() => {
    const compilerOptions = {
      target: 'es2022',
      module: 'nodenext',
      customConditions: ['@acme/source'],
      ...Object.fromEntries(
        'strict skipLibCheck composite declarationMap emitDeclarationOnly importHelpers noUnusedLocals'
          .split(' ')
          .map((it) => [it, true]),
      ),
    };
    const typescript = {
      typecheck: { targetName: 'typecheck' },
      build: { targetName: 'build', configName: 'tsconfig.lib.json' },
    };
    workspace.write({
      ...TEAM_FILES,
      'package.json': {
        name: '@acme/source',
        private: true,
        workspaces: ['packages/*', 'packages/deep/*'],
        devDependencies: { ...teamTools(TOOLS.nx), vitest: '4.1.12', vite: '8.4.5' },
      },
      'nx.json': {
        ...NX_JSON,
        plugins: [{ plugin: '@nx/js/typescript', options: typescript }, '@nx/eslint/plugin'],
        release: { projects: ['shop', 'shop-native'] },
      },
      'tsconfig.base.json': { compilerOptions },
      'tsconfig.json': { extends: './tsconfig.base.json', files: [], references: [] },
      ...library('money', 'export interface Price {\n  cents: number;\n}\n'),
      ...library('shop', SHOP, { dependencies: { rxjs: '^7.8.0' }, scripts: { test: 'vitest run' } }),
      'packages/shop/src/index.spec.ts': SPEC,
    });
    workspace.run(`npm install --save-dev --prefer-offline "${tarball('koru')}"`);
    workspace.run('nx sync && prettier --write .');
    workspace.commit();
  });

  it('stays formatted after koru:init', () => {
    workspace.run('nx g koru:init && nx format:check --all');
    expect(workspace.readJson('nx.json').plugins).toContain('koru');
  });

  it('passes every check after koru:wrap', () => {
    workspace.run(`nx g koru:wrap shop ${ALL_TARGETS} && nx sync:check && nx build shop-native`);
    const output = workspace.run(CHECKS);
    for (const task of ['shop:test', 'shop:lint', 'shop-native:lint']) expect(output).toContain(`nx run ${task}`);
    expect(output).not.toMatch(/\d+ warnings?/);
    workspace.run('nx format:check --all');
    workspace.commit();
  });

  describe('afterwards', () => {
    afterEach(() => {
      workspace.restore();
      workspace.run('npm install --offline');
    });

    it("follows the source's dependencies and version in one sync", () => {
      workspace.edit('packages/shop/package.json', (text) =>
        text
          .replace('"rxjs": "^7.8.0"', '"@koru/team-money": "^1.0.0", "rxjs": "^7.8.1"')
          .replace('"1.0.0"', '"1.4.0"'),
      );
      workspace.edit('packages/shop/src/index.ts', (text) =>
        `import type { Price } from '@koru/team-money';\n${text}`.replace('  watch', '  price?: Price;\n$&'),
      );
      syncAndBuild('shop-native');
      expect(packedManifest(workspace, 'packages/shop-native').dependencies).toEqual({
        '@koru/team-money': '^1.0.0',
        '@koru/team-shop': '1.4.0',
        rxjs: '^7.8.1',
        tslib: '^2.3.0',
      });
    });

    it('follows the version that nx release gives the source', () => {
      workspace.run('nx release version major --first-release --no-stage-changes && nx sync:check');
      expect([manifest().version, manifest().dependencies['@koru/team-shop']]).toEqual(['2.0.0', '2.0.0']);
    });

    it('builds after the source is moved and renamed', () => {
      workspace.run(
        `${MOVE} --project=shop --destination=packages/deep/store --newProjectName=store --importPath=@koru/team-store`,
      );
      syncAndBuild('shop-native');
      expect(Object.keys(manifest().dependencies).filter((it) => it.startsWith('@'))).toEqual(['@koru/team-store']);
      expect(workspace.has('packages/deep/store-native')).toBe(false);
    });

    it('builds after the library is moved and renamed, and git still ignores its output', () => {
      workspace.run(
        `${MOVE} --project=shop-native --destination=packages/deep/mobile --newProjectName=mobile --importPath=@koru/team-mobile`,
      );
      syncAndBuild('mobile');
      workspace.run('nx format:check --all');
      expect(workspace.run('git status --short --untracked-files')).not.toMatch(/\/(generated|dist)\//);
    });

    it('loses the library with its source', () => {
      workspace.run(`${REMOVE} shop --forceRemove && nx sync && nx sync:check && nx run-many -t build`);
      expect(workspace.has('packages/shop-native')).toBe(false);
    });

    it("shows once how the user's file reaches what a package lacks", () => {
      workspace.run('npm install --prefer-offline @nestjs/common@12.7.2');
      workspace.edit('packages/shop/src/index.ts', (text) =>
        `import { NotFoundException } from '@nestjs/common';\n${text}`.replace(
          'return of(1)',
          'if (!Date.now()) throw new NotFoundException();\n$&',
        ),
      );
      const once =
        /^(?![^]*error KORU[^]*error KORU)[^]*shop\/src\/index\.ts:1:35 - error KORU400[23].* through src\/index\.ts -> node_modules\/@nestjs\/common\//;
      expectRefusal(workspace, 'nx run shop-native:generate --excludeTaskDependencies', once);
    });
  });
});
