import { existsSync, realpathSync } from 'node:fs';
import { dirname, isAbsolute, join, relative, resolve, sep } from 'node:path';

export function toPosix(path: string): string {
  return path.replaceAll(sep, '/');
}

export function relativePosix(from: string, to: string): string {
  return toPosix(relative(from, to));
}

/** Whether `path` is `folder` or lies under it. */
export function isInside(folder: string, path: string): boolean {
  const way = relativePosix(folder, path);
  return way !== '..' && !way.startsWith('../') && !isAbsolute(way);
}

/** A folder and each above it, nearest first. */
export function ancestors(folder: string): string[] {
  const parent = dirname(folder);
  return parent === folder ? [folder] : [folder, ...ancestors(parent)];
}

export function isInNodeModules(path: string): boolean {
  return /(^|[\\/])node_modules[\\/]/.test(path);
}

/** The folder of the package that a file is in, or nothing for a file of the user's. */
export function packageFolder(file: string): string {
  return /^.*\/node_modules\/(?:@[^/]+\/)?[^/]+/.exec(file)?.[0] ?? '';
}

const PACKAGE_IMPORT = /^koru-package:(.*?)\?from=(.*)$/s;

/** How the bundle's entry imports a package as one of the module's files would. */
export function packageImport(specifier: string, file: string): string {
  return `koru-package:${specifier}?from=${file}`;
}

export function parsePackageImport(path: string): { specifier: string; file: string } | undefined {
  const [, specifier, file] = PACKAGE_IMPORT.exec(path) ?? [];
  return specifier === undefined || file === undefined ? undefined : { specifier, file };
}

/** How an import names a TypeScript file: `a.mts` as `a.mjs`. */
export function importPath(sourcePath: string): string {
  return sourcePath.replace(/(?:\.d)?\.([cm]?)tsx?$/, '.$1js');
}

/** Follows links, as far as the path exists. */
export function realPath(path: string): string {
  const absolute = resolve(path);
  const existing = ancestors(absolute).find(existsSync) ?? absolute;
  return join(realpathSync(existing), relative(existing, absolute));
}
