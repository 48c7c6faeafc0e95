import { LINT_EXEMPTION } from '@koru/compiler';
import {
  addProjectConfiguration,
  generateFiles,
  readJson,
  writeJson,
  type NxJsonConfiguration,
  type Tree,
} from '@nx/devkit';
import { join, posix } from 'node:path';
import { declareRuntime } from '../../workspace/declare-runtime.js';
import { setJsonValue } from '../../workspace/edit-json.js';
import { ignoreLibraryOutput } from '../../workspace/git-ignore.js';
import { isFromRegistry, readManifest, rootDependency } from '../../workspace/manifest.js';
import { makePnpmLinkByVersion, usesPlugNPlay } from '../../workspace/package-manager.js';
import { addWorkspacePackage } from '../../workspace/packages.js';
import { readTsConfig, relativePath, rootTsConfig } from '../../workspace/tsconfig.js';
import { inlinesSource, libraryManifest } from './library-manifest.js';
import { libraryProject } from './library-project.js';
import { libraryTsConfig, solutionTsConfig } from './library-tsconfig.js';
import type { Library, Link } from './library.js';
import type { WrapOptions } from './options.js';

/** Writes the library's own files. */
export function scaffoldLibrary(tree: Tree, library: Library, options: WrapOptions): void {
  const { name, root, importPath, source } = library;
  const sourceEntry = inlinesSource(tree, library) ? sourceEntryText(tree, library) : undefined;

  addProjectConfiguration(tree, name, libraryProject(tree, library, options));
  writeJson(tree, `${root}/package.json`, libraryManifest(tree, library, sourceEntry !== undefined));
  writeJson(tree, `${root}/tsconfig.lib.json`, libraryTsConfig(tree, library));
  writeJson(tree, `${root}/tsconfig.json`, solutionTsConfig(tree, library));
  generateFiles(tree, join(__dirname, 'files'), root, { name, importPath, source: source.name });
  ignoreLibraryOutput(tree, root);
  if (sourceEntry) tree.write(`${root}/src/source.ts`, sourceEntry);
}

export const SOURCE_ENTRY_HEADING =
  '// The source is no package of its own, so consumers of the published library get it from here.';

/** Nx's lint rules would have the source be built, and imported by its name. */
export function sourceEntryText(tree: Tree, link: Link): string | undefined {
  const specifier = sourceSpecifier(tree, link);
  return specifier && `${SOURCE_ENTRY_HEADING}\n${LINT_EXEMPTION}\nexport * from ${JSON.stringify(specifier)};\n`;
}

function sourceSpecifier(tree: Tree, { root, source, sourceImport }: Link): string | undefined {
  const index = posix.join(source.config.root, 'src/index');
  return sourceImport ?? (tree.exists(`${index}.ts`) ? relativePath(`${root}/src`, `${index}.js`) : undefined);
}

/** Makes the library importable from the rest of the workspace. */
export function linkLibrary(tree: Tree, library: Library): void {
  const { root, importPath, linking } = library;
  if (linking === 'workspaces') {
    addWorkspacePackage(tree, root);
    keepSourceLinked(tree, library);
    if (usesPlugNPlay(tree)) declareRuntime(tree, root);
    const references = tree.exists('tsconfig.json') ? readTsConfig(tree, 'tsconfig.json').references : undefined;
    if (references?.every(({ path }) => posix.normalize(path) !== root)) {
      setJsonValue(tree, 'tsconfig.json', ['references', -1], { path: `./${root}` });
    }
    return;
  }
  const file = rootTsConfig(tree);
  if (!file) return;
  const { baseUrl } = readTsConfig(tree, file).compilerOptions ?? {};
  // Nx 22 can neither move nor remove an alias that starts with a dot, and only a base URL allows one that does not.
  const entry = relativePath(baseUrl ?? '.', `${root}/src/index.ts`).replace(
    /^\.\//,
    baseUrl === undefined ? '$&' : '',
  );
  setJsonValue(tree, file, ['compilerOptions', 'paths', importPath], [entry]);
  followImports(tree);
}

/** The library names its source's version, as a published package must. Only pnpm would take that for a registry's. */
export function keepSourceLinked(tree: Tree, { root, sourceImport }: Link): void {
  const range = sourceImport && readManifest(tree, root)?.dependencies?.[sourceImport];
  if (range && isFromRegistry(range)) makePnpmLinkByVersion(tree);
}

/**
 * Between aliased projects, imports are the only edges, and Nx reads them only if asked or if it finds one of its
 * JavaScript plugins. Without the edges, `nx affected` would miss the libraries that the source imports.
 */
function followImports(tree: Tree): void {
  const follows = ['@nx/js', '@nx/workspace'].some((name) => rootDependency(tree, name));
  if (follows || readJson<NxJsonConfiguration>(tree, 'nx.json').pluginsConfig?.['@nx/js']) return;
  setJsonValue(tree, 'nx.json', ['pluginsConfig', '@nx/js'], { analyzeSourceFiles: true });
}
