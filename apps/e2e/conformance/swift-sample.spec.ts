import { join } from 'node:path';
import { describeWith } from './support/host.js';
import { checkout, succeed } from './support/run.js';
import { itPlaysEveryScene, sample } from './support/sample.js';
import { QUICK_BUILD, swift, swiftToolchain, warningsIn } from './support/swift.js';

describeWith(swiftToolchain, 'The Swift sample', () => {
  let finished;

  beforeAll(async () => {
    finished = await succeed(swift, ['run', ...QUICK_BUILD], join(sample, 'swift'));
  });

  it('compiles without a warning', () => {
    expect(warningsIn(finished.output)).toEqual([]);
  });

  itPlaysEveryScene(() => finished.stdout);

  it('makes a call with callbacks, from its wrapper under `calls`', () => {
    expect(finished.stdout).toContain('# A call with callbacks\nnext: Thing(count=0)\n');
  });

  it('catches a typed error whose stack names the TypeScript line', () => {
    expect(finished.stdout).toMatch(/over the limit of 100000 cents\n[^]*checkout\.ts:\d+/);
    expect(finished.stdout).not.toContain(checkout);
  });
});
