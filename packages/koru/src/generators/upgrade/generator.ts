import { installPackagesTask, type GeneratorCallback, type Tree } from '@nx/devkit';
import migration from './migration.js';

/** For a Koru that comes from a tarball or a git URL, where `nx migrate` has no registry to ask. */
export default async function upgradeGenerator(
  tree: Tree,
  { skipInstall }: { skipInstall?: boolean } = {},
): Promise<GeneratorCallback> {
  await migration(tree);
  return () => {
    if (!skipInstall) installPackagesTask(tree, tree.listChanges().length > 0);
  };
}
