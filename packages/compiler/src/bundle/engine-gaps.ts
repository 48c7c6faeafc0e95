import { resolve } from 'node:path';
import { groupBy } from '../basics/group-by.js';
import { isInNodeModules } from '../basics/paths.js';
import { Code, type Diagnostic, warning } from '../diagnostics/diagnostic.js';
import type { Bundle } from './bundle.js';
import { type Gap, GAPS } from './gaps.js';
import { wayTo } from './import-graph.js';
import { isOlder } from './ios-version.js';
import { portablePath } from './line-table.js';
import { locateText } from './problems.js';
import { withoutLongData } from './script.js';

const COMMENT = /^(\/[/*]|\*)/;

/** @param minIos Undefined for QuickJS. */
export function engineGapWarnings(root: string, bundle: Bundle, minIos: string | undefined): Diagnostic[] {
  const gaps = GAPS.filter(({ since, inQuickJs }) => (minIos ? isOlder(minIos, since) : !inQuickJs));
  return firstUses(root, bundle, gaps).map(({ gap: { name, since, isIgnored }, place, way }) => {
    const lack = !minIos ? `Kotlin's engine has no ${name}` : `iOS ${minIos} has no ${name}`;
    const effect = isIgnored ? 'gives another result' : 'throws';
    const mend =
      minIos && since
        ? `Do without it, or set minIos to ${since}.`
        : 'Pass that work in as a service, or import a polyfill.';
    return warning(Code.MissingEngineFeature, `${lack}, so this ${effect} there. ${way}${mend}`, place);
  });
}

/** The first use of each gap, in each of the user's files and in each package that those import. */
function firstUses(root: string, { lines, imports, standIns }: Bundle, gaps: readonly Gap[]) {
  const sourced = lines.flatMap(({ text, source }) =>
    source && !COMMENT.test(text) && imports.has(source.path) && !standIns.has(source.path)
      ? { text: withoutLongData(text), ...source }
      : [],
  );
  const ownerOf = ({ path }: { path: string }) =>
    /^node_modules\/(@[^/]+\/)?[^/]+/.exec(portablePath(path))?.[0] ?? path;
  return [...groupBy(sourced, ownerOf).values()].flatMap((own) => {
    const whole = own.map(({ text }) => text).join('\n');
    return gaps.flatMap((gap) => {
      const hasWord = (text: string) => gap.words.some((word) => text.includes(word));
      const use =
        hasWord(whole) &&
        own.find(({ text }, at) => hasWord(text) && own[at - 1]?.text !== 'try {' && gap.use.test(text));
      if (!use || gap.context?.test(whole) === false || gap.guard?.test(whole)) return [];
      if (isInNodeModules(use.path)) {
        const { way, place } = wayTo(root, imports, use.path);
        return { gap, place, way: `It is imported through ${way}:${use.line}. ` };
      }
      const found = gap.use.exec(use.text)?.groups?.found ?? '';
      const written = gap.written?.(found) ?? new RegExp(found);
      return { gap, place: locateText(resolve(root, use.path), written, use.line), way: '' };
    });
  });
}
