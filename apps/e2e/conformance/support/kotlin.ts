import { spawnSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { generateOrFail, MODULES, type Outcomes, type Suite } from './host.js';
import { withLargeDeclarations } from './large-declarations.js';
import { succeed } from './run.js';

export const kotlinToolchain = {
  isPresent: spawnSync('mvn', ['--version']).status === 0,
  advice: 'there is no Maven with a JDK. On Debian, get them with `npm run setup:kotlin`.',
};

export const MAVEN_OPTIONS = ['--batch-mode', '--no-transfer-progress'];

/** Has a `shared` engine keep its data in a project's `target`, which starts empty, and not in the user's own folder. */
export function ownDataHome(project: string): Record<string, string> {
  const folder = join(project, 'target/data');
  rmSync(folder, { recursive: true, force: true });
  return { XDG_DATA_HOME: folder };
}

/** Puts a certificate into the kind of file that a JVM trusts, and gives its path. */
export async function trustStoreOf(certificate: string): Promise<string> {
  const store = `${certificate}.jks`;
  rmSync(store, { force: true });
  const options = ['-noprompt', '-file', certificate, '-keystore', store, '-storetype', 'JKS', '-storepass', 'unused'];
  await succeed('keytool', ['-importcert', ...options], dirname(store));
  return store;
}

/** The compiler's warnings, each once. */
export function warningsIn(output: string): string[] {
  return [...new Set(output.match(/^\[WARNING\] .*\.kt\b.*$/gm))];
}

/** Reads the reports of Surefire. A JVM that crashed leaves none for the class that it was running. */
export function outcomesIn(reports: string): Outcomes {
  const files = existsSync(reports) ? readdirSync(reports).filter((name) => name.endsWith('.xml')) : [];
  const tests = files.flatMap((name) => readFileSync(join(reports, name), 'utf-8').split('<testcase name="').slice(1));
  return new Map(
    tests.map((test) => [
      test.slice(0, test.indexOf('"')).replace('(large-heap)', ''),
      /<(failure|error|skipped)\b/.test(test) ? test.slice(0, 4000) : undefined,
    ]),
  );
}

export const REPORTS = 'tests/target/surefire-reports';

/** Kotlin's `Conformance` adds declarations of its own to the fixtures. */
export function kotlinModules(): Suite['modules'] {
  return { ...MODULES, Conformance: withLargeDeclarations(join(__dirname, '../kotlin/fixtures')) };
}

/** Generates, builds and runs a suite, and gives Maven's output. A test that fails is only in the reports. */
export async function runOnKotlin(suite: Suite, options: readonly string[] = [], variables = {}): Promise<string> {
  const { folder, modules, editionFor, withServers } = suite;
  for (const [name, sourceDir] of Object.entries(modules)) {
    const outDir = join(folder, 'generated', name);
    await generateOrFail({ sourceDir, outDir, name, targets: ['kotlin'], ...editionFor(name) });
  }
  // Maven keeps the classes and reports of sources that are gone.
  const projects = Object.keys(modules).flatMap((name) => [
    `generated/${name}/kotlin`,
    `generated/${name}/kotlin/testing`,
  ]);
  for (const project of [...projects, 'tests', 'android'])
    rmSync(join(folder, project, 'target'), { recursive: true, force: true });
  const args = [...MAVEN_OPTIONS, 'test', '-Dmaven.test.failure.ignore', '-Dsurefire.timeout=1500', ...options];
  return withServers(join(folder, 'generated/node'), async (env) => {
    const trust = env.SSL_CERT_FILE ? { KORU_TRUST_STORE: await trustStoreOf(env.SSL_CERT_FILE) } : {};
    return (await succeed('mvn', args, folder, { ...env, ...trust, ...ownDataHome(folder), ...variables })).output;
  });
}

/** Declares the tests of Maven's output. */
export function itRunsCleanly(output: () => string): void {
  it('compiles without a warning in explicit API mode', () => {
    expect(warningsIn(output())).toEqual([]);
  });

  it('runs its tests to the end', () => {
    expect(output()).toMatch(/Results:\s[^]*Tests run: \d+/);
    expect(output()).not.toMatch(/forked VM terminated|timeout in the fork/);
  });
}
