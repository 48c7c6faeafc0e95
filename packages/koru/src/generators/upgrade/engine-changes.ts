import { defaultGlobalsOf } from '@koru/compiler';
import { commaList } from '../../generation/comma-list.js';
import type { Move } from './edition.js';

/** The warnings about what a move changes in the embedded engine, which no comparison of APIs shows. */
export function engineChanges({ library, from, to, options: { targets = ['ts'] } }: Move): string[] {
  if (commaList([targets].flat()).every((target) => target === 'ts')) return [];
  const [before, after] = [defaultGlobalsOf(from), defaultGlobalsOf(to)];
  const added = (['indexedDB', 'process', 'window'] as const).filter((name) => after[name] && !before[name]);
  if (added.length === 0) return [];
  return [
    `In edition ${to}, the shared engine of ${library} has ${new Intl.ListFormat('en-GB').format(added)} by default, so ` +
      'packages may take other branches. One that finds indexedDB may stop looking in localStorage, and then misses ' +
      'what it has stored there, such as a token. Try the update on an app that has data before you release it.',
  ];
}
