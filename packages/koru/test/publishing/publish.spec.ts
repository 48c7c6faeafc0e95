import { generate, WIRE_FILE } from '@koru/compiler';
import { execFileSync } from 'node:child_process';
import { appendFileSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { runPublication } from '../../src/publish/publish.js';

// The Maven route compiles a library, so the conformance suite has its tests.
describe('publishing the Swift package', () => {
  const root = mkdtempSync(join(tmpdir(), 'koru-'));
  const git = (...args) =>
    execFileSync('git', ['-c', 'user.name=Test', '-c', 'user.email=test@example.invalid', ...args], {
      cwd: root,
      encoding: 'utf-8',
      stdio: 'pipe',
    });
  let repository;
  const inRepository = (...args) => git('--git-dir', repository, ...args).trim();

  async function publish(module, release, options = {}) {
    const printed = [];
    for (const method of ['log', 'error']) jest.spyOn(console, method).mockImplementation((it) => printed.push(it));
    const ok = await runPublication({ generated: join(root, module), release, swiftGit: repository, ...options }, root);
    jest.restoreAllMocks();
    return `${ok ? 'ok' : 'failed'}: ${printed.join('\n')}`;
  }

  function commitByHand(files) {
    const clone = mkdtempSync(join(root, 'clone-'));
    git('clone', repository, clone);
    for (const [path, text] of Object.entries(files)) writeFileSync(join(clone, path), text);
    for (const args of [
      ['add', '-A'],
      ['commit', '-m', 'By hand'],
      ['push', 'origin', 'HEAD'],
    ])
      git('-C', clone, ...args);
  }

  beforeAll(async () => {
    const modules = {
      first: ['Shop', 'a(): void {}'],
      more: ['Shop', 'a(): void {} b(): void {}'],
      renamed: ['Store', 'b(): void {}'],
      edited: ['Shop', ''],
      moved: ['Shop', 'a(): void {}', 2],
      sprint: ['Shop', "a(): { id: string; state: 'open' | 'paid' } { throw 1 }", 2],
      grown: ['Shop', "a(): { note: string; id: string; state: 'open' | 'held' | 'paid' } { throw 1 } b(): void {}", 2],
      twins: ['Shop', "a(): { refund: 'paid' | 'failed' | 'none'; status: 'paid' | 'failed' } { throw 1 }"],
      merged: ['Shop', "a(): { refund: 'paid' | 'failed'; status: 'paid' | 'failed' } { throw 1 }"],
    };
    for (const [folder, [name, members, edition]] of Object.entries(modules)) {
      const sourceDir = join(root, `${folder}-source`);
      mkdirSync(sourceDir);
      writeFileSync(join(sourceDir, 'index.ts'), `/** @ToNativeClass */ export class Cart { ${members} }`);
      const options = { sourceDir, outDir: join(root, folder), name, edition, namedSwiftFolder: folder === 'more' };
      expect((await generate({ ...options, openEnums: edition === 2, targets: ['swift'] })).ok).toBe(true);
    }
    appendFileSync(join(root, 'edited/swift/Package.swift'), '// Mine');
    // As after a restore from the cache of a library that does not list this file among its outputs.
    rmSync(join(root, 'renamed', WIRE_FILE));
  }, 120_000);
  beforeEach(() => git('init', '--bare', (repository = mkdtempSync(join(root, 'shop-')))));
  afterAll(() => rmSync(root, { recursive: true }));

  it('keeps the repository’s own files, and removes those of its last release', async () => {
    commitByHand({ LICENSE: 'Ours', '.gitignore': 'Sources\n' });
    expect(await publish('first', '1.0.0')).toMatch(/^ok: Published: 1\.0\.0 of Shop/);
    expect(inRepository('show', '1.0.0:Package.swift')).toContain('name: "Shop"');
    expect(await publish('renamed', '2.0.0')).toMatch(/^ok/);
    const files = inRepository('ls-tree', '-r', '--name-only', 'HEAD').split('\n');
    expect(files).toEqual(expect.arrayContaining(['LICENSE', '.gitignore', 'Sources/Store/Bundle.swift']));
    expect(files.filter((it) => /Shop|RxSwift/.test(it))).toEqual([]);
  });

  it('takes the same content again, and no other', async () => {
    await publish('first', '1.0.0');
    commitByHand({ 'README.md': 'Later' });
    const head = inRepository('rev-parse', 'HEAD', '1.0.0');
    expect(await publish('first', '1.0.0')).toMatch(/^ok: Already published/);
    expect(await publish('more', '1.0.0', { force: true })).toMatch(/^failed.*KORU6002/);
    expect(await publish('more', '1.1.0', { dryRun: true })).toMatch(/^ok: Would publish/);
    expect([inRepository('rev-parse', 'HEAD', '1.0.0'), inRepository('tag')]).toEqual([head, '1.0.0']);
  });

  it('refuses a break without a major version, unless it is forced', async () => {
    await publish('more', '1.1.0');
    expect(await publish('first', '1.2.0')).toMatch(/^failed.*KORU6003.*as 2\.0\.0[^]*CartNative\.b/);
    expect(await publish('first', '2.0.0')).toMatch(/^ok/);
    const head = inRepository('rev-parse', 'HEAD');
    expect(await publish('first', '1.2.0', { force: true })).toMatch(/^ok/);
    expect(inRepository('rev-parse', 'HEAD', '1.2.0^')).toBe(`${head}\n${inRepository('rev-parse', '1.1.0')}`);
  });

  it('refuses a break that has made two types one', async () => {
    await publish('twins', '1.0.0');
    expect(await publish('merged', '1.0.1')).toMatch(/^failed.*KORU6003.*as 2\.0\.0[^]*Refund\.none: case/);
  });

  it('takes a new field of a response and a new case of an open enum in a minor version, and not in a patch', async () => {
    await publish('sprint', '1.0.0');
    expect(await publish('grown', '1.0.1')).toMatch(/^failed.*KORU6003.*as 1\.1\.0[^]*Grown\n.*\.note: .*\n.*\.held: /);
    expect(await publish('grown', '1.1.0')).toMatch(/^ok: Published/);
  });

  it('needs a major version for a new edition, and refuses a folder of another edition than --edition names', async () => {
    expect(await publish('first', '1.0.0', { edition: '2' })).toMatch(/^failed.*KORU6001.*generated in edition 1/);
    await publish('first', '1.0.0');
    expect(await publish('moved', '1.1.0')).toMatch(/^failed.*KORU6003.*as 2\.0\.0[^]*is in edition 2/);
    expect(await publish('moved', '2.0.0', { edition: '2' })).toMatch(/^ok: Published/);
  });

  it('gives the RxSwift adapters a repository that takes the library by URL', async () => {
    const swiftRxGit = join(root, 'rx.git');
    git('init', '--bare', swiftRxGit);
    expect(await publish('more', '1.0.0', { swiftGit: `file://${repository}`, swiftRxGit })).toMatch(/^ok/);
    const manifest = git('--git-dir', swiftRxGit, 'show', '1.0.0:Package.swift');
    expect(manifest).toContain(`.package(url: "file://${repository}", exact: "1.0.0")`);
    expect(manifest).toMatch(/\.product\(name: "Shop", package: "shop-\w+"\)/);
  });

  it('refuses what it cannot release, says why, and changes nothing', async () => {
    commitByHand({ 'Package.swift': '// Ours' });
    expect(await publish('first', '1.0.0')).toMatch(/KORU6001.*Package\.swift in .* is not Koru's/);
    expect(await publish('edited', '1.0.0')).toMatch(/KORU6001.*Package\.swift is edited/);
    expect(await publish('first-source', '1.0.0')).toMatch(/KORU6001.*holds nothing/);
    expect(await publish('first', '1.0')).toMatch(/KORU1003.*"1\.0" cannot be released/);
    expect(await publish('first', '1.0.0', { maven: 'file:///nowhere' })).toMatch(/KORU6001.*no Kotlin library/);
    const unreachable = await publish('first', '1.0.0', { swiftGit: `file://me:s3cret@${root}/absent.git` });
    expect(unreachable).toMatch(/KORU6004.*git clone failed/);
    expect(unreachable).not.toContain('s3cret');
    expect(inRepository('tag')).toBe('');
  });
});
