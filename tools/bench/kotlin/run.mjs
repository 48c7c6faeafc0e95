// The Kotlin rows, on the JVM. With --endurance, the long runs instead.
import { buildSync } from 'esbuild';
import { join } from 'node:path';
import { root, run } from '../../checkout.mjs';

const here = join(root, 'tools/bench/kotlin');
const maven = (args, cwd, env) =>
  run('mvn', ['--batch-mode', '--quiet', '-Dstyle.color=never', ...args], { cwd, env: { ...process.env, ...env } });

function generate(source, out, name) {
  const options = ['--out', out, '--targets', 'kotlin', '--name', name];
  run(process.execPath, ['packages/koru/bin/koru.js', 'generate', source, ...options], { stdio: ['ignore', 2, 2] });
}

/** Does the same work as the Swift rows. */
function measure() {
  generate('tools/bench/module', join(here, 'generated'), 'Bench');
  buildSync({ entryPoints: [join(here, 'baseline.mjs')], outfile: join(here, 'generated/baseline.js'), bundle: true });
  maven(['verify'], here);
}

/** The conformance suite has short versions of the same runs. */
function endure() {
  const suite = join(root, 'apps/e2e/conformance/kotlin');
  generate(join(suite, 'fixtures'), join(suite, 'generated/Conformance'), 'Conformance');
  const options = [
    '-Dtest=EnduranceTest',
    '-Dsurefire.failIfNoSpecifiedTests=false',
    '-DargLine=-Xms64m -Xmx64m -XX:+AlwaysPreTouch -XX:+UseSerialGC -XX:TieredStopAtLevel=1',
    '-DenableAssertions=false',
  ];
  maven(['test', ...options], suite, { KORU_ENDURANCE: '1000000' });
}

if (process.argv.includes('--endurance')) endure();
else measure();
