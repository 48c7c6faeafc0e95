import { joinPathFragments, readJson, type Tree } from '@nx/devkit';

export type Dependencies = Record<string, string>;

/** The parts of a package.json that Koru reads. */
export interface Manifest {
  name?: string;
  version?: string;
  private?: boolean;
  license?: string;
  type?: string;
  main?: string;
  exports?: unknown;
  scripts?: Record<string, string>;
  workspaces?: string[] | { packages?: string[] };
  dependencies?: Dependencies;
  devDependencies?: Dependencies;
  peerDependencies?: Dependencies;
  peerDependenciesMeta?: object;
}

export function readManifest(tree: Tree, folder: string): Manifest | undefined {
  const path = joinPathFragments(folder, 'package.json');
  return tree.exists(path) ? readJson<Manifest>(tree, path) : undefined;
}

/** What the root package.json asks for under this name. */
export function rootDependency(tree: Tree, name: string): string | undefined {
  const manifest = readManifest(tree, '.');
  return manifest?.dependencies?.[name] ?? manifest?.devDependencies?.[name];
}

/** Whether a dependency is a version or tag that a registry serves, rather than a path, URL or other protocol. */
export function isFromRegistry(specifier: string): boolean {
  return !/[:/\\]|\.tgz$/.test(specifier);
}
