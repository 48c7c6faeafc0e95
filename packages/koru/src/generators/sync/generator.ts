import { formatFiles, installPackagesTask, readJson } from '@nx/devkit';
import type { GeneratorCallback, NxJsonConfiguration, Tree } from '@nx/devkit';
import { SYNC_GENERATOR } from '../init/generator.js';
import { addLibraries } from '../wrap/add-libraries.js';
import { withReadableErrors } from '../wrap/errors.js';
import { badOption, normaliseOptions } from '../wrap/options.js';
import { annotatedProjects } from '../wrap/select-projects.js';
import { addMissingDependencies } from './dependencies.js';

interface SyncResult {
  outOfSyncMessage: string;
  callback: GeneratorCallback;
}

export default function syncGenerator(tree: Tree): Promise<SyncResult | undefined> {
  return withReadableErrors(tree, async () => {
    const options = readOptions(tree);
    const findings = addMissingDependencies(tree);
    const { added } = addLibraries(tree, annotatedProjects(tree), options);
    findings.push(...added.map(({ source, name }) => `${source.name} is annotated, and needs the library ${name}.`));
    if (findings.length === 0) return undefined;

    await formatFiles(tree);
    return { outOfSyncMessage: findings.join('\n'), callback: () => installPackagesTask(tree, true) };
  });
}

/** Nx passes no options to a sync generator. */
function readOptions(tree: Tree) {
  const { sync } = readJson<NxJsonConfiguration>(tree, 'nx.json');
  const { targets = [], directory, ...unknown } = sync?.generatorOptions?.[SYNC_GENERATOR] ?? {};
  const isList = Array.isArray(targets) && targets.every((target) => typeof target === 'string');
  if (!isList || (directory !== undefined && typeof directory !== 'string') || Object.keys(unknown).length > 0) {
    throw badOption(`In nx.json, ${SYNC_GENERATOR} takes only "targets" (a list of names) and "directory" (a path).`);
  }
  return normaliseOptions({ all: true, targets, directory });
}
