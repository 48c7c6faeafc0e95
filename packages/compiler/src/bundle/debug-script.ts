import { resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { isInNodeModules } from '../basics/paths.js';
import type { FinishedScript } from './engine-script.js';
import { withOwnNames } from './own-names.js';
import { type SourceMap, splitLines, withLineTable } from './script.js';
import { OWN_NAMESPACE } from './sources-plugin.js';

/**
 * The bundler's output for a debugger. Nothing in it moves, so the bundler's own map holds, with its columns and names.
 * That map is a part of the script, and names each file by its place on this machine.
 */
export function debugScript(root: string, code: string, map: SourceMap): FinishedScript {
  const lines = splitLines(withOwnNames(code, map), map, true);
  const places = lines.map(({ source }, line) => ({ line, column: 0, source }));
  const isOwn = (source: string) => source.startsWith(`${OWN_NAMESPACE}:`);
  const sources = map.sources.map((it) => (isOwn(it) ? it : pathToFileURL(resolve(root, decodeURIComponent(it))).href));
  // A debugger steps over these.
  const ignoreList = sources.flatMap((it, index) => (isOwn(it) || isInNodeModules(it) ? index : []));
  // The script's first line is its table of lines.
  const whole = { ...map, sources, mappings: `;${map.mappings}`, ignoreList, x_google_ignoreList: ignoreList };
  const url = `data:application/json;base64,${Buffer.from(JSON.stringify(whole)).toString('base64')}`;
  const text = `${lines.map((it) => it.text).join('\n')}\n//# sourceMappingURL=${url}\n`;
  return { script: withLineTable({ code: text, places }), lines, places };
}
