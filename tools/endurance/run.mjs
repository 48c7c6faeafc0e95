// Every endurance run, at full length. Each ends by itself, and fails if a rule does not hold.
import { run } from '../checkout.mjs';

const node = (args, env) => run(process.execPath, args, { env: { ...env, ...process.env } });
const conformance = (args, env) =>
  node(['node_modules/jest/bin/jest.js', '--config', 'apps/e2e/conformance/jest.config.js', ...args], env);
const AT_LENGTH = { KORU_EXCHANGES: '5000', KORU_STRESS_ROUNDS: '1000' };

node(['--expose-gc', 'tools/endurance/subscriptions.mjs']);
node(['tools/endurance/generation.mjs']);
// Swift's runs begin with its whole conformance suite.
node(['tools/bench/swift/run.mjs', '--endurance'], AT_LENGTH);
node(['tools/bench/kotlin/run.mjs', '--endurance']);
conformance(['/kotlin.spec', '--testNamePattern', ' (wire|callbackStress):'], {
  ...AT_LENGTH,
  KORU_KOTLIN_TESTS: 'NetworkTest#wire, StressTest',
});
conformance(['/kotlin.spec', '--testNamePattern', ' killedWriter:'], {
  KORU_KILLS: '100',
  KORU_KOTLIN_TESTS: 'DatabaseTest#killedWriter',
});
conformance(['edition-2.spec'], { KORU_WHOLE_EDITION_2: '1' });
conformance(['differential', 'release.spec'], { KORU_SEEDS: '2-21', KORU_VERSIONS: '24' });
conformance(['verdicts'], { KORU_PAIRS: '1000' });
conformance(['/live.spec', '--testNamePattern', 'over 500 reloads|release build'], {
  KORU_RELOADS: '500',
  KORU_RELEASE_BUILD: '1',
});
conformance(['/live.spec', '--testNamePattern', 'each of 100 kills'], { KORU_KILLS: '100' });
conformance(['android-app'], { KORU_PUBLISHED_ANDROID_APP: '1' });
conformance(['/core.spec'], { KORU_NEXT_SPRINT_IN_KOTLIN: '1' });
conformance(['/kotlin.spec', '--testNamePattern', "Android's own classes"], { KORU_LATER_ANDROID: '1' });
conformance(['schemas.spec'], { KORU_COMPILE_SCHEMAS: '1' });
// The compiler of Xcode 26.
run('bash', ['tools/toolchains/setup-swift-next.sh']);
conformance(['/apple.spec'], { KORU_SWIFT: 'next' });
