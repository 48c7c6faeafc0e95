import { join } from 'node:path';
import { describeWith } from './support/host.js';
import { checkout, succeed } from './support/run.js';
import { swift, swiftToolchain, warningsIn } from './support/swift.js';

const sample = join(checkout, 'apps/sample');

describeWith(swiftToolchain, 'The Swift sample', () => {
  let finished;

  beforeAll(async () => {
    finished = await succeed(swift, ['run'], join(sample, 'swift'));
  });

  it('compiles without a warning', () => {
    expect(warningsIn(finished.output)).toEqual([]);
  });

  it('prints all that the Node sample does', async () => {
    const { stdout } = await succeed(process.execPath, ['dist/main.js'], join(sample, 'node'));
    expect(stdout).toContain('cancelled! (open streams: 0)');
    expect(finished.stdout).toContain(stdout);
  });

  it('switches over a tagged union, and catches a typed error whose stack names the TypeScript line', () => {
    expect(finished.stdout).toContain('paid 1250 cents\npending as card-4242\ndeclined: SPRING has expired\n');
    expect(finished.stdout).toMatch(/over the limit of 100000 cents\n[^]*checkout\.ts:\d+/);
    expect(finished.stdout).not.toContain(checkout);
  });
});
