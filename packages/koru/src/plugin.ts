import type { CreateDependencies, DependencyType } from '@nx/devkit';
import { generateTargetsOf } from './wrapper-target.js';

export const name = 'koru';

// Importing the enum would load all of the devkit, for every Nx command.
const IMPLICIT = 'implicit' as DependencyType.implicit;

/**
 * Gives each wrapper library an edge to its source. Nx cannot find it alone, since the imports are in generated,
 * gitignored files. This runs on every Nx command, so it reads nothing but the configuration that Nx hands it.
 */
export const createDependencies: CreateDependencies = (_options, { projects }) => {
  const entries = Object.entries(projects);
  // Where Koru is itself a project of the workspace, it has to be built before it can generate.
  const localPlugin = entries.find(([, project]) => project.metadata?.js?.packageName === name)?.[0];

  return entries.flatMap(([wrapper, project]) => {
    const needed = generateTargetsOf(project).flatMap(([, { options }]) => [options?.sourceProject, localPlugin]);
    // An unknown source is left for the executor to report: failing here would stop every Nx command.
    return [...new Set(needed)]
      .filter((target): target is string => !!target && target !== wrapper && Object.hasOwn(projects, target))
      .map((target) => ({ source: wrapper, target, type: IMPLICIT }));
  });
};
