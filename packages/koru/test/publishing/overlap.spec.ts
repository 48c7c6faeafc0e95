import { generate } from '@koru/compiler';
import { unzipSync } from 'fflate';
import { execFile, execFileSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import {
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { createServer } from 'node:http';
import { tmpdir } from 'node:os';
import { delimiter, join } from 'node:path';
import { buffer } from 'node:stream/consumers';
import { pathToFileURL } from 'node:url';

const koru = join(__dirname, '../../bin/koru.js');
const root = mkdtempSync(join(tmpdir(), 'koru-'));
const RELEASE = 'shop/shop/1.0.0/shop-1.0.0';
const CLAIM = `${RELEASE}-digest.txt`;

// Stands in for Maven, and compiles nothing. It returns when every run has passed its checks, so the runs do overlap.
const MAVEN = `#!/bin/sh
touch "$MEETING/$$"
while [ "$(ls "$MEETING" | wc -l)" -lt "$RUNS" ]; do sleep 0.02; done
`;

/** Starts a real `koru publish` of 1.0.0 for each module, all at once. */
function publish(modules, ...args) {
  const PATH = join(root, 'bin') + delimiter + process.env.PATH;
  const env = { ...process.env, PATH, MEETING: mkdtempSync(join(root, 'meeting-')), RUNS: modules.length };
  const run = (module) =>
    new Promise((resolve) =>
      execFile(
        process.execPath,
        [koru, 'publish', join(root, module), '--release', '1.0.0', ...args],
        { env },
        (error, stdout, stderr) => resolve({ module, status: error?.code ?? 0, output: stdout + stderr }),
      ),
    );
  return Promise.all(modules.map(run));
}

function folderRepository() {
  const folder = mkdtempSync(join(root, 'maven-'));
  const paths = () => readdirSync(folder, { recursive: true }).filter((it) => statSync(join(folder, it)).isFile());
  const read = () => new Map(paths().map((it) => [it, readFileSync(join(folder, it))]));
  return { url: pathToFileURL(folder).href, folder, read };
}

const servers = [];

/**
 * @param refusal Gives the status with which the server refuses an upload, if it does.
 * @param before Runs before an upload is stored.
 */
async function httpRepository(refusal, before) {
  const files = new Map();
  const server = createServer(async (request, response) => {
    const [path, body] = [request.url.slice(1), await buffer(request)];
    if (request.method !== 'PUT') return response.writeHead(files.has(path) ? 200 : 404).end(files.get(path));
    await before(path, files);
    const status = refusal({ path, exists: files.has(path), isConditional: 'if-none-match' in request.headers });
    if (!status) files.set(path, body);
    return response.writeHead(status || 201).end();
  });
  servers.push(server);
  await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
  return { url: `http://127.0.0.1:${server.address().port}`, read: () => files };
}

/** Holds the first claim back until the second arrives, so that both runs have found the version free. */
function claimsTogether() {
  let release;
  return (path) => path === CLAIM && (release ? release() : new Promise((resolve) => (release = resolve)));
}

const REPOSITORIES = {
  'a folder': folderRepository,
  'a server with conditional requests': () =>
    httpRepository(({ exists, isConditional }) => exists && isConditional && 412, claimsTogether()),
  'a server that takes a file only once': () =>
    httpRepository(({ exists, path }) => exists && !path.includes('maven-metadata') && 409, claimsTogether()),
  'a server that takes every upload': () => httpRepository(() => false, claimsTogether()),
  'a server that refuses conditional requests': () =>
    httpRepository(({ isConditional }) => isConditional && 501, claimsTogether()),
};

function expectWholeRelease(files, module) {
  expect(String(files.get(`${RELEASE}-api.json`))).toBe(readFileSync(join(root, module, 'api.json'), 'utf-8'));
  for (const jar of [`${RELEASE}-sources.jar`, 'shop/shop-testing/1.0.0/shop-testing-1.0.0-sources.jar']) {
    const sources = Buffer.concat(Object.values(unzipSync(files.get(jar)))).toString();
    expect([...new Set(sources.match(/of(First|Second)\b/g))]).toEqual([`of${module}`]);
  }
  const [, digest] = /^koru-claim 1 (\w+)\n$/.exec(files.get(CLAIM));
  expect(String(files.get(`${RELEASE}.pom`))).toContain(`>${digest}<`);
  expect(String(files.get('shop/shop/maven-metadata.xml'))).toContain('<version>1.0.0</version>');
  for (const [path, content] of [...files].filter(([it]) => !/\.(sha1|md5)$/.test(it)))
    expect([path, String(files.get(`${path}.sha1`))]).toEqual([path, createHash('sha1').update(content).digest('hex')]);
}

/** Gives the module that was published. */
function expectOneRefused(runs) {
  const [winner, loser] = runs.toSorted((a, b) => a.status - b.status);
  expect([winner, loser]).toMatchObject([
    { status: 0, output: expect.stringContaining('Published: 1.0.0') },
    { status: 1, output: expect.stringMatching(/^error KORU6002.*another 1\.0\.0/) },
  ]);
  return winner.module;
}

jest.setTimeout(120_000);

beforeAll(async () => {
  mkdirSync(join(root, 'bin'));
  writeFileSync(join(root, 'bin/mvn'), MAVEN, { mode: 0o755 });
  for (const module of ['First', 'Second']) {
    const sourceDir = mkdtempSync(join(root, 'source-'));
    writeFileSync(
      join(sourceDir, 'index.ts'),
      `/** @ToNativeInterface */ export interface Cart { of${module}(): void }`,
    );
    const options = { sourceDir, outDir: join(root, module), name: 'Shop', targets: ['swift', 'kotlin'] };
    expect((await generate(options)).ok).toBe(true);
  }
});

afterAll(() => {
  for (const server of servers) server.close();
  rmSync(root, { recursive: true });
});

describe('two runs that publish one version at once', () => {
  it.each(Object.keys(REPOSITORIES))('leave the whole release of one in %s, and the other is refused', async (kind) => {
    const { url, read } = await REPOSITORIES[kind]();
    const winner = expectOneRefused(await publish(['First', 'Second'], '--maven', url));
    expectWholeRelease(read(), winner);
  });

  it.each(['a folder', 'a server that takes a file only once'])(
    'both succeed with one content, in %s',
    async (kind) => {
      const { url, read } = await REPOSITORIES[kind]();
      expect(await publish(['First', 'First'], '--maven', url)).toMatchObject([{ status: 0 }, { status: 0 }]);
      expectWholeRelease(read(), 'First');
    },
  );

  it('have the same winner in git and in Maven', async () => {
    const { url, read } = folderRepository();
    const git = mkdtempSync(join(root, 'git-'));
    execFileSync('git', ['init', '--quiet', '--bare', git]);
    const winner = expectOneRefused(await publish(['First', 'Second'], '--swift-git', git, '--maven', url));
    expect(execFileSync('git', ['-C', git, 'show', '1.0.0:.koru/api.json']).toString()).toContain(`of${winner}`);
    expectWholeRelease(read(), winner);
  });

  it('end with the winner’s files, although the loser replaced one before it stopped', async () => {
    const { url, read } = await httpRepository(
      () => false,
      (path, files) => path === `${RELEASE}.pom` && files.set(`${RELEASE}-api.json`, Buffer.from('{}')),
    );
    expect(await publish(['First'], '--maven', url)).toMatchObject([{ status: 0 }]);
    expectWholeRelease(read(), 'First');
  });
});

it('says how to free a version that a dead run has claimed', async () => {
  const { url, folder } = folderRepository();
  mkdirSync(join(folder, RELEASE, '..'), { recursive: true });
  writeFileSync(join(folder, CLAIM), 'other');
  const [{ output }] = await publish(['First'], '--maven', url, '--dry-run');
  expect(output).toMatch(`delete ${CLAIM} there`);
  rmSync(join(folder, CLAIM));
  expect(await publish(['First'], '--maven', url, '--dry-run')).toMatchObject([{ status: 0 }]);
  expect(existsSync(join(folder, CLAIM))).toBe(false);
});
