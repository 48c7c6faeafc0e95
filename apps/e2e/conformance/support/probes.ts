import { buildSync } from 'esbuild';
import { mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { startNetworkServer } from '../../probes/network/server.js';
import { startProbeServer } from '../../probes/server.js';
import { wireScripts } from '../wire/scripts.js';
import { node22, node22Toolchain } from './node22.js';
import { succeed } from './run.js';

export const PROBES = join(__dirname, '../../probes');

const GROUPS =
  'globals fetch packages webRuntime cryptography liveData intl language appPackages webClasses builtIns nodeModules';
const NETWORK_GROUPS = 'wire hazards sockets';
const NODE_FLAGS = ['--experimental-websocket', '--experimental-eventsource', '--no-warnings'];

/** Their clocks change by an hour, by half of one, at midnight, backwards, four times a year, or not at all. */
const ZONES = `UTC America/New_York Europe/Berlin Australia/Sydney Australia/Lord_Howe America/Santiago Europe/Dublin
  Africa/Casablanca Asia/Kathmandu Pacific/Chatham`.split(/\s+/);

type RunTests<T> = (env: Record<string, string>) => Promise<T>;

/**
 * Runs a host's tests beside the probes' plain server. They get these variables:
 *
 * - KORU_PROBE_SERVER, its address.
 * - KORU_PROBE_RESULTS, a folder whose `<name>.txt` holds what a use of the corpus gave in Node.
 */
export async function withCorpus<T>(folder: string, runTests: RunTests<T>): Promise<T> {
  mkdirSync(folder, { recursive: true });
  const server = await startProbeServer();
  try {
    await succeed(process.execPath, [join(__dirname, 'corpus-in-node.mjs'), server.url, folder], folder);
    return await runTests({ KORU_PROBE_SERVER: server.url, KORU_PROBE_RESULTS: folder });
  } finally {
    server.close();
  }
}

/**
 * As `withCorpus`, and the folder also has what each group of probes gave in Node. In `zones.txt`, each paragraph has
 * the name of a time zone and then its local times. `sqlite.txt` is missing if Node 22 is. The tests get two more
 * variables:
 *
 * - KORU_NETWORK_SERVER, the address of the second server.
 * - SSL_CERT_FILE, the certificate of the origin with TLS.
 */
export function withProbes<T>(folder: string, runTests: RunTests<T>): Promise<T> {
  return withCorpus(folder, async (plain) => {
    const network = await startNetworkServer(wireScripts(), folder);
    try {
      const env = { ...plain, KORU_NETWORK_SERVER: network.url, SSL_CERT_FILE: network.certificate };
      await probeInNode(folder, env);
      return await runTests(env);
    } finally {
      network.close();
    }
  });
}

async function probeInNode(folder: string, servers: Record<string, string>): Promise<void> {
  buildSync({
    entryPoints: [join(PROBES, 'index.ts')],
    outfile: join(folder, 'probes.mjs'),
    bundle: true,
    platform: 'node',
    format: 'esm',
    packages: 'external',
    target: 'node20',
    // The probe of a computed `import()` does not run in Node.
    logOverride: { 'empty-glob': 'silent' },
  });
  const inNode = async (expression: string, env: object, flags = NODE_FLAGS) =>
    (await succeed(process.execPath, [...flags, '-e', printing('./probes.mjs', expression)], folder, env)).stdout;
  await probeSqliteInNode(folder);
  const faked = ['--require', 'fake-indexeddb/auto'];
  writeFileSync(join(folder, 'indexedDb.txt'), await inNode("it.probe('indexedDb', '')", {}, faked));
  for (const [groups, url] of [
    [GROUPS, servers.KORU_PROBE_SERVER],
    [NETWORK_GROUPS, servers.KORU_NETWORK_SERVER],
  ] as const) {
    for (const group of groups.split(' ')) {
      const text = await inNode(`it.probe('${group}', '${url}')`, { NODE_EXTRA_CA_CERTS: servers.SSL_CERT_FILE });
      writeFileSync(join(folder, `${group}.txt`), text);
    }
  }
  const zones = [];
  for (const TZ of ZONES) zones.push(`${TZ}\n${await inNode("it.localTimes().join('\\n')", { TZ })}`);
  writeFileSync(join(folder, 'zones.txt'), zones.join('\n\n'));
}

/** A script that prints an expression, in which `it` is the module at `path`. */
function printing(path: string, expression: string): string {
  return `import('${path}').then((it) => ${expression}).then((text) => process.stdout.write(text, process.exit))`;
}

/** The group's databases go into an empty working folder, as they go into an empty data directory on a host. */
async function probeSqliteInNode(folder: string): Promise<void> {
  const [results, data] = [join(folder, 'sqlite.txt'), join(folder, 'sqlite-data')];
  for (const path of [results, data]) rmSync(path, { recursive: true, force: true });
  if (!node22Toolchain.isPresent) {
    const notice = `Skipped the probes of node:sqlite: ${node22Toolchain.advice}`;
    if (process.env.KORU_REQUIRE_NATIVE) throw new Error(notice);
    process.stderr.write(`${notice}\n`);
    return;
  }
  mkdirSync(data);
  const script = printing('../probes.mjs', "it.probe('sqlite', '')");
  writeFileSync(results, (await succeed(node22, ['--no-warnings', '-e', script], data)).stdout);
}
