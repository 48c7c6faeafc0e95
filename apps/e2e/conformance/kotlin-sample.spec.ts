import { join } from 'node:path';
import { describeWith } from './support/host.js';
import { kotlinToolchain, MAVEN_OPTIONS, warningsIn } from './support/kotlin.js';
import { checkout, succeed } from './support/run.js';

const sample = join(checkout, 'apps/sample');

describeWith(kotlinToolchain, 'The Kotlin sample', () => {
  let finished;

  beforeAll(async () => {
    finished = await succeed('mvn', [...MAVEN_OPTIONS, 'verify'], join(sample, 'kotlin'));
  });

  it('compiles without a warning', () => {
    expect(warningsIn(finished.output)).toEqual([]);
  });

  it('prints all that the Node sample does', async () => {
    const { stdout } = await succeed(process.execPath, ['dist/main.js'], join(sample, 'node'));
    expect(stdout).toContain('cancelled! (open streams: 0)');
    expect(finished.stdout).toContain(stdout);
  });

  it('matches on a sealed interface, and catches a typed exception whose stack names the TypeScript line', () => {
    expect(finished.stdout).toContain('paid 1250 cents\npending as card-4242\ndeclined: SPRING has expired\n');
    const [stack] = /(?<=over the limit of 100000 cents\n)( +at .*\n)+/.exec(finished.stdout) ?? [];
    expect(stack).toMatch(/checkout\.ts:\d+/);
    expect(stack).not.toContain(checkout);
  });
});
