import { Code, DiagnosticError, error } from '@koru/compiler';
import { getProjects, names, normalizePath, type Tree } from '@nx/devkit';
import { isAbsolute, posix, relative, resolve } from 'node:path';
import { readManifest } from '../../workspace/manifest.js';
import { workspacePackages } from '../../workspace/packages.js';
import { pathAliases } from '../../workspace/tsconfig.js';
import { badOption, type WrapOptions } from './options.js';
import type { SourceProject } from './select-projects.js';

/** A wrapper library's folder, and how it reaches its source. */
export interface Link {
  readonly root: string;
  readonly source: Pick<SourceProject, 'name' | 'config'>;
  /** The package name or path alias of the source, if it has one. */
  readonly sourceImport?: string;
  /** A library is linked as its source is: by the package manager, or by tsconfig paths. */
  readonly linking: 'workspaces' | 'paths';
}

/** A wrapper library that is about to be scaffolded. */
export interface Library extends Link {
  readonly name: string;
  readonly importPath: string;
  readonly moduleName: string;
  readonly source: SourceProject;
}

/** What git ignores of a library, and so what stays behind when Nx moves one. */
const LEFTOVERS = ['generated', 'dist', 'node_modules'];

export function wayToSource(tree: Tree, sourceRoot: string): Pick<Link, 'sourceImport' | 'linking'> {
  const packageName = [...workspacePackages(tree)].find(([, folder]) => folder === sourceRoot)?.[0];
  const alias = [...pathAliases(tree)]
    .filter(([name, path]) => !name.includes('*') && `${path}/`.startsWith(`${sourceRoot}/`))
    .sort(([a], [b]) => a.length - b.length)[0]?.[0];
  return { sourceImport: packageName ?? alias, linking: packageName ? 'workspaces' : 'paths' };
}

/** Decides the library's names and place, and checks that none of them is taken. */
export function planLibrary(tree: Tree, source: SourceProject, options: WrapOptions): Library {
  const sourceRoot = source.config.root;
  const { sourceImport, linking } = wayToSource(tree, sourceRoot);

  const name = options.name ?? `${source.name}-native`;
  const folderName = options.name
    ? slug(name)
    : `${posix.basename(sourceRoot === '.' ? source.name : sourceRoot)}-native`;
  const beside = posix.join(posix.dirname(sourceRoot), folderName);
  const given = options.directory && insideWorkspace(tree, options.directory);
  const root = given ? posix.join(given, options.all ? slug(name) : '') : beside;

  const scope = /^@[\w.-]+\//.exec(options.name?.startsWith('@') ? name : (sourceImport ?? name))?.[0] ?? '';
  const importName = options.name ?? `${sourceImport ?? source.name}-native`;
  const importPath = options.importPath ?? scope.toLowerCase() + slug(importName);

  const projects = getProjects(tree);
  const owner = [...projects].find(([, project]) => project.root !== '.' && root.startsWith(`${project.root}/`))?.[0];
  if (projects.has(name)) throw conflict(`A project named ${name} exists already. Choose another with --name.`);
  if (tree.isFile(root) || tree.children(root).some((it) => !LEFTOVERS.includes(it))) {
    throw conflict(`${root} exists already and is not empty. Choose another folder with --directory.`);
  }
  if (owner === source.name) throw conflict(`${root} is inside ${owner}. Choose a folder outside it with --directory.`);
  // Nx 22 removes a library without its alias.
  const aliased = pathAliases(tree).get(importPath);
  const isAlias = aliased !== undefined && (!aliased.endsWith('/src/index.ts') || tree.exists(aliased));
  if (workspacePackages(tree).has(importPath) || isAlias || readManifest(tree, '.')?.name === importPath) {
    throw conflict(`The import path ${importPath} is taken. Choose another with --importPath.`);
  }

  const moduleName = options.moduleName ?? pascalCase(options.name ?? source.name);
  return { name, root, importPath, moduleName, source, sourceImport, linking };
}

export function insideWorkspace(tree: Tree, directory: string): string {
  const path = relative(tree.root, resolve(tree.root, directory));
  const folder = normalizePath(path);
  if (folder === '' || folder.split('/')[0] === '..' || isAbsolute(path)) {
    throw badOption(`--directory cannot be '${directory}'. Give a folder inside the workspace.`);
  }
  return folder;
}

/** The name without its scope, as a folder or npm package may be called. */
function slug(name: string): string {
  return names(posix.basename(name)).fileName.replace(/[^a-z0-9._-]+/g, '-');
}

function pascalCase(name: string): string {
  return names(posix.basename(name)).className.replace(/^(?![A-Za-z])/, 'Module');
}

function conflict(message: string): DiagnosticError {
  return new DiagnosticError(error(Code.ScaffoldConflict, message));
}
