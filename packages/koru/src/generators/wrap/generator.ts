import { addAnnotations } from '@koru/compiler';
import { formatFiles, installPackagesTask, logger, type GeneratorCallback, type Tree } from '@nx/devkit';
import { relative } from 'node:path';
import { addOwnIgnoreFile } from '../../workspace/git-ignore.js';
import { setUpWorkspace } from '../init/generator.js';
import { addLibraries } from './add-libraries.js';
import { withReadableErrors } from './errors.js';
import { updateLibrary } from './existing-library.js';
import { normaliseOptions, type WrapOptions } from './options.js';
import { selectProjects } from './select-projects.js';

export default function wrapGenerator(tree: Tree, options: WrapOptions): Promise<GeneratorCallback> {
  return withReadableErrors(tree, () => wrap(tree, normaliseOptions(options)));
}

async function wrap(tree: Tree, options: WrapOptions): Promise<GeneratorCallback> {
  const sources = await selectProjects(tree, options);
  const annotated = sources.flatMap(({ files }) => addAnnotations(files, options.classes ?? []));
  setUpWorkspace(tree);
  const { added, existing } = addLibraries(tree, sources, options);
  for (const { root } of added) addOwnIgnoreFile(tree, root);
  for (const library of existing) updateLibrary(tree, library, options);

  if (!options.skipFormat) await formatFiles(tree);
  // After formatting, which would rewrite the whole of the user's source file.
  for (const { path, bytes } of annotated) tree.write(relative(tree.root, path), Buffer.from(bytes));

  return () => {
    const hasNewPackage = added.some(({ linking }) => linking === 'workspaces');
    if (!options.skipInstall) installPackagesTask(tree, hasNewPackage);
    for (const { name, source } of existing)
      logger.info(`${source} is wrapped already. Build its wrappers with: nx build ${name}`);
    for (const { name, importPath } of added)
      logger.info(`Next, run \`nx build ${name}\` and import the wrappers from '${importPath}'.`);
  };
}
