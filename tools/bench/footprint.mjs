import { median, report } from './measure.mjs';

const LAUNCHES = 7;

export const TITLES = { SampleShared: 'the sample', Board: 'chess.js' };

/**
 * Reports what a library adds to a program that does nothing else.
 * @param launch Runs a program, which prints its KiB of memory at rest and its milliseconds to the first result.
 * @param bytes The size of a program.
 */
export function reportFootprints(host, launch, bytes) {
  const measure = (name) => {
    const runs = Array.from({ length: LAUNCHES }, () => launch(name).trim().split(' ').map(Number));
    return { kB: bytes(name) / 1000, MiB: median(runs.map(([it]) => it)) / 1024, ms: median(runs.map(([, it]) => it)) };
  };
  const empty = measure('Empty');
  for (const [name, title] of Object.entries(TITLES)) {
    const ours = measure(name);
    for (const [unit, what] of Object.entries({ kB: 'size', MiB: 'memory at rest' }))
      report(
        `${host}, an app with ${title}, against an empty one: ${what}`,
        { ours: ours[unit], baseline: empty[unit] },
        unit,
      );
    report(`${host}, an app with ${title}: first result in a new process`, { ours: ours.ms }, 'ms');
  }
}
