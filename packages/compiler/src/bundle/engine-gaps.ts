import { resolve } from 'node:path';
import { Code, type Diagnostic, warning } from '../diagnostics/diagnostic.js';
import { groupBy } from '../group-by.js';
import { isInNodeModules } from '../paths.js';
import { BROWSER_GLOBALS } from './browser-globals.js';
import type { Bundle } from './bundle.js';
import { wayTo } from './import-graph.js';
import { isOlder } from './ios-version.js';
import { locateText } from './problems.js';
import { portablePath } from './line-table.js';

/** Something that an engine lacks, and that no polyfill can give it. */
interface Gap {
  readonly name: string;
  readonly use: RegExp;
  /** A file or a package that has this anywhere is taken to cope without it. */
  readonly guard?: RegExp;
  /** The first iOS that has it. */
  readonly since?: string;
  readonly inQuickJs?: true;
}

/** A use of a global that is outside any string. A test for it, or a local of its name, is its guard. */
function global(name: string): Gap {
  const escaped = name.replace('.', '\\.');
  return {
    name,
    use: new RegExp(
      `^(?:[^"'/]|"(?:[^"\\\\]|\\\\.)*")*?(?<![\\w$.#])(?<found>(?:globalThis\\.(?=Intl))?${escaped})(?=[.(])(?!\\(.*\\) \\{$)`,
    ),
    guard: new RegExp(
      `typeof \\(?(\\w+\\.)*${escaped}\\b|\\[object ${escaped}\\]|"${name.replace(/.*\./, '')}" in |\\b(var|let|const|function|class) ${escaped}\\b|[(,{] ?${escaped}( ?[,)}]| = )`,
    ),
  };
}

/** The bundler turns each literal that iOS 15 cannot parse into a call of `RegExp`. */
const pattern = (name: string, source: string): Gap => ({
  name,
  use: new RegExp(`\\bRegExp\\(["'].*(?<found>${source})`),
});

/** docs/engine.md has the same list. */
const GAPS: readonly Gap[] = [
  { ...pattern('lookbehind in regular expressions', String.raw`\(\?<[=!]`), since: '16.4', inQuickJs: true },
  { ...pattern('flag v in regular expressions', String.raw`, "[a-z]*v[a-z]*"\)`), since: '17', inQuickJs: true },
  {
    ...pattern('modifiers in regular expressions', String.raw`\(\?(?:[ims]+-?|-)[ims]*:`),
    since: '26',
    inQuickJs: true,
  },
  {
    ...pattern('repeated group names in regular expressions', String.raw`\(\?<(?<group>\w+)>.*\(\?<\k<group>>`),
    since: '17',
    inQuickJs: true,
  },
  { ...global('Intl.supportedValuesOf'), since: '15.4', inQuickJs: true },
  { ...global('Intl.DurationFormat'), since: '16.4' },
  { ...global('Float16Array'), since: '18.2', inQuickJs: true },
  { ...global('WebAssembly'), since: '15' },
  global('Temporal'),
];

const COMMENT = /^(\/[/*]|\*)/;
const NO_ENGINES = [...BROWSER_GLOBALS, 'process', 'Buffer', 'setImmediate'].map(global);

/** @param minIos Undefined for QuickJS. */
export function engineGapWarnings(root: string, bundle: Bundle, minIos: string | undefined): Diagnostic[] {
  const gaps = GAPS.filter(({ since, inQuickJs }) => (minIos ? isOlder(minIos, since) : !inQuickJs));
  return firstUses(root, bundle, gaps, () => true).map(({ gap: { name, since }, place, way }) => {
    const lack = !minIos ? `Kotlin's engine has no ${name}` : `iOS ${minIos} has no ${name}`;
    const mend =
      minIos && since
        ? `Do without it, or set minIos to ${since}.`
        : 'Pass that work in as a service, or import a polyfill.';
    return warning(Code.MissingEngineFeature, `${lack}, so this throws there. ${way}${mend}`, place);
  });
}

/** The user's own files are checked with the type checker's help, in browser-globals.ts. */
export function packageGlobalWarnings(root: string, bundle: Bundle): Diagnostic[] {
  return firstUses(root, bundle, NO_ENGINES, isInNodeModules).map(({ gap, place, way }) => {
    const message = `A package uses the global ${gap.name} without a test, and the embedded engine lacks it. ${way}If the app gets there, use a platform-neutral package, or define that global first.`;
    return warning(Code.BrowserGlobal, message, place);
  });
}

/** The first use of each gap, in each of the user's files and in each package that those import. */
function firstUses(
  root: string,
  { lines, imports }: Bundle,
  gaps: readonly Gap[],
  isWanted: (path: string) => boolean,
) {
  const sourced = lines.flatMap(({ text, source }) =>
    source && !COMMENT.test(text) && imports.has(source.path) && isWanted(source.path) ? { text, ...source } : [],
  );
  const ownerOf = ({ path }: { path: string }) =>
    /^node_modules\/(@[^/]+\/)?[^/]+/.exec(portablePath(path))?.[0] ?? path;
  return [...groupBy(sourced, ownerOf).values()].flatMap((own) => {
    const whole = own.map(({ text }) => text).join('\n');
    return gaps.flatMap((gap) => {
      const word = gap.guard ? gap.name : 'RegExp(';
      const use =
        whole.includes(word) &&
        own.find(({ text }, at) => text.includes(word) && own[at - 1]?.text !== 'try {' && gap.use.test(text));
      if (!use || gap.guard?.test(whole)) return [];
      if (isInNodeModules(use.path)) {
        const { way, place } = wayTo(root, imports, use.path);
        return { gap, place, way: `It is imported through ${way}:${use.line}. ` };
      }
      const found = gap.use.exec(use.text)?.groups?.found?.replace('globalThis.', '') ?? '';
      const written = new RegExp(gap.guard ? found : `${found.slice(0, 4).replace(/\W/g, '\\$&')}|/[a-z]*v[a-z]*\\b`);
      return { gap, place: locateText(resolve(root, use.path), written, use.line), way: '' };
    });
  });
}
