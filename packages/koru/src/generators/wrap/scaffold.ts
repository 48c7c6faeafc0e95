import {
  addProjectConfiguration,
  generateFiles,
  readJson,
  writeJson,
  type NxJsonConfiguration,
  type Tree,
} from '@nx/devkit';
import { join, posix } from 'node:path';
import { setJsonValue } from '../../workspace/edit-json.js';
import { ignoreLibraryOutput } from '../../workspace/git-ignore.js';
import { rootDependency } from '../../workspace/manifest.js';
import { addWorkspacePackage } from '../../workspace/packages.js';
import { readTsConfig, relativePath, rootTsConfig } from '../../workspace/tsconfig.js';
import { inlinesSource, libraryManifest } from './library-manifest.js';
import { libraryProject } from './library-project.js';
import { libraryTsConfig } from './library-tsconfig.js';
import type { Library } from './library.js';
import type { WrapOptions } from './options.js';

/** Writes the library's own files. */
export function scaffoldLibrary(tree: Tree, library: Library, options: WrapOptions): void {
  const { name, root, importPath, source } = library;
  const sourceEntry = inlinesSource(tree, library) ? sourceSpecifier(tree, library) : undefined;

  addProjectConfiguration(tree, name, libraryProject(library, options));
  writeJson(tree, `${root}/package.json`, libraryManifest(tree, library, sourceEntry !== undefined));
  writeJson(tree, `${root}/tsconfig.lib.json`, libraryTsConfig(tree, library));
  writeJson(tree, `${root}/tsconfig.json`, { files: [], references: [{ path: './tsconfig.lib.json' }] });
  generateFiles(tree, join(__dirname, 'files'), root, { name, importPath, source: source.name });
  ignoreLibraryOutput(tree, root);
  if (sourceEntry) {
    const why = '// The source is no package of its own, so consumers of the published library get it from here.';
    tree.write(`${root}/src/source.ts`, `${why}\nexport * from ${JSON.stringify(sourceEntry)};\n`);
  }
}

function sourceSpecifier(tree: Tree, { root, source, sourceImport }: Library): string | undefined {
  const index = posix.join(source.config.root, 'src/index');
  return sourceImport ?? (tree.exists(`${index}.ts`) ? relativePath(`${root}/src`, `${index}.js`) : undefined);
}

/** Makes the library importable from the rest of the workspace. */
export function linkLibrary(tree: Tree, { root, importPath, linking }: Library): void {
  if (linking === 'workspaces') {
    addWorkspacePackage(tree, root);
    const references = tree.exists('tsconfig.json') ? readTsConfig(tree, 'tsconfig.json').references : undefined;
    if (references?.every(({ path }) => posix.normalize(path) !== root)) {
      setJsonValue(tree, 'tsconfig.json', ['references', -1], { path: `./${root}` });
    }
    return;
  }
  const file = rootTsConfig(tree);
  if (!file) return;
  const entry = relativePath(readTsConfig(tree, file).compilerOptions?.baseUrl ?? '.', `${root}/src/index.ts`);
  setJsonValue(tree, file, ['compilerOptions', 'paths', importPath], [entry]);
  followImports(tree);
}

/**
 * Between aliased projects, imports are the only edges, and Nx reads them only if asked or if it finds one of its
 * JavaScript plugins. Without the edges, a change to a library that the source imports would get a stale cache hit.
 */
function followImports(tree: Tree): void {
  const follows = ['@nx/js', '@nx/workspace'].some((name) => rootDependency(tree, name));
  if (follows || readJson<NxJsonConfiguration>(tree, 'nx.json').pluginsConfig?.['@nx/js']) return;
  setJsonValue(tree, 'nx.json', ['pluginsConfig', '@nx/js'], { analyzeSourceFiles: true });
}
