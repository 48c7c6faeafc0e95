// The Kotlin rows, on the JVM. With --endurance, the long runs instead.
import { readFileSync, rmSync, statSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { root, run } from '../../checkout.mjs';
import { reportFootprints } from '../footprint.mjs';
import { generate, prepare } from '../modules.mjs';

const here = join(root, 'tools/bench/kotlin');
const maven = (args, cwd, env) =>
  run('mvn', ['--batch-mode', '--quiet', '-Dstyle.color=never', ...args], {
    cwd,
    env: { ...process.env, ...env },
    // Maven leaves an escape sequence on its last line, which would spoil the first row.
    stdio: ['ignore', 2, 2],
  });

/** Does the same work as the Swift rows. */
function measure() {
  const baseline = prepare(here, '--targets', 'kotlin');
  maven(['package'], here);
  const jars = readFileSync(join(here, 'app/target/classpath'), 'utf-8').split(delimiter);
  const classpath = [join(here, 'app/target/classes'), ...jars].join(delimiter);
  const env = { ...process.env, XDG_CACHE_HOME: join(here, 'generated/cache') };
  const java = (args, output) =>
    run('java', ['-classpath', classpath, ...args], { env, stdio: ['ignore', output, 'inherit'] });
  java(['MainKt', baseline], 'inherit');

  // Every app has Kotlin's own libraries.
  const sizeOf = (pattern) => jars.reduce((sum, jar) => sum + (pattern.test(jar) ? statSync(jar).size : 0), 0);
  const bytes = (name) => sizeOf(/kotlin-stdlib|coroutines/) + sizeOf(new RegExp(`generated.${name}.`));
  reportFootprints('Kotlin', (name) => java(['FootprintKt', name], 'pipe'), bytes);
}

/** The conformance suite has short versions of the same runs. */
function endure() {
  const suite = join(root, 'apps/e2e/conformance/kotlin');
  // The tests of `Conformance` are written against edition 1.
  const settings = ['--targets', 'kotlin', '--name', 'Conformance', '--edition', '1'];
  generate(join(suite, 'fixtures'), join(suite, 'generated/Conformance'), ...settings);
  generate(join(suite, '../editions'), join(suite, 'generated/Second'), '--targets', 'kotlin', '--name', 'Second');
  // Maven keeps the classes of the other tests, whose libraries this run lacks.
  rmSync(join(suite, 'tests/target'), { recursive: true, force: true });
  const options = [
    '-DargLine=-Xms64m -Xmx64m -XX:+AlwaysPreTouch -XX:+UseSerialGC -XX:TieredStopAtLevel=1',
    '-DenableAssertions=false',
  ];
  // Each has a JVM of its own, since it judges the memory of the process.
  for (const test of ['EnduranceTest', 'RandomChangeTest'])
    maven(['test', `-Dtests=${test}`, ...options], suite, { KORU_ENDURANCE: '1000000' });
}

if (process.argv.includes('--endurance')) endure();
else measure();
