import { addAnnotations, DiagnosticError, formatDiagnostics } from '@koru/compiler';
import { formatFiles, installPackagesTask, logger, type GeneratorCallback, type Tree } from '@nx/devkit';
import { relative } from 'node:path';
import initGenerator from '../init/generator.js';
import { updateExistingLibrary } from './existing-library.js';
import { planLibrary } from './library.js';
import { normaliseOptions, type WrapOptions } from './options.js';
import { linkLibrary, scaffoldLibrary } from './scaffold.js';
import { selectProjects } from './select-projects.js';

export default async function wrapGenerator(tree: Tree, options: WrapOptions): Promise<GeneratorCallback> {
  try {
    return await wrap(tree, normaliseOptions(options));
  } catch (cause) {
    // Nx prints the message of what is thrown, and writes none of the tree.
    if (cause instanceof DiagnosticError) cause.message = formatDiagnostics(cause.diagnostics, { cwd: tree.root });
    throw cause;
  }
}

async function wrap(tree: Tree, options: WrapOptions): Promise<GeneratorCallback> {
  const sources = await selectProjects(tree, options);
  const annotated = sources.flatMap(({ files }) => addAnnotations(files, options.classes ?? []));
  initGenerator(tree);

  const messages: string[] = [];
  let hasNewPackage = false;
  for (const source of sources) {
    const existing = updateExistingLibrary(tree, source.name, options);
    if (existing) {
      messages.push(`${source.name} is wrapped already. Build its wrappers with: nx build ${existing}`);
      continue;
    }
    const library = planLibrary(tree, source, options);
    scaffoldLibrary(tree, library, options);
    linkLibrary(tree, library);
    hasNewPackage ||= library.linking === 'workspaces';
    messages.push(`Next, run \`nx build ${library.name}\` and import the wrappers from '${library.importPath}'.`);
  }

  if (!options.skipFormat) await formatFiles(tree);
  // After formatting, which would rewrite the whole of the user's source file.
  for (const { path, bytes } of annotated) tree.write(relative(tree.root, path), Buffer.from(bytes));

  return () => {
    if (!options.skipInstall) installPackagesTask(tree, hasNewPackage);
    logger.info(messages.join('\n'));
  };
}
