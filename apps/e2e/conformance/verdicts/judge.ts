import { formatDiff } from '../../../../packages/compiler/src/index.js';
import type { NativeTarget } from '../../../../packages/compiler/src/pipeline/targets.js';
import type { Failures } from './compilers.js';
import type { Line } from './declarations.js';
import type { Family } from './pairs.js';

/** What `koru diff` and one language's compiler say of one pair. */
export interface Verdict {
  /** The new version's name, and the kind of change. */
  readonly pair: string;
  readonly isCalledBreaking: boolean;
  readonly compiles: boolean;
  /** The lines that no longer compile although the diff did not say so, with the diff. */
  readonly missed: string | undefined;
}

export function judge(families: readonly Family[], failures: Failures, language: NativeTarget): Verdict[] {
  return families
    .flatMap(({ successors }) => successors)
    .map(({ name, change, diff }) => {
      const failed = failures.get(name) ?? [];
      const isCalledBreaking = diff.changes.some(({ breaks }) => breaks.includes(language));
      const isNamed = (use: Line['use']) =>
        use !== 'app' && diff.changes.some(({ affects }) => affects?.[use]?.includes(language));
      // Where all code that creates a type must change, the diff does not single out that which passes by position.
      const unannounced = failed.filter(
        ({ use }) => !isCalledBreaking && !isNamed(use) && !(use === 'positions' && isNamed('constructions')),
      );
      const pair = `${name} (${change})`;
      const lines = unannounced.slice(0, 3).map(({ use, text, error }) => `${use}: ${text}\n  ${error}`);
      const missed = lines.length ? [pair, ...lines, formatDiff(diff)].join('\n') : undefined;
      return { pair, isCalledBreaking, compiles: !failed.length, missed };
    });
}

export function summaryOf(verdicts: readonly Verdict[]): string {
  const those = (isCalledBreaking: boolean, compiles: boolean) =>
    verdicts.filter((it) => !it.missed && it.isCalledBreaking === isCalledBreaking && it.compiles === compiles);
  return [
    `${verdicts.length} pairs: ${those(false, true).length} compile, as the diff says.`,
    `${those(true, false).length} are breaks, and in ${those(false, false).length} only the code that it names must change.`,
    `Missed: ${verdicts.filter(({ missed }) => missed).length}.`,
    `False alarms: ${those(true, true).length}.`,
    ...those(true, true).map(({ pair }) => pair),
  ].join(' ');
}
