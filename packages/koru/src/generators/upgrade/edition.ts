import { type EditionNumber, parseEdition } from '@koru/compiler';
import { getProjects, readJson, type NxJsonConfiguration, type ProjectConfiguration, type Tree } from '@nx/devkit';
import { setJsonValue, setProjectValue } from '../../workspace/edit-json.js';
import { editionOfTarget, withDefaults } from '../../workspace/generate-options.js';
import { generateTargetsOf, type GenerateOptions, PUBLISH_EXECUTOR } from '../../workspace/wrapper-target.js';
import { SYNC_GENERATOR } from '../init/generator.js';
import { badOption } from '../wrap/options.js';
import { findProject } from '../wrap/select-projects.js';

/** A target that has moved to a later edition. */
export interface Move {
  readonly library: string;
  readonly target: string;
  readonly from: EditionNumber;
  readonly to: EditionNumber;
  readonly options: Partial<GenerateOptions>;
}

/** @param project A library, or its source. Without one, all libraries move, and so do those that `nx sync` will add. */
export function moveToEdition(tree: Tree, edition: EditionNumber, project: string | undefined): Move[] {
  const moves = librariesOf(tree, project).flatMap(([name, library]) => moveLibrary(tree, name, library, edition));
  if (!project) moveSyncOptions(tree, edition);
  return moves;
}

function librariesOf(tree: Tree, project: string | undefined): [string, ProjectConfiguration][] {
  const projects = getProjects(tree);
  const libraries = [...projects].filter(([, it]) => generateTargetsOf(it).length > 0);
  if (!project) return libraries;
  const [wanted] = findProject(projects, project, 'Name a wrapper library, or its source.');
  const found = libraries.filter(
    ([name, it]) =>
      name === wanted || generateTargetsOf(it).some(([, { options }]) => options?.sourceProject === wanted),
  );
  if (found.length === 0) throw badOption(`${wanted} is neither a wrapper library nor the source of one.`);
  return found;
}

function moveLibrary(tree: Tree, name: string, library: ProjectConfiguration, to: EditionNumber): Move[] {
  const set = (...path: string[]) => setProjectValue(tree, library.root, ['targets', ...path, 'edition'], to);
  const isBehind = (options: Partial<GenerateOptions> = {}) =>
    options.edition !== undefined && parseEdition(options.edition) < to;

  const moves: Move[] = [];
  const generations = generateTargetsOf(library);
  for (const [target, { options }] of generations) {
    const from = editionOfTarget(tree, target, options);
    if (from > to)
      throw badOption(`${name} is in edition ${from}, and koru:upgrade does not go back to edition ${to}.`);
    if (from === to) continue;
    set(target, 'options');
    moves.push({ library: name, target, from, to, options: withDefaults(tree, target, options) });
  }

  // A configuration that names an edition would undo the move, and a publication that names one would refuse it.
  const publications = Object.entries(library.targets ?? {}).filter(([, it]) => it.executor === PUBLISH_EXECUTOR);
  for (const [target, { options }] of publications) if (isBehind(options)) set(target, 'options');
  for (const [target, { configurations = {} }] of [...generations, ...publications])
    for (const [key, options] of Object.entries(configurations))
      if (isBehind(options)) set(target, 'configurations', key);
  return moves;
}

function moveSyncOptions(tree: Tree, to: EditionNumber): void {
  const { sync } = tree.exists('nx.json') ? readJson<NxJsonConfiguration>(tree, 'nx.json') : {};
  const options = sync?.generatorOptions?.[SYNC_GENERATOR];
  const isUsed = options !== undefined || sync?.globalGenerators?.includes(SYNC_GENERATOR);
  if (isUsed && parseEdition(options?.edition ?? 1) < to)
    setJsonValue(tree, 'nx.json', ['sync', 'generatorOptions', SYNC_GENERATOR, 'edition'], to);
}
