import type { Tree } from '@nx/devkit';
import { findLibrary, type ExistingLibrary } from './existing-library.js';
import { planLibrary, type Library } from './library.js';
import type { WrapOptions } from './options.js';
import { declareRuntimeInSource } from './runtime-users.js';
import { linkLibrary, scaffoldLibrary } from './scaffold.js';
import type { SourceProject } from './select-projects.js';

/** Scaffolds a library for each source that has none. It leaves the existing ones as they are. */
export function addLibraries(tree: Tree, sources: readonly SourceProject[], options: WrapOptions) {
  const added: Library[] = [];
  const existing: ExistingLibrary[] = [];
  for (const source of sources) {
    const found = findLibrary(tree, source.name, options);
    if (found) {
      existing.push(found);
      continue;
    }
    const library = planLibrary(tree, source, options);
    scaffoldLibrary(tree, library, options);
    linkLibrary(tree, library);
    declareRuntimeInSource(tree, source);
    added.push(library);
  }
  return { added, existing };
}
