import { type Change, type Language, LANGUAGES, type Use, USES } from './change.js';
import type { ApiDiff } from './diff.js';

const HEADINGS = { added: 'Added', grown: 'Grown', changed: 'Changed', removed: 'Removed' } as const;

const listOf = (languages: readonly Language[]) => languages.map((it) => LANGUAGES[it]).join(', ');
const sectionOf = ({ kind, grows, breaks }: Change) => (grows && !breaks.length ? 'grown' : kind);

export function formatDiff({ changes }: ApiDiff, { colour = false } = {}): string {
  if (!changes.length) return 'The APIs are the same.';
  const line = ({ subject, description, breaks, affects = {} }: Change) => {
    const verdict = `breaks ${listOf(breaks)}`;
    const uses = Object.entries(affects).map(([use, languages]) => `${USES[use as Use]} (${listOf(languages)})`);
    return [
      `  ${subject}: ${description}`,
      ...(breaks.length ? [colour ? `\u001b[31m${verdict}\u001b[39m` : verdict] : []),
      ...(uses.length ? [`${uses.join(' and ')} must change`] : []),
    ].join(' - ');
  };
  const sections = Object.entries(HEADINGS).flatMap(([section, heading]) => {
    const lines = changes.filter((it) => sectionOf(it) === section).map(line);
    return lines.length ? [heading, ...lines].join('\n') : [];
  });
  const breaking = changes.filter(({ breaks }) => breaks.length).length;
  return [
    ...sections,
    `${changes.length} ${changes.length === 1 ? 'change' : 'changes'}, ${breaking || 'none'} breaking.`,
  ].join('\n\n');
}
