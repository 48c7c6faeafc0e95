import { parseEdition } from '@koru/compiler';
import { formatFiles, installPackagesTask, logger, type GeneratorCallback, type Tree } from '@nx/devkit';
import { withReadableErrors } from '../wrap/errors.js';
import { appChanges } from './app-changes.js';
import { moveToEdition } from './edition.js';
import { engineChanges } from './engine-changes.js';
import migration from './migration.js';

interface UpgradeOptions {
  project?: string;
  edition?: number | string;
  skipInstall?: boolean;
}

/**
 * Does what `nx migrate` does, for a Koru that comes from a tarball or a git URL and so has no registry to ask. It also
 * moves libraries to a later edition, which `nx migrate` never does.
 */
export default async function upgradeGenerator(
  tree: Tree,
  { project, edition, skipInstall }: UpgradeOptions = {},
): Promise<GeneratorCallback> {
  await migration(tree);
  const mustInstall = tree.listChanges().length > 0;
  if (edition !== undefined) {
    await withReadableErrors(tree, async () => {
      const moves = moveToEdition(tree, parseEdition(edition), project);
      await formatFiles(tree);
      // Printed here rather than in the callback, so that a dry run shows it too.
      for (const move of moves) logger.info(appChanges(tree, move));
      for (const warning of moves.flatMap(engineChanges)) logger.warn(warning);
      if (moves.length === 0) logger.info(`No library has to move to edition ${edition}.`);
    });
  }
  return () => {
    if (!skipInstall) installPackagesTask(tree, mustInstall);
  };
}
