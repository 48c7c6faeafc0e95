import { execFileSync } from 'node:child_process';
import { cpSync, mkdirSync, mkdtempSync, readFileSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { generate } from '../../../packages/compiler/src/index.js';
import { outlineOf } from './apple/branches.js';
import { MISTAKES } from './apple/mistakes.js';
import { describeWith, editionFor, generateOrFail, MODULES } from './support/host.js';
import { checkout, run, succeed } from './support/run.js';
import { sample } from './support/sample.js';
import { appleToolchain, QUICK_BUILD, swift, warningsIn } from './support/swift.js';

const runtime = join(checkout, 'packages/runtime-swift/Sources');
const app = join(sample, 'ios/Shop');
/** The Swift sample's scene with Combine, and what it needs. */
const SCENES = ['OtherStyles', 'Show'].map((name) => join(sample, `swift/Sources/${name}.swift`));

/** The conformance tests that have a branch for Apple's systems, and what they need. */
const SHARED = join(__dirname, 'swift/Shared/Support.swift');
const TESTS = ['AdapterTests', 'Support'].map((name) => join(__dirname, `swift/Tests/${name}.swift`));

const BUILDS = ['ios', 'macos'].flatMap((target) => ['debug', 'release'].map((it) => [target, it]));

/** `npm run endurance` sets this, and so runs the suite with the compiler of Xcode 26, on more generated code. */
const isNext = process.env.KORU_SWIFT === 'next';
const LIBRARIES = isNext ? ['Conformance', 'Styles', 'Second'] : ['Conformance'];
/** Other tests here compile generated code and the runtime in debug, for both systems. */
const LIBRARY_BUILDS = isNext ? BUILDS : BUILDS.filter(([, configuration]) => configuration === 'release');

describeWith(appleToolchain, "Swift for Apple's systems", () => {
  let scratch;
  const packageOf = (name) => join(scratch, name, 'swift');
  const generateSwift = (name, sourceDir, options = {}) =>
    generateOrFail({ sourceDir, outDir: join(scratch, name), name, targets: ['swift'], ...options });

  function check(target, configuration, ...inputs) {
    const args = ['tools/apple/check.mjs', '--target', target, '--configuration', configuration, ...inputs];
    return run(process.execPath, args, checkout);
  }

  beforeAll(async () => {
    scratch = realpathSync(mkdtempSync(join(tmpdir(), 'koru-apple-')));
    for (const name of new Set([...LIBRARIES, 'Second'])) await generateSwift(name, MODULES[name], editionFor(name));
    await generateSwift('SampleShared', join(sample, 'shared'), { edition: 2 });
  });

  afterAll(() => rmSync(scratch, { recursive: true }));

  describe.each(LIBRARIES)('the package %s', (name) => {
    it.each(LIBRARY_BUILDS)('compiles for %s in %s, with its runtime and fakes', async (target, configuration) => {
      const { output } = await check(target, configuration, packageOf(name));
      const modules = ['Runtime', '', 'Stubs', 'Testing'].map((suffix) => name + suffix).join(', ');
      expect(output).toMatch(new RegExp(`^Compiled for arm64-apple-(ios15|macos12)\\.0, \\w+: ${modules}\n$`));
    });

    if (!isNext) return;
    it('compiles for Linux without a warning', async () => {
      expect(warningsIn((await succeed(swift, ['build', ...QUICK_BUILD], packageOf(name))).output)).toEqual([]);
    });
  });

  it('compiles a package of edition 2 for iOS 15', async () => {
    expect((await check('ios', 'debug', packageOf('Second'))).output).toMatch(/^Compiled .*, SecondTesting\n$/);
  });

  it.each(['ios', 'macos'])("compiles the runtime's files for SQLite and the Keychain, for %s", async (target) => {
    const { output } = await check(target, 'debug', `KoruRuntime=${join(runtime, 'KoruRuntime')}`);
    expect(output).toMatch(/^Compiled .*: KoruRuntime\n$/);
  });

  it('compiles the tests of the Combine adapters', async () => {
    const modules = [`Shared=${SHARED}`, `Tests=${TESTS}`];
    const { output } = await check('macos13.0', 'debug', packageOf('Conformance'), ...modules);
    expect(output).toMatch(/^Compiled .*, Tests\n$/);
  });

  it("compiles the sample's SwiftUI app and its scene with Combine, for iOS 15", async () => {
    const { output } = await check('ios', 'debug', packageOf('SampleShared'), `Shop=${app}`, `Scenes=${SCENES}`);
    expect(output).toMatch(/^Compiled .*, Shop, Scenes\n$/);
  });

  it("has a manifest whose branch for Apple's systems needs no library of Linux", async () => {
    const manifest = join(packageOf('SampleShared'), 'Package.swift');
    writeFileSync(manifest, readFileSync(manifest, 'utf-8').replace('#if os(Linux)', '#if !os(Linux)'));
    const { stdout } = await succeed(swift, ['package', 'dump-package'], packageOf('SampleShared'));
    expect(JSON.parse(stdout).targets.map(({ type }) => type)).toEqual(['regular', 'regular', 'regular', 'regular']);
  });

  it('leaves no branch uncompiled', async () => {
    const patterns = ['packages/*.swift', 'packages/*/swift/templates/*', 'apps/*.swift'];
    const listed = execFileSync('git', ['ls-files', ...patterns], { cwd: checkout, encoding: 'utf-8' });
    const { source, branches, takenIn } = outlineOf(listed.match(/.+/g).map((path) => join(checkout, path)));
    const outline = join(scratch, 'Outline.swift');
    writeFileSync(outline, source);

    const withSwift = join(checkout, 'tools/toolchains/with-swift');
    const onLinux = takenIn(
      (await succeed(withSwift, ['swiftc', '-typecheck', '-D', 'DEBUG', outline], scratch)).output,
    );
    const onApple = [];
    for (const build of BUILDS) onApple.push(...takenIn((await check(...build, `Outline=${outline}`)).output));

    const compiled = [runtime, join(checkout, 'packages/compiler'), app, ...SCENES, SHARED, ...TESTS];
    const isCompiled = (branch) =>
      onLinux.includes(branch) || (onApple.includes(branch) && compiled.some((path) => branch.file.startsWith(path)));
    // These libraries are in no registry that the tests can reach, and have nothing to do with Apple's systems.
    const needsLibrary = ({ directive }) => /^#\w+ canImport\(\w*(RxSwift|OpenCombine)\)$/.test(directive);
    // The newer compiler of the endurance run takes these.
    const needsNext = ({ directive }) => !isNext && /^#if compiler\(>=6\.[1-9]/.test(directive);
    expect(onApple.filter((it) => !onLinux.includes(it)).length).toBeGreaterThan(20);
    expect(branches.filter((it) => !isCompiled(it) && !needsLibrary(it) && !needsNext(it))).toEqual([]);
  });

  it('finds ambiguous, or hidden, just the names that get the warning for clashes', async () => {
    const names = 'Category Method Selector Thread DispatchGroup Publisher Button Result Point Size Order'.split(' ');
    const source = join(scratch, 'names');
    const types = names.map((name) => `export interface ${name} { the${name}: string }`);
    const use = `/** @ToNativeFunction */\nexport function use(${names.map((name) => `_${name}: ${name}`)}) {}`;
    mkdirSync(source);
    writeFileSync(join(source, 'index.ts'), [...types, use].join('\n'));
    const { diagnostics } = await generate({
      sourceDir: source,
      outDir: `${source}-out`,
      name: 'Lib',
      targets: ['swift'],
    });
    const warned = (how) => diagnostics.flatMap(({ message }) => RegExp(`(\\w+) ${how}`).exec(message)?.[1] ?? []);

    const [library, user] = [join(scratch, 'Lib.swift'), join(scratch, 'App.swift')];
    const imports = ['Combine', 'Foundation', 'Lib', 'SwiftUI'].map((module) => `import ${module}`);
    const uses = [...names.map((name) => `func use(_: ${name}) {}`), 'func own(_: Result<Int, Never>) {}'];
    writeFileSync(library, names.map((name) => `public struct ${name} {}`).join('\n'));
    writeFileSync(user, [...imports, ...uses].join('\n'));
    const { output } = await check('ios', 'debug', `Lib=${library}`, `App=${user}`);
    const refused = (error) => [...new Set([...output.matchAll(error)].map(([, name]) => name))].sort();

    expect(warned('is ambiguous').sort()).toEqual(refused(/error: '(\w+)' is ambiguous/g));
    expect(warned('is ambiguous')).toHaveLength(7);
    expect(warned('hides')).toEqual(refused(/error: cannot specialize non-generic type '(\w+)'/g));
  });

  it.each(MISTAKES)('refuses $title', async ({ file, right, wrong, error }) => {
    const copy = mkdtempSync(join(scratch, 'mistake-'));
    cpSync(join(runtime, 'KoruRuntime'), copy, { recursive: true });
    const text = readFileSync(join(copy, file), 'utf-8');
    expect(text).toMatch(right);
    writeFileSync(join(copy, file), text.replace(right, wrong));

    const { status, output } = await check('ios', 'debug', `KoruRuntime=${copy}`);
    expect(output.match(/^\S+ error: .*/m)?.[0]).toMatch(error);
    expect(status).toBe(1);
  });
});
