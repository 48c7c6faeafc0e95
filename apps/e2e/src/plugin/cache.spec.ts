import { join, relative } from 'node:path';
import { generate, TARGETS } from '../../../../packages/compiler/src/index.js';
import { recordReads } from '../../../../packages/compiler/src/basics/reads.js';
import { Folder } from '../support/folder.js';
import { ALL_TARGETS, NX_JSON, tarball, TOOLS, wasCached } from '../support/workspace.js';

/** Files that Nx does not count among the source's, by how the source imports each. */
const HIDDEN = {
  './secret': 'libs/shop/src/secret.ts',
  './__mocks__/fake': 'libs/shop/src/__mocks__/fake.ts',
  '../../../loose/helper': 'loose/helper.ts',
  '../../../loose/legacy': 'loose/legacy.js',
  '@acme/money': 'libs/money/src/index.ts',
  tiny: 'node_modules/tiny/index.js',
};

const SHOP = `${Object.keys(HIDDEN)
  .map((path, index) => `import { text as text${index} } from '${path}';`)
  .join('\n')}
import { made } from './made';

/** @ToNativeClass */
export class Orders {
  texts(): string[] {
    return [made, ${Object.keys(HIDDEN).map((_, index) => `text${index}`)}];
  }
}
`;

describe('the cache, in a workspace where Nx reads no imports', () => {
  const workspace = new Folder('cache');
  const generated = 'libs/shop-native/generated';
  const bundle = () => workspace.read(`${generated}/swift/Sources/Shop/Bundle.swift`);
  const hits = () =>
    wasCached(workspace.run('nx run shop-native:generate --output-style=static'), 'shop-native:generate');

  beforeAll(() => {
    const paths = { '@acme/shop': ['./libs/shop/src/index.ts'], '@acme/money': ['./libs/money/src/index.ts'] };
    workspace.write({
      '.gitignore': 'node_modules\n.nx\nsecret*.ts\nmade.ts\n',
      'package.json': { name: 'acme', private: true, devDependencies: TOOLS },
      'nx.json': { ...NX_JSON, pluginsConfig: { '@nx/js': { analyzeSourceFiles: false } } },
      'tsconfig.base.json': { compilerOptions: { target: 'es2022', module: 'commonjs', skipLibCheck: true, paths } },
      'config/strict.json': { extends: '../tsconfig.base.json', compilerOptions: { strict: true } },
      'libs/money/project.json': { name: 'money' },
      'libs/shop/project.json': {
        name: 'shop',
        targets: {
          codegen: { command: `echo "export const made = 'by codegen';" > libs/shop/src/made.ts` },
          build: { executor: 'nx:noop', dependsOn: ['codegen'] },
        },
      },
      'libs/shop/tsconfig.json': { extends: '../../config/strict.json', include: ['src'] },
      'libs/shop/src/index.ts': SHOP,
      'loose/legacy.d.ts': 'export declare const text: string;\n',
    });
    workspace.run(`npm install --save-dev --prefer-offline "${tarball('koru')}" && nx g koru:wrap shop ${ALL_TARGETS}`);
    workspace.write({
      ...Object.fromEntries(Object.values(HIDDEN).map((file) => [file, "export const text = 'at first';\n"])),
      'node_modules/tiny/package.json': { name: 'tiny', version: '1.0.0' },
      'node_modules/tiny/index.d.ts': 'export declare const text: string;\n',
    });
  });

  it("runs the source's code generation first", () => {
    expect(hits()).toBe(false);
    expect(bundle()).toContain('by codegen');
  });

  it('hits after a change to files that nothing imports', () => {
    const files = [
      'loose/other.ts',
      'libs/shop/src/__mocks__/other.ts',
      'libs/money/src/secret.ts',
      'config/other.json',
    ];
    workspace.write(Object.fromEntries(files.map((file) => [file, '{}\n'])));
    expect(hits()).toBe(true);
  });

  it('misses after a change to any file that a generation reads', async () => {
    const options = {
      sourceDir: join(workspace.path, 'libs/shop'),
      outDir: join(workspace.path, 'tmp'),
      targets: TARGETS,
    };
    const read = [...(await recordReads(async () => expect((await generate(options)).ok).toBe(true)))]
      .map((file) => relative(workspace.path, file))
      .filter((file) => !file.startsWith('..') && !file.startsWith('tmp/'))
      // The code generation puts this one back.
      .filter((file) => !file.endsWith('made.ts'));
    expect(read).toEqual(expect.arrayContaining([...Object.values(HIDDEN), 'config/strict.json']));
    const stale = read.filter((file) => {
      workspace.edit(file, (text) =>
        text.includes('at first') ? text.replace('at first', `new ${file}`) : `${text}\n`,
      );
      return hits();
    });
    expect(stale).toEqual([]);
    expect(Object.values(HIDDEN).filter((file) => !bundle().includes(`new ${file}`))).toEqual([]);
  });

  it("follows an ignored file under Nx's daemon too, into the compiled library", () => {
    const texts = `node -p "new (require('./libs/shop-native/dist/src/source.js').Orders)().texts().join()"`;
    workspace.write({
      'node_modules/tiny/index.js': "exports.text = '';\n",
      'loose/legacy.ts': "export const text = '';\n",
    });
    try {
      for (const text of ['one secret', 'another secret']) {
        workspace.write({ [HIDDEN['./secret']]: `export const text = '${text}';\n` });
        workspace.run('NX_DAEMON=true nx build shop-native');
        expect([bundle(), workspace.run(texts)]).toEqual([
          expect.stringContaining(text),
          expect.stringContaining(text),
        ]);
      }
    } finally {
      workspace.run('NX_DAEMON=true nx daemon --stop');
    }
  });

  it('holds all that is generated, and nothing that native tools build beside it', () => {
    const list = () => workspace.run(`cd ${generated} && find . -type f | sort`);
    const before = list();
    const folders = [
      'swift/.swiftpm',
      'swift/.build',
      'swift/build',
      'swift/ShopRxSwift/.swiftpm',
      'swift/DerivedData',
    ];
    for (const project of ['kotlin', 'kotlin/testing'])
      folders.push(...['build', '.gradle', '.kotlin', 'target'].map((it) => `${project}/${it}`));
    workspace.write(Object.fromEntries(folders.map((folder) => [`${generated}/${folder}/object.xml`, 'built'])));
    workspace.edit('libs/shop/src/index.ts', (text) => `${text}\n`);
    expect(hits()).toBe(false);
    workspace.remove(generated);
    expect([hits(), list()]).toEqual([true, before]);
  });
});
