import { spawn } from 'node:child_process';
import { createHash } from 'node:crypto';
import { once } from 'node:events';
import {
  appendFileSync,
  cpSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, dirname, join } from 'node:path';
import { CREDENTIALS, startMavenServer } from './release/maven-server.js';
import { gradle, hasGradle } from './support/gradle.js';
import { describeWith } from './support/host.js';
import { outcomesIn } from './support/kotlin.js';
import { checkout, run, succeed } from './support/run.js';
import { QUICK_BUILD, swift, swiftToolchain } from './support/swift.js';

const toolchains = {
  isPresent: swiftToolchain.isPresent && hasGradle,
  advice: 'it needs `npm run setup:swift`, `setup:kotlin` and `setup:gradle`.',
};

const APP_TESTS = ['endurance/Engine', 'Error', 'Host', 'Member', 'Name', 'Saved', 'Stream', 'Type', 'updates/Update'];
const APP_SOURCES = [...APP_TESTS.map((it) => `${it}Test`), 'endurance/TestStore', 'updates/UpdateSite'];

describeWith(toolchains, 'A release by nx release', () => {
  const root = mkdtempSync(join(tmpdir(), 'koru-release-'));
  const [workspace, bare] = [join(root, 'workspace'), join(root, 'conformance-swift.git')];
  const generated = join(workspace, 'native/generated');
  const env = {
    ...Object.fromEntries(Object.keys(process.env).flatMap((name) => (/^NX_/.test(name) ? [[name, undefined]] : []))),
    NX_DAEMON: 'false',
    NX_CACHE_DIRECTORY: join(root, 'cache'),
    KORU_MAVEN_USERNAME: CREDENTIALS.user,
    KORU_MAVEN_PASSWORD: CREDENTIALS.password,
    GIT_AUTHOR_NAME: 'Test',
    GIT_AUTHOR_EMAIL: 'test@example.invalid',
    GIT_COMMITTER_NAME: 'Test',
    GIT_COMMITTER_EMAIL: 'test@example.invalid',
  };
  let server, afterKill, printed, updating;

  function write(files) {
    for (const [path, content] of Object.entries(files)) {
      mkdirSync(dirname(join(root, path)), { recursive: true });
      writeFileSync(join(root, path), typeof content === 'string' ? content : JSON.stringify(content));
    }
  }
  const inWorkspace = async (command) =>
    (await succeed('sh', ['-c', `PATH=node_modules/.bin:$PATH; ${command}`], workspace, env)).output;
  const publishing = (version, ...more) => [
    ...[join(checkout, 'packages/koru/bin/koru.js'), 'publish', generated, '--release', version],
    ...['--swift-git', bare, '--maven', server.url, ...more],
  ];
  const stored = (path) => server.files.get(`/releases/conformance/${path}`)?.toString();

  beforeAll(async () => {
    server = await startMavenServer();
    const options = { sourceProject: 'source', outputPath: '{projectRoot}/generated', name: 'Conformance' };
    write({
      'workspace/package.json': { name: 'workspace', private: true },
      'workspace/.gitignore': 'node_modules\n.nx\ngenerated\nkeys\n',
      'workspace/nx.json': {
        analytics: false,
        release: { projects: ['native'], changelog: { workspaceChangelog: false } },
      },
      'workspace/source/project.json': { name: 'source' },
      'workspace/source/index.ts': "export * from './fixtures/platform.js';",
      'workspace/native/package.json': { name: 'native', version: '0.0.1' },
      'workspace/native/project.json': {
        name: 'native',
        targets: {
          generate: { executor: 'koru:generate', options: { ...options, targets: ['swift', 'kotlin'] } },
          'nx-release-publish': {
            executor: 'koru:publish',
            dependsOn: ['generate'],
            options: { swiftGit: bare, maven: server.url },
          },
          update: { executor: 'koru:update', options: { key: ['keys/private.pem'], to: '../cdn' } },
        },
      },
    });
    const copy = (path) =>
      cpSync(join(__dirname, path), join(workspace, 'source', path), {
        recursive: true,
        filter: (it) => !it.endsWith('.json'),
      });
    copy('fixtures/platform.ts');
    symlinkSync(join(checkout, 'node_modules'), join(workspace, 'node_modules'));
    await inWorkspace(
      `git init -q --bare ${bare} && git init -q && git add -A && git commit -qm First && nx run native:generate`,
    );

    const killed = spawn(process.execPath, publishing('1.0.0'), {
      env: { ...process.env, ...env, TMPDIR: root },
      stdio: ['ignore', 'ignore', 'inherit'],
    });
    server.hooks.onUpload = (path) => path.endsWith('/conformance-1.0.0.jar') && killed.kill('SIGKILL');
    afterKill = { ending: await once(killed, 'exit'), pom: stored('conformance/1.0.0/conformance-1.0.0.pom') };
    printed = await inWorkspace('nx release 1.0.0 --first-release --yes');

    appendFileSync(join(workspace, 'source/fixtures/platform.ts'), "console.debug('Mended');");
    const updates = ['--command=keygen --outputPath=keys', '--for=1.0.0 --rollout=50', '--command=rollback'];
    updating = await inWorkspace(updates.map((it) => `nx run native:update ${it}`).join(' && '));

    const forKotlin = ['declarations', 'for-java', 'hazards', 'saved'].map((it) => `kotlin/fixtures/${it}`);
    for (const path of ['fixtures', ...forKotlin.map((it) => `${it}.ts`)]) copy(path);
    const exported = ['fixtures/index', ...forKotlin];
    write({ 'workspace/source/index.ts': exported.map((it) => `export * from './${it}.js';\n`).join('') });
    printed += await inWorkspace('git add -A && git commit -qm More && nx release minor --yes');
  });

  afterAll(() => {
    server?.close();
    rmSync(root, { recursive: true, force: true });
  });

  it('ends whole after a kill, and lists both versions', async () => {
    expect(afterKill).toEqual({ ending: [null, 'SIGKILL'], pom: undefined });
    for (const artifact of ['conformance', 'conformance-testing']) {
      expect(stored(`${artifact}/maven-metadata.xml`)).toMatch(/<version>1\.0\.0<[^]*<version>1\.1\.0</);
      for (const end of ['.pom', '.module', '.jar', '-sources.jar'])
        expect(stored(`${artifact}/1.0.0/${artifact}-1.0.0${end}.sha1`)).toMatch(/^[\da-f]{40}$/);
    }
    for (const [path, content] of [...server.files].filter(([it]) => !/\.(sha1|md5)$/.test(it)))
      expect(String(server.files.get(`${path}.sha1`))).toBe(createHash('sha1').update(content).digest('hex'));
    expect((await succeed('git', ['tag'], bare)).stdout).toBe('1.0.0\n1.1.0\n');
    expect(printed).toContain('Published: 1.1.0 of conformance:conformance');
    expect(printed).not.toContain(CREDENTIALS.password);
    expect(readFileSync(join(generated, 'kotlin/pom.xml'), 'utf-8')).toContain('<version>1.0-SNAPSHOT</version>');
  });

  it("updates a version through Nx, with the source and the repositories of the library's other targets", () => {
    for (const host of ['Swift', 'Kotlin']) {
      const title = `Conformance 1\\.0\\.0 for ${host} .*: update 1`;
      expect(updating).toMatch(new RegExp(`${title} .*50% of devices[^]*${title} is withdrawn`));
    }
    const scripts = readdirSync(join(root, 'cdn/code'));
    expect(scripts).toHaveLength(2);
    for (const name of scripts) {
      expect(readFileSync(join(root, 'cdn/code', name), 'utf-8')).toContain('Mended');
      expect(readdirSync(join(generated, '.koru-source-maps', basename(name, '.js')))).toContain('koru-bundle.js.map');
    }
  });

  it('takes the same content again, and refuses other content and a wrong password', async () => {
    const before = new Map(server.files);
    const attempt = async (args, more = {}) => (await run(process.execPath, args, root, { ...env, ...more })).output;
    expect(await attempt(publishing('1.1.0'))).toMatch(/^Already published: .*\nAlready published: .*\n$/);
    expect(await attempt(publishing('1.0.0').toSpliced(5, 2))).toMatch(/KORU6002.*another 1\.0\.0/);
    const refused = await attempt(publishing('1.2.0'), { KORU_MAVEN_PASSWORD: 'a-wrong-one' });
    expect(refused).toMatch(/KORU6004.*401.*refused the credentials/);
    expect(refused).not.toContain('a-wrong-one');

    const password = '<password>${env.SECRET}</password>';
    write({
      '.m2/settings.xml': `<settings><servers><server><id>ours</id><username>releaser</username>${password}</server></servers></settings>`,
    });
    const settings = { HOME: root, KORU_MAVEN_USERNAME: undefined, SECRET: CREDENTIALS.password };
    expect(await attempt(publishing('1.1.0', '--maven-id', 'ours'), settings)).toMatch(
      /^Already published: .*\nAlready/,
    );
    expect(server.files).toEqual(before);
    expect((await succeed('git', ['tag'], bare)).stdout).toBe('1.0.0\n1.1.0\n');
  });

  it('serves a Swift app by URL and version, which may state a conformance again', async () => {
    write({
      'ios/Package.swift': `// swift-tools-version: 6.0
        import PackageDescription
        let package = Package(
          name: "App", platforms: [.macOS(.v13)],
          dependencies: [.package(url: "file://${bare}", from: "1.0.0")],
          targets: [.executableTarget(name: "App", dependencies: [.product(name: "Conformance", package: "conformance-swift")])])`,
      'ios/Sources/main.swift': `import Conformance
        extension Thing: @retroactive Codable {
          public init(from decoder: any Decoder) throws { self.init(count: 0) }
          public func encode(to encoder: any Encoder) throws {}
        }
        print(try addNative(a: 1, b: 2), try await shoutNative(text: "hi").value)`,
    });
    expect((await succeed(swift, ['run', ...QUICK_BUILD], join(root, 'ios'))).stdout).toMatch(/^3(\.0)? HI/m);
    expect(readFileSync(join(root, 'ios/Package.resolved'), 'utf-8')).toContain('"version" : "1.1.0"');
  });

  // android-app.spec.ts builds a real APK, whose code nothing here can run. This R8 gives classes, which the JVM runs.
  it('passes the conformance calls in a Gradle app on Kotlin 2.2, after R8 in full mode', async () => {
    const app = join(root, 'shrunk');
    cpSync(join(__dirname, 'release/shrunk'), app, { recursive: true });
    for (const path of APP_SOURCES.map((it) => `src/test/kotlin/${it}.kt`)) {
      const source = readFileSync(join(__dirname, 'kotlin/tests', path), 'utf-8');
      // Android allows no sentence as a name.
      write({ [`shrunk/${path}`]: source.replace(/(?<=fun )`(.*)`/g, (_, name) => name.replace(/\W/g, '_')) });
    }
    const properties = Object.entries({ ...CREDENTIALS, repository: server.url }).map(([key, it]) => `-P${key}=${it}`);
    await succeed(gradle, ['--no-daemon', '--console=plain', ...properties, 'shrunkTest', 'dex'], app);

    expect(readFileSync(join(app, 'build/mapping.txt'), 'utf-8')).toMatch(
      /^conformance\.internal\.engine\.Session -> \w{1,3}(\.\w+)*:$/m,
    );
    const outcomes = outcomesIn(join(app, 'build/test-results/shrunkTest'));
    expect(outcomes.size).toBeGreaterThan(60);
    expect([...outcomes].filter(([, failure]) => failure !== undefined)).toEqual([]);
    expect(existsSync(join(app, 'build/dex.zip'))).toBe(true);
  });
});
