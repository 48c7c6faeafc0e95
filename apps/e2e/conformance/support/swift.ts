import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { AS_ON_IOS_15 } from '../../../../packages/compiler/test/support/old-iphone.js';
import { generateOrFail, itPassesEveryCase, type Outcomes, type Suite } from './host.js';
import { checkout, run, succeed, type Finished } from './run.js';

export const swift = join(checkout, 'tools/toolchains/swift');

/** No test needs a debugger. The index stays, since SwiftPM finds tests by it. */
export const QUICK_BUILD = ['-debug-info-format', 'none'];

export const swiftToolchain = {
  isPresent: spawnSync(swift, ['--version']).status === 0,
  advice: 'there is no Swift. On Debian, get it with `npm run setup:swift`.',
};

export const appleToolchain = {
  isPresent:
    swiftToolchain.isPresent && existsSync(join(process.env.KORU_TOOLCHAINS ?? '/opt/koru-toolchains', 'apple/.ready')),
  advice: "Swift or Darwin's headers are missing. Get them with `npm run setup:swift` and `npm run setup:apple`.",
};

/** Makes a generated package delete from its engine what iOS 15 lacks, before anything else. Every line stays in place. */
export function runAsOnIos15(folder: string, name: string): void {
  const file = join(folder, 'Sources', name, 'Bundle.swift');
  const text = readFileSync(file, 'utf-8');
  if (!text.includes('var koruLines')) throw new Error(`The script in ${file} starts in another way.`);
  writeFileSync(
    file,
    text.replace('var koruLines', (start) => `${AS_ON_IOS_15} ${start}`),
  );
}

/** The compiler's warnings, each once. */
export function warningsIn(output: string): string[] {
  return [...new Set(output.match(/^\S.*\bwarning: .*$/gm))];
}

/** Reads XCTest's log. A test that began and never ended has crashed. */
export function outcomesIn(log: string): Outcomes {
  const outcomes = new Map<string, string | undefined>();
  for (const part of log.split(/^(?=Test Case '.*' started)/m).slice(1)) {
    const [, first = '', rest = ''] = /^Test Case '.*[. ]test(\w)(\w*)\]?' started/.exec(part) ?? [];
    const name = first.toLowerCase() + rest;
    outcomes.set(name, outcomes.get(name) ?? (/Test Case '.*' passed/.test(part) ? undefined : part.slice(0, 4000)));
  }
  return outcomes;
}

/** These hold the web globals and the real packages. The others run on the engine as it is. */
const ON_OLD_ENGINE = ['Probes', 'Corpus'];

/** Generates, builds and runs a suite, and declares its tests. */
export function itPassesOnSwift(prepare: () => Suite, cases?: string[]): void {
  let build: Finished;
  let tests: Finished;

  beforeAll(async () => {
    const { folder, modules, editionFor, withServers } = prepare();
    for (const [name, sourceDir] of Object.entries(modules)) {
      const outDir = join(folder, 'generated', name);
      await generateOrFail({
        sourceDir,
        outDir,
        name,
        targets: ['swift'],
        namedSwiftFolder: true,
        ...editionFor(name),
      });
      if (ON_OLD_ENGINE.includes(name)) runAsOnIos15(join(outDir, 'swift', name), name);
    }
    build = await succeed(swift, ['build', '--build-tests', ...QUICK_BUILD], folder);
    // The shared engine of edition 2 keeps its data here, and not in the user's own folder.
    const dataHome = join(folder, 'generated/data-home');
    rmSync(dataHome, { recursive: true, force: true });
    // Apps on iOS get no JIT. The time-out turns a hang into the failure of its test.
    tests = await withServers(join(folder, 'generated/node'), (env) =>
      run('timeout', ['1500', swift, 'test', '--skip-build'], folder, {
        ...env,
        JSC_useJIT: '0',
        XDG_DATA_HOME: dataHome,
      }),
    );
  });

  it('compiles without a warning in Swift 6 mode', () => {
    expect(warningsIn(build.output)).toEqual([]);
  });

  it('runs its tests to the end', () => {
    expect(tests.status === 0 ? '' : tests.output.slice(-3000)).toBe('');
  });

  itPassesEveryCase(() => outcomesIn(tests.stdout), cases);
}
