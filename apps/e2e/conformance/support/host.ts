import { buildSync } from 'esbuild';
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { formatDiagnostics, generate, type GenerateOptions } from '../../../../packages/compiler/src/index.js';
import { startProbeServer } from '../../probes/server.js';
import { CASES } from '../cases.js';
import { writeRandomModule } from '../random/module.js';
import { checkout, succeed } from './run.js';
import { withZones } from './zones.js';

const PROBES = join(__dirname, '../../probes');

/** The modules that each host builds into one program, by the name of their packages. */
export const MODULES = {
  Conformance: join(__dirname, '../fixtures'),
  Probes: writeRandomModule(join(__dirname, '../random/generated'), PROBES),
  Styles: withZones(join(__dirname, '../styles')),
  Corpus: join(__dirname, '../../corpus'),
};

const PROBE_GROUPS = [
  'globals',
  'fetch',
  'packages',
  'webRuntime',
  'cryptography',
  'liveData',
  'intl',
  'language',
  'appPackages',
];
const NODE_FLAGS = ['--experimental-websocket', '--experimental-eventsource', '--no-warnings'];

/** `describe` if the toolchain is there. If not, it skips and says so, unless KORU_REQUIRE_NATIVE makes that a failure. */
export function describeWith(toolchain: { isPresent: boolean; advice: string }, title: string, body: () => void): void {
  if (toolchain.isPresent) return describe(title, body);
  const notice = `Skipped "${title}": ${toolchain.advice}`;
  if (process.env.KORU_REQUIRE_NATIVE) return it(title, () => Promise.reject(new Error(notice)));
  process.stderr.write(`${notice}\n`);
  describe.skip(title, body);
}

export async function generateOrFail(options: GenerateOptions): Promise<void> {
  const { ok, diagnostics } = await generate(options);
  if (!ok) throw new Error(formatDiagnostics(diagnostics, { cwd: checkout, colour: false }));
}

/**
 * Runs a host's tests beside the probes' server. They get its address in KORU_PROBE_SERVER, and in KORU_PROBE_RESULTS
 * a folder whose `<name>.txt` holds what that group of probes, or that use of the corpus, gave in Node.
 */
export async function withProbes<T>(folder: string, runTests: (env: Record<string, string>) => Promise<T>): Promise<T> {
  const server = await startProbeServer();
  try {
    mkdirSync(folder, { recursive: true });
    const outfile = join(folder, 'probes.mjs');
    buildSync({
      entryPoints: [join(PROBES, 'index.ts')],
      outfile,
      bundle: true,
      platform: 'node',
      format: 'esm',
      packages: 'external',
      target: 'node20',
    });
    const script = `import('./probes.mjs').then((it) => it.probe(...process.argv.slice(1))).then((text) => process.stdout.write(text, process.exit))`;
    for (const group of PROBE_GROUPS) {
      const { stdout } = await succeed(process.execPath, [...NODE_FLAGS, '-e', script, group, server.url], folder);
      writeFileSync(join(folder, `${group}.txt`), stdout);
    }
    await succeed(process.execPath, [join(__dirname, 'corpus-in-node.mjs'), server.url, folder], folder);
    return await runTests({ KORU_PROBE_SERVER: server.url, KORU_PROBE_RESULTS: folder });
  } finally {
    server.close();
  }
}

/** What became of a host's tests, by name: nothing for a pass, else why not. */
export type Outcomes = ReadonlyMap<string, string | undefined>;

/** Declares a test for each case, which fails if the host lacks it, and one for the host's own tests. */
export function itPassesEveryCase(outcomes: () => Outcomes): void {
  it.each(Object.entries(CASES))('%s: %s', (name) => {
    expect(outcomes().has(name) ? outcomes().get(name) : 'The host did not run a test of this name.').toBeUndefined();
  });

  it('passes the tests that only this host has', () => {
    expect([...outcomes()].filter(([name, failure]) => !(name in CASES) && failure !== undefined)).toEqual([]);
  });
}
