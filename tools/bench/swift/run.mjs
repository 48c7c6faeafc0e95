// The Swift rows, from a release build with the JIT off, as on iOS. With --endurance, the long runs instead.
import { statSync } from 'node:fs';
import { join } from 'node:path';
import { root, run } from '../../checkout.mjs';
import { reportFootprints } from '../footprint.mjs';
import { prepare } from '../modules.mjs';

const here = join(root, 'tools/bench/swift');
const swift = (args, cwd, env, output = 'inherit') =>
  run(join(root, 'tools/toolchains/swift'), args, {
    cwd,
    env: { ...process.env, JSC_useJIT: '0', ...env },
    stdio: ['ignore', output, 'inherit'],
  });

function measure() {
  const outfile = prepare(here, '--targets', 'swift', '--named-swift-folder');
  swift(['build', '-c', 'release'], here, {}, 2);
  swift(['run', '-c', 'release', '--skip-build', 'Benchmarks', outfile], here);

  const launch = (name) => swift(['run', '-c', 'release', '--skip-build', `${name}App`], here, {}, 'pipe');
  reportFootprints('Swift', launch, (name) => {
    const stripped = join(here, 'generated/stripped');
    run('strip', ['-o', stripped, join(here, `.build/release/${name}App`)]);
    return statSync(stripped).size;
  });
}

/** The conformance suite generates and builds the package, and has short versions of the same runs. */
function endure() {
  const suite = join(root, 'apps/e2e/conformance');
  run(process.execPath, ['node_modules/jest/bin/jest.js', '-c', join(suite, 'jest.config.js'), '/swift.spec']);
  // Each has a process of its own, since it judges the memory of that.
  for (const tests of ['EnduranceTests', 'RandomChangeTests'])
    swift(['test', '--skip-build', '--filter', tests], join(suite, 'swift'), { KORU_ENDURANCE: '1000000' });
  swift(['test', '--skip-build', '--filter', 'Kill'], join(suite, 'swift'), { KORU_KILLS: '100' });
  sanitize(join(suite, 'swift'));
}

/** Runs the suite under Thread Sanitizer, but for the tests that need the probes' server, the collector or files. */
function sanitize(tests) {
  const withServer = 'ProbeTests|NetworkTests|LocalTimeTests|DeviceTests|CorpusTests|testHttpClient|testSizeSweep';
  const withCollector = 'testHostValuesAreReleased|testIdleEngineCollects|testValuesAreFreed|testRandomChanges';
  // These order their work by locks on files, which the sanitizer does not see.
  const skip = ['--skip', `${withServer}|${withCollector}|StorageTests|DatabaseTests`];
  swift(['test', '--sanitize=thread', '--scratch-path', '.build/sanitized', ...skip], tests, {
    // The collector stops threads with a signal, which the sanitizer holds back for ever.
    JSC_useGC: '0',
    TSAN_OPTIONS: `halt_on_error=1 suppressions='${join(here, 'sanitizer-suppressions.txt')}'`,
  });
}

if (process.argv.includes('--endurance')) endure();
else measure();
