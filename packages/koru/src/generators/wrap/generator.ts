import { addAnnotations } from '@koru/compiler';
import { formatFiles, installPackagesTask, logger, type GeneratorCallback, type Tree } from '@nx/devkit';
import { relative } from 'node:path';
import { editionOfTarget } from '../../workspace/generate-options.js';
import { addOwnIgnoreFile } from '../../workspace/git-ignore.js';
import { setUpWorkspace } from '../init/generator.js';
import { addLibraries } from './add-libraries.js';
import { askForEdition, editionAdvice } from './edition.js';
import { withReadableErrors } from './errors.js';
import { findLibrary, updateLibrary } from './existing-library.js';
import { normaliseOptions, type WrapOptions } from './options.js';
import { selectProjects } from './select-projects.js';

export default function wrapGenerator(tree: Tree, options: WrapOptions): Promise<GeneratorCallback> {
  return withReadableErrors(tree, () => wrap(tree, normaliseOptions(options)));
}

async function wrap(tree: Tree, options: WrapOptions): Promise<GeneratorCallback> {
  const sources = await selectProjects(tree, options);
  const annotated = sources.flatMap(({ files }) => addAnnotations(files, options.classes ?? []));
  const addsLibrary = sources.some(({ name }) => !findLibrary(tree, name, options));
  const edition = options.edition ?? (addsLibrary ? await askForEdition() : undefined);
  setUpWorkspace(tree);
  const { added, existing } = addLibraries(tree, sources, { ...options, edition });
  for (const { root } of added) addOwnIgnoreFile(tree, root);
  for (const library of existing) updateLibrary(tree, library, options);

  if (!options.skipFormat) await formatFiles(tree);
  // After formatting, which would rewrite the whole of the user's source file.
  for (const { path, bytes } of annotated) tree.write(relative(tree.root, path), Buffer.from(bytes));

  return () => {
    const hasNewPackage = added.some(({ linking }) => linking === 'workspaces');
    if (!options.skipInstall) installPackagesTask(tree, hasNewPackage);
    for (const { name, source, target, options } of existing) {
      logger.info(`${source} is wrapped already. Build its wrappers with: nx build ${name}`);
      const own = edition && editionOfTarget(tree, target, options);
      if (own === edition) continue;
      const advice =
        Number(own) < Number(edition) ? ` To move it, run: nx g koru:upgrade ${name} --edition=${edition}` : '';
      logger.info(`${name} stays in edition ${own}.${advice}`);
    }
    for (const { name, importPath } of added)
      logger.info(`Next, run \`nx build ${name}\` and import the wrappers from '${importPath}'.`);
    if (!edition && added.length > 0 && editionOfTarget(tree, 'generate', {}) === 1)
      logger.info(editionAdvice(added.map(({ name }) => name)));
  };
}
