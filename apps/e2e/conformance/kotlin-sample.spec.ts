import { join } from 'node:path';
import { describeWith } from './support/host.js';
import { kotlinToolchain, MAVEN_OPTIONS, ownDataHome, warningsIn } from './support/kotlin.js';
import { checkout, succeed } from './support/run.js';
import { itPlaysEveryScene, sample } from './support/sample.js';

describeWith(kotlinToolchain, 'The Kotlin sample', () => {
  let finished;

  beforeAll(async () => {
    finished = await succeed(
      'mvn',
      [...MAVEN_OPTIONS, 'verify'],
      join(sample, 'kotlin'),
      ownDataHome(join(sample, 'kotlin')),
    );
  });

  it('compiles without a warning', () => {
    expect(warningsIn(finished.output)).toEqual([]);
  });

  itPlaysEveryScene(() => finished.stdout);

  it('catches a typed exception whose stack names the TypeScript line', () => {
    const [stack] = /(?<=over the limit of 100000 cents\n)( +at .*\n)+/.exec(finished.stdout) ?? [];
    expect(stack).toMatch(/checkout\.ts:\d+/);
    expect(stack).not.toContain(checkout);
  });
});
