import type { Change, Language } from './change.js';
import type { ApiDiff } from './diff.js';

const LANGUAGES: Record<Language, string> = { swift: 'Swift', kotlin: 'Kotlin', ts: 'TypeScript' };
const HEADINGS = { added: 'Added', changed: 'Changed', removed: 'Removed' } as const;

export function formatDiff({ changes }: ApiDiff, { colour = false } = {}): string {
  if (!changes.length) return 'The APIs are the same.';
  const line = ({ subject, description, breaks }: Change) => {
    const verdict = `breaks ${breaks.map((it) => LANGUAGES[it]).join(', ')}`;
    return `  ${subject}: ${description}${breaks.length ? ` - ${colour ? `\u001b[31m${verdict}\u001b[39m` : verdict}` : ''}`;
  };
  const sections = Object.entries(HEADINGS).flatMap(([kind, heading]) => {
    const lines = changes.filter((it) => it.kind === kind).map(line);
    return lines.length ? [heading, ...lines].join('\n') : [];
  });
  const breaking = changes.filter(({ breaks }) => breaks.length).length;
  return [
    ...sections,
    `${changes.length} ${changes.length === 1 ? 'change' : 'changes'}, ${breaking || 'none'} breaking.`,
  ].join('\n\n');
}
