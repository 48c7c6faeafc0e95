import { type Dirent, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { toPosix } from '../basics/paths.js';
import { exists, noteListing } from '../basics/reads.js';
import { compareText } from '../model/words.js';
import { MANIFEST } from './manifest.js';

const BUILD_FOLDERS = new Set(['dist', 'build', 'out-tsc', 'coverage', 'tmp']);

/** Whether a path, relative to its project, belongs to tests rather than to the library. */
export function isTestFile(path: string): boolean {
  return /\.(spec|test|stories|bench)\.[cm]?[jt]sx?$|(^|[\\/])(__tests__|__mocks__)[\\/]|^(tests?|e2e)[\\/]/.test(path);
}

/** A quick look at a file's text, which may say yes where the reader then finds nothing. */
export function mentionsAnnotation(text: string): boolean {
  return /@(\w+\.)?ToNative(Class|Interface|Function)\b|\bToNative(Class|Interface) as\b/.test(text);
}

export function isTypeScriptSource(path: string): boolean {
  return /\.([cm]?ts|tsx)$/.test(path) && !/\.d\.[cm]?ts$/.test(path);
}

/** A module's own TypeScript files, without tests, build output, generated code and nested packages. */
export function listSourceFiles(root: string): string[] {
  return walk(root, '').map((path) => toPosix(join(root, path)));
}

/** Paths relative to `root`. */
function walk(root: string, prefix: string): string[] {
  noteListing(join(root, prefix), () => entriesOf(root, prefix));
  return entriesOf(root, prefix).flatMap((path) => {
    if (!path.endsWith('/')) return [path];
    const isSeparate = [MANIFEST, 'package.json', 'project.json'].some((name) => exists(join(root, path, name)));
    return isSeparate ? [] : walk(root, path);
  });
}

/** The source files in one folder, and the folders that may hold more. The paths of those end in a slash. */
function entriesOf(root: string, prefix: string): string[] {
  return entriesIn(join(root, prefix))
    .sort((a, b) => compareText(a.name, b.name))
    .flatMap((entry) => {
      const path = prefix + entry.name;
      if (entry.name.startsWith('.') || entry.name === 'node_modules') return [];
      if (entry.isDirectory()) return BUILD_FOLDERS.has(path) ? [] : [`${path}/`];
      return /\.([cm]?ts|tsx)$/.test(path) && !isTestFile(path) && !/^[^/]+\.config\.\w+$/.test(path) ? [path] : [];
    });
}

/** A checkout may remove a folder in the middle of a walk. */
function entriesIn(folder: string): Dirent[] {
  try {
    return readdirSync(folder, { withFileTypes: true });
  } catch (failure) {
    if (/^(ENOENT|ENOTDIR)$/.test((failure as NodeJS.ErrnoException).code ?? '')) return [];
    throw failure;
  }
}
