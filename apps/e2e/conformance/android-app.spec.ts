import { unzipSync } from 'fflate';
import { cpSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { androidToolchain } from './support/gradle.js';
import { describeWith } from './support/host.js';
import { outcomesIn } from './support/kotlin.js';
import { checkout, succeed } from './support/run.js';

const additions = join(__dirname, 'android-app');
const ABIS = ['arm64-v8a', 'armeabi-v7a', 'x86', 'x86_64'];
const PLAIN_TESTS = ['keepsNotesInSqlite', 'usesAFake', 'usesIntl'];

describeWith(androidToolchain, 'The Android sample, with a library that uses Intl', () => {
  const root = mkdtempSync(join(tmpdir(), 'koru-android-'));
  const app = join(root, 'android/app');
  const repository = pathToFileURL(join(root, 'repository')).href;
  const node = (script, ...args) => succeed(process.execPath, [join(checkout, script), ...args], root);

  /** Builds the release APK, and runs the unit tests whose names match. */
  async function build(tests, ...options) {
    const tasks = ['jvmClasspath', 'assembleRelease', 'testDebugUnitTest', '--tests', tests];
    const args = ['--init-script', join(additions, 'additions.init.gradle'), ...options, ...tasks];
    const { output } = await succeed(join(checkout, 'tools/android/gradle'), args, join(root, 'android'));
    const apk = readFileSync(join(app, 'build/outputs/apk/release/app-release.apk'));
    const outcomes = outcomesIn(join(app, 'build/test-results/testDebugUnitTest'));
    const passed = [...outcomes].flatMap(([name, failure]) => (failure === undefined ? name : [])).sort();
    return { output, apk, files: unzipSync(apk), passed };
  }

  function itIsAShrunkApp(built) {
    const dex = () => Buffer.from(built().files['classes.dex']).toString('latin1');

    it('gives a signed APK with the module, and the engine for each architecture', () => {
      const { apk, files } = built();
      expect(apk.includes('APK Sig Block 42')).toBe(true);
      expect(Buffer.from(files['sampleshared/koru-bundle.js']).toString()).toContain('NumberFormat');
      expect(Object.keys(files).filter((it) => it.includes('quickjs'))).toEqual(
        ABIS.map((it) => `lib/${it}/libquickjs.so`),
      );
    });

    it('has SQLite for each architecture, with the classes that it looks up', () => {
      expect(Object.keys(built().files).filter((it) => it.includes('sqliteJni'))).toEqual(
        ABIS.map((it) => `lib/${it}/libsqliteJni.so`),
      );
      for (const name of ['Driver', 'Connection', 'Statement'])
        expect(dex().includes(`Landroidx/sqlite/driver/bundled/BundledSQLite${name}Kt;`)).toBe(true);
    });

    it('has R8 rename the library, and keep what the engine looks up', () => {
      expect(dex().includes('Lsampleshared/internal/engine/Session;')).toBe(false);
      expect(dex().includes('Lcom/dokar/quickjs/QuickJs;')).toBe(true);
    });

    it('leaves ICU4J out of the APK, with all else that is for unit tests', () => {
      expect(Object.keys(built().files).filter((it) => /icu|_koru|classes\d/.test(it))).toEqual([]);
      expect(dex().includes('Lcom/ibm/icu/')).toBe(false);
    });

    it('builds without a warning', () => {
      expect(built().output.match(/^(w: |WARNING).*|.*maps to multiple files.*/gm) ?? []).toEqual([]);
    });

    it('still gives a JVM program ICU4J, and the engine’s jar', () => {
      expect(built().output).toMatch(/^On the JVM: .*icu4j-[\d.]+\.jar .*quickjs-jvm\.jar sample-shared/m);
    });
  }

  beforeAll(async () => {
    await node('tools/android/copy-sample.mjs', root, '--intl');
    cpSync(additions, join(app, 'src/test/kotlin'), { recursive: true, filter: (it) => !it.endsWith('.gradle') });
  });

  afterAll(() => rmSync(root, { recursive: true, force: true }));

  describe('as an included build', () => {
    let built;

    beforeAll(async () => {
      built = await build('*');
    });

    itIsAShrunkApp(() => built);

    it('passes the unit tests, of which one clicks the screen and draws it', () => {
      const onAndroid = [
        'dataSurvivesTheDeathOfAProcess',
        'searchesAndFillsTheCart',
        'sendsANoteOnceThereIsANetwork',
        'theStateOfAStoreIsDataToo',
      ];
      expect(built.passed).toEqual([...onAndroid, ...PLAIN_TESTS].sort());
      const [drawn, inDocs] = [join(app, 'build/shop.png'), join(checkout, 'docs/android-sample.png')];
      // The header has the width and the height. The pixels differ between machines.
      expect(readFileSync(drawn).subarray(0, 24)).toEqual(readFileSync(inDocs).subarray(0, 24));
    });
  });

  // These take two more builds, so they are left to `npm run endurance`. release.spec.ts has a published library too.
  if (!process.env.KORU_PUBLISHED_ANDROID_APP) return;
  describe('as a published library', () => {
    const fromRepository = `-PshopRepository=${repository}`;
    let built;

    beforeAll(async () => {
      const generated = join(root, 'shared-native/generated');
      await node('packages/koru/bin/koru.js', 'publish', generated, '--release', '1.0.0', '--maven', repository);
      rmSync(generated, { recursive: true });
      built = await build('PlainTest', fromRepository);
    });

    itIsAShrunkApp(() => built);

    it('passes the unit tests', () => {
      expect(built.passed).toEqual(PLAIN_TESTS);
    });

    it('builds an app that still has the lines for ICU4J that the last release asked for', async () => {
      const lines = `
        configurations.implementation.dependencies.find { it.name == 'sample-shared' }.exclude module: 'icu4j'
        dependencies { testRuntimeOnly 'com.ibm.icu:icu4j:78.3' }`;
      const [script, test] = [join(app, 'build.gradle'), join(app, 'src/test/kotlin/PlainTest.kt')];
      writeFileSync(script, readFileSync(script, 'utf-8') + lines);
      writeFileSync(test, readFileSync(test, 'utf-8').replace(/assertThrows\(.*?\) \{(.*)\}/, '$1'));
      const old = await build('PlainTest', fromRepository);
      expect(old.passed).toEqual(PLAIN_TESTS);
      expect(Object.keys(old.files)).toEqual(Object.keys(built.files));
    });
  });
});
