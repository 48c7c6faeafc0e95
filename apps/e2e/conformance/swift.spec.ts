import { join } from 'node:path';
import { describeWith, generateOrFail, itPassesEveryCase, MODULES, withProbes } from './support/host.js';
import { run, succeed } from './support/run.js';
import { outcomesIn, swift, swiftToolchain, warningsIn } from './support/swift.js';

const folder = join(__dirname, 'swift');

describeWith(swiftToolchain, 'Swift', () => {
  let build;
  let tests;

  beforeAll(async () => {
    for (const [name, sourceDir] of Object.entries(MODULES)) {
      await generateOrFail({ sourceDir, outDir: join(folder, 'generated', name), name, targets: ['swift'] });
    }
    build = await succeed(swift, ['build', '--build-tests'], folder);
    // Apps on iOS get no JIT.
    tests = await withProbes(join(folder, 'generated/node'), (env) =>
      run(swift, ['test', '--skip-build'], folder, { ...env, JSC_useJIT: '0' }),
    );
  });

  it('compiles without a warning in Swift 6 mode', () => {
    expect(warningsIn(build.output)).toEqual([]);
  });

  it('runs its tests to the end', () => {
    expect(tests.status === 0 ? '' : tests.output.slice(-3000)).toBe('');
  });

  itPassesEveryCase(() => outcomesIn(tests.stdout));
});
