import { decode } from '@jridgewell/sourcemap-codec';
import { resolve } from 'node:path';
import { groupBy } from '../basics/group-by.js';
import { isInNodeModules } from '../basics/paths.js';
import { Code, type Diagnostic, warning } from '../diagnostics/diagnostic.js';
import { COMPUTED_IMPORT, type GlobalMention, MODULE_ENV, MODULE_URL } from './global-mentions.js';
import { type ImportGraph, wayTo } from './import-graph.js';
import { portablePath } from './line-table.js';
import type { ModuleGlobals } from './module-globals.js';
import { locateText } from './problems.js';
import type { SourceMap } from './script.js';

/** In the user's code, these count even as properties of the global object, where any other may be the app's own. */
const OF_BROWSERS = `window document sessionStorage caches location history alert confirm prompt requestAnimationFrame
  requestIdleCallback matchMedia Worker BroadcastChannel`.split(/\s+/);
/** In a package, any other name in lower case is a slip in a corner of it, which would fail on every platform. */
const OF_PLATFORMS = [
  ...OF_BROWSERS,
  'process',
  'require',
  'module',
  'exports',
  'regeneratorRuntime',
  MODULE_ENV,
  MODULE_URL,
];
/** A name such as `__DEV__` or `API_URL`, which a bundler is meant to replace. */
const BUILD_CONSTANT = /^(__\w+__|_*[A-Z][A-Z\d]*_[A-Z\d_]+)$/;
/** A package that tests for one of these knows that it may be outside a browser, or outside Node. */
const PLATFORMS = ['window', 'document', 'process'];

const UNTIL_SET = 'is absent in edition 1 until the app sets';
const GUARD = 'guard it with typeof';

/** What is wrong with a name and how to mend it, where more can be said than that nothing defines it. */
const EXPLANATIONS: Readonly<Record<string, string | undefined>> = {
  indexedDB: `indexedDB ${UNTIL_SET} KoruEngine.dataDirectory. Set that before the first call, or move to edition 2.`,
  process: `process ${UNTIL_SET} KoruEngine.environment. Set that before the first call, or move to edition 2.`,
  [MODULE_ENV]: `${MODULE_ENV} ${UNTIL_SET} KoruEngine.environment. Set that before the first call, or move to edition 2.`,
  [MODULE_URL]: `A bundled module has no ${MODULE_URL}, and no files beside it. Import the file if it is JSON, or have the app pass it in.`,
  [COMPUTED_IMPORT]: `No file is bundled for this import(). Start its name with a relative folder that has such files, as in \`./locales/\${name}.json\`.`,
  require:
    'This require cannot be followed at build time, and the embedded engine has none. Use import, with a relative path.',
};

interface Bare {
  readonly code: string;
  readonly map: string;
  readonly globals: ModuleGlobals;
  readonly imports: ImportGraph;
}

/** A warning for the first use of each name that nothing will define, in each of the user's files and in each package. */
export function missingGlobalWarnings(root: string, { code, map, globals, imports }: Bare): Diagnostic[] {
  const ownerOf = ({ path }: GlobalMention) => /^node_modules\/(@[^/]+\/)?[^/]+/.exec(portablePath(path))?.[0] ?? path;
  const uses = [...groupBy(globals.mentions, ownerOf).values()].flatMap((own) => firstUses(own, globals));
  if (!uses.length) return [];

  const segments = decode((JSON.parse(map) as SourceMap).mappings);
  return uses.map(({ name, path, at }) => {
    const before = code.slice(0, at).split('\n');
    const column = before.at(-1)?.length ?? 0;
    const [, , line = 0] = segments[before.length - 1]?.findLast(([start]) => start <= column) ?? [];
    const kind = name === MODULE_URL || name === COMPUTED_IMPORT ? Code.UnbundledFile : Code.MissingGlobal;
    if (!isInNodeModules(path)) {
      const written = new RegExp(`(?<![\\w$])${name.replace('()', '').replace(/\W/g, '\\$&')}(?![\\w$])`);
      return warning(kind, explain(name), locateText(resolve(root, path), written, line + 1));
    }
    const { way, place } = wayTo(root, imports, path);
    const use = `A package uses ${name} without a test. It is imported through ${way}:${line + 1}.`;
    return warning(kind, `${use} ${explain(name)}`, place);
  });
}

function explain(name: string): string {
  const mend = BUILD_CONSTANT.test(name)
    ? `Give it a value with the option define, or ${GUARD}.`
    : `Pass what you need of it in as a service, define that global first, or ${GUARD}.`;
  return (
    EXPLANATIONS[name] ?? `Nothing defines ${name} in the embedded engine, so this fails in Swift and Kotlin. ${mend}`
  );
}

/** @param own The mentions in one of the user's files, or in one package. */
function firstUses(own: readonly GlobalMention[], globals: ModuleGlobals): GlobalMention[] {
  const tested = new Set(own.flatMap(({ name, role }) => (role === 'test' ? name : [])));
  const knowsPlatforms = PLATFORMS.some((name) => tested.has(name));
  const defaults: Record<string, boolean | undefined> = {
    ...globals.defaults,
    [MODULE_ENV]: globals.defaults.process,
    WorkerGlobalScope: globals.defaults.window,
  };
  const fails = ({ name, role, path, isProperty, isAttempted, isConditional }: GlobalMention) => {
    if (role !== 'use' || tested.has(name) || defaults[name] || globals.defines(name)) return false;
    if (globals.locals.get(path)?.names.has(name)) return false;
    // A package that catches its absence still keeps no data.
    if (name === 'indexedDB') return true;
    if (isProperty && name !== MODULE_ENV && name !== MODULE_URL)
      return !isInNodeModules(path) && OF_BROWSERS.includes(name);
    if (!isInNodeModules(path)) return !(isAttempted && (name === 'require' || name === 'Buffer'));
    if (isAttempted || isConditional || name === COMPUTED_IMPORT) return false;
    if (/^[a-z]/.test(name) && !OF_PLATFORMS.includes(name)) return false;
    return !knowsPlatforms || name === MODULE_URL || BUILD_CONSTANT.test(name);
  };
  return [...groupBy(own.filter(fails), ({ name }) => name).values()].flatMap((uses) => uses.slice(0, 1));
}
