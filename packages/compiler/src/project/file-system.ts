import { existsSync, realpathSync, statSync } from 'node:fs';
import type { ts } from 'ts-morph';
import { toPosix } from '../basics/paths.js';
import { noteLook } from '../basics/reads.js';
import { readText } from '../basics/text.js';
import { holdsPackages, installedPath } from './plug-n-play.js';

/** The disk, as TypeScript's resolution sees it. */
export function fileSystem(root: string): ts.ModuleResolutionHost {
  return {
    fileExists: (path) => statOf(path)?.isFile() ?? false,
    directoryExists: (path) => statOf(path)?.isDirectory() ?? holdsPackages(path),
    readFile: (path) => readText(installedPath(path)),
    realpath: (path) => (existsSync(installedPath(path)) ? toPosix(realpathSync(installedPath(path))) : path),
    getCurrentDirectory: () => toPosix(root),
  };
}

function statOf(path: string) {
  noteLook(installedPath(path));
  try {
    return statSync(installedPath(path), { throwIfNoEntry: false });
  } catch {
    return undefined;
  }
}
