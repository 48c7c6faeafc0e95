import { parse, type ParseError } from 'jsonc-parser';
import { posix } from 'node:path';
import type { Files } from './files.js';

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
  peerDependenciesMeta?: Record<string, object | undefined>;
  resolutions?: Dependencies;
  pnpm?: { overrides?: Dependencies };
  /** In a wrapper library: the package of its source, so that the dependency can be dropped once that is renamed. */
  koru?: { source?: string };
}

export function readManifest(files: Files, folder: string): Manifest | undefined {
  const path = posix.join(folder, 'package.json');
  const text = files.read(path, 'utf-8');
  if (text === null) return undefined;
  const errors: ParseError[] = [];
  const manifest: Manifest = parse(text.replace(/^\uFEFF/, ''), errors, { allowTrailingComma: true });
  if (errors.length > 0) throw new Error(`${path} is not valid JSON. Mend it, and try again.`);
  return manifest;
}

/** What the root package.json asks for under this name. */
export function rootDependency(files: Files, name: string): string | undefined {
  const manifest = readManifest(files, '.');
  return manifest?.dependencies?.[name] ?? manifest?.devDependencies?.[name];
}

/** Whether a dependency is a version or tag that a registry serves, rather than a path, URL or other protocol. */
export function isFromRegistry(specifier: string): boolean {
  return !/[:/\\]|\.tgz$/.test(specifier);
}
