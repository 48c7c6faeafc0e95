import { glob, type Tree } from '@nx/devkit';
import { posix } from 'node:path';
import { setJsonValue } from './edit-json.js';
import { isFromRegistry, readManifest } from './manifest.js';
import { PNPM_WORKSPACE, pnpmLinksByVersion, pnpmSettings } from './package-manager.js';

function workspacePatterns(tree: Tree): string[] {
  if (tree.exists(PNPM_WORKSPACE)) return pnpmSettings(tree).toJS()?.packages ?? [];
  const workspaces = readManifest(tree, '.')?.workspaces;
  return (Array.isArray(workspaces) ? workspaces : workspaces?.packages) ?? [];
}

/** The folders of the packages that the package manager links, by package name. */
export function workspacePackages(tree: Tree): Map<string, string> {
  const patterns = workspacePatterns(tree);
  const foldersOf = (globs: string[]) =>
    globs.flatMap((pattern) => glob(tree, [posix.join(pattern, 'package.json')])).map(posix.dirname);
  const excluded = foldersOf(patterns.filter((it) => it.startsWith('!')).map((it) => it.slice(1)));
  return new Map(
    foldersOf(patterns.filter((it) => !it.startsWith('!'))).flatMap((folder) => {
      const name = readManifest(tree, folder)?.name;
      return name && !excluded.includes(folder) ? [[name, folder] as const] : [];
    }),
  );
}

/** Makes the package manager link the package in this folder, if it does not already. */
export function addWorkspacePackage(tree: Tree, folder: string): void {
  if ([...workspacePackages(tree).values()].includes(folder)) return;
  if (tree.exists(PNPM_WORKSPACE)) {
    const settings = pnpmSettings(tree);
    settings.addIn(['packages'], folder);
    tree.write(PNPM_WORKSPACE, settings.toString());
  } else {
    const isList = Array.isArray(readManifest(tree, '.')?.workspaces);
    setJsonValue(tree, 'package.json', isList ? ['workspaces', -1] : ['workspaces', 'packages', -1], folder);
  }
}

/** Whether a package can name another's version and stay linked to it. pnpm can be told so, if that changes nothing else. */
export function canLinkByVersion(tree: Tree, packages: ReadonlyMap<string, string>): boolean {
  if (!tree.exists(PNPM_WORKSPACE)) return true;
  const takesPublishedSibling = (folder: string) => {
    const { dependencies, devDependencies } = readManifest(tree, folder) ?? {};
    return Object.entries({ ...dependencies, ...devDependencies }).some(
      ([name, range]) => packages.has(name) && isFromRegistry(range),
    );
  };
  return pnpmLinksByVersion(tree) ?? !['.', ...packages.values()].some(takesPublishedSibling);
}
