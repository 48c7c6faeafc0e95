import { dirname, isAbsolute, relative, sep } from 'node:path';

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

/** How an import names a TypeScript file: `a.mts` as `a.mjs`. */
export function importPath(sourcePath: string): string {
  return sourcePath.replace(/(?:\.d)?\.([cm]?)tsx?$/, '.$1js');
}
