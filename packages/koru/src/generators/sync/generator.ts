import { parseDefines, parseEdition } from '@koru/compiler';
import { formatFiles, getProjects, readJson, type NxJsonConfiguration, type Tree } from '@nx/devkit';
import { workspacePackages } from '../../workspace/packages.js';
import { generateTargetsOf } from '../../workspace/wrapper-target.js';
import { SYNC_GENERATOR } from '../init/generator.js';
import { addLibraries } from '../wrap/add-libraries.js';
import { withReadableErrors } from '../wrap/errors.js';
import { badOption, normaliseOptions } from '../wrap/options.js';
import { annotatedProjects } from '../wrap/select-projects.js';
import { syncLibrary } from './libraries.js';
import { reinstallIfMoved } from './reinstall.js';

export default function syncGenerator(
  tree: Tree,
): Promise<{ outOfSyncMessage: string; callback?: () => void } | undefined> {
  return withReadableErrors(tree, async () => {
    const options = readOptions(tree);
    const projects = getProjects(tree);
    const findings = [...projects].flatMap(([name, project]) => syncLibrary(tree, name, project, projects));
    // Nx's daemon runs this after every change to a file, so it reads no source that is wrapped already.
    const wrapped = [...getProjects(tree).values()]
      .flatMap(generateTargetsOf)
      .map(([, target]) => target.options?.sourceProject);
    const { added } = addLibraries(tree, annotatedProjects(tree, new Set(wrapped)), options);
    findings.push(...added.map(({ source, name }) => `${source.name} is annotated, and needs the library ${name}.`));
    if (findings.length === 0) return undefined;

    await formatFiles(tree);
    if (workspacePackages(tree).size > 0) findings.push("After `nx sync`, run your package manager's install.");
    return { outOfSyncMessage: findings.join('\n'), callback: reinstallIfMoved(tree) };
  });
}

/** Nx passes no options to a sync generator. */
function readOptions(tree: Tree) {
  const { sync } = readJson<NxJsonConfiguration>(tree, 'nx.json');
  const { targets = [], directory, edition, define, ...unknown } = sync?.generatorOptions?.[SYNC_GENERATOR] ?? {};
  const isList = Array.isArray(targets) && targets.every((target) => typeof target === 'string');
  if (!isList || (directory !== undefined && typeof directory !== 'string') || Object.keys(unknown).length > 0) {
    throw badOption(
      `In nx.json, ${SYNC_GENERATOR} takes only "targets" (a list of names), "directory" (a path), "edition" (a number) and "define" (names with values).`,
    );
  }
  return normaliseOptions({
    all: true,
    targets,
    directory,
    edition: edition === undefined ? undefined : parseEdition(edition),
    define: define === undefined ? undefined : parseDefines(define),
  });
}
