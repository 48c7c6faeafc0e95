import { join } from 'node:path';
import { checkout, succeed } from './run.js';

export const sample = join(checkout, 'apps/sample');

/** The scenes that the Swift and the Kotlin sample share. */
export function itPlaysEveryScene(printed: () => string) {
  it('prints all that the Node sample does', async () => {
    const { stdout } = await succeed(process.execPath, ['dist/main.js'], join(sample, 'node'));
    expect(stdout).toContain('cancelled! (open streams: 0)');
    expect(printed()).toContain(stdout);
  });

  it('shows a store through a view model, whose search cancels the last', () => {
    expect(printed()).toContain('found Green tea, Teapot, and cancelled 2 searches\ntotal: 2850 cents\n');
  });

  it('keeps notes in Dexie while offline, and sends them once a later launch is online', () => {
    expect(printed()).toContain('waiting after a new launch: 2\nsent: Buy tea\nsent: Call home\n');
  });

  it('tells the cases of a tagged union apart', () => {
    expect(printed()).toContain('paid 1250 cents\npending as card-4242\ndeclined: SPRING has expired\n');
  });
}
