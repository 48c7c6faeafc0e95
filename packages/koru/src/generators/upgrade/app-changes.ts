import { DiagnosticError, diffApis, formatDiff, readApi } from '@koru/compiler';
import { getProjects, type Tree } from '@nx/devkit';
import { resolve } from 'node:path';
import { commaList } from '../../generation/comma-list.js';
import type { Move } from './edition.js';

/**
 * What an app must change after a move. It reads today's source once in each edition, because the generated folder
 * may be absent or older than the source.
 */
export function appChanges(tree: Tree, { library, target, from, to, options }: Move): string {
  const { sourceProject = '', outputPath = '', name, openEnums, targets = ['ts'] } = options;
  const projects = getProjects(tree);
  const output = outputPath
    .replace('{workspaceRoot}/', '')
    .replace('{projectRoot}', projects.get(library)?.root ?? '')
    .replace('{projectName}', library);
  const heading = `${library}:${target} moves to edition ${to}.`;
  const byHand = [
    `${heading} Its source cannot be read now. To list what an app must change, run:`,
    `  nx run ${library}:${target} --edition=${from} && cp ${output}/api.json api-before.json`,
    `  nx run ${library}:${target} && npx --no-install koru diff api-before.json ${output}/api.json`,
  ].join('\n');
  const source = projects.get(sourceProject);
  if (!source) return byHand;

  const folders = { sourceDir: resolve(tree.root, source.root), outDir: resolve(tree.root, output) };
  const integers = commaList([options.integers ?? []].flat());
  const apiIn = (edition: number) => readApi({ ...folders, name, openEnums, integers, edition });
  try {
    const diff = diffApis(apiIn(from), apiIn(to));
    const languages = commaList([targets].flat());
    const changes = diff.changes
      .map((it) => ({ ...it, breaks: it.breaks.filter((language) => languages.includes(language)) }))
      .filter(({ breaks }) => breaks.length > 0);
    if (changes.length === 0) return `${heading} No app has to change.`;
    return `${heading} An app that uses any of these must change:\n\n${formatDiff({ ...diff, changes })}\n`;
  } catch (cause) {
    if (cause instanceof DiagnosticError) return byHand;
    throw cause;
  }
}
