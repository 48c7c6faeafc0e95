import { realpathSync } from 'node:fs';
import { join } from 'node:path';
import { ancestors, isInNodeModules, toPosix } from '../basics/paths.js';
import { exists } from '../basics/reads.js';
import { installedPath } from './plug-n-play.js';
import { readJsonObject } from './settings.js';
import { isTypeScriptSource } from './source-files.js';

export interface SourcePackage {
  readonly name: string;
  /** The source file behind each specifier that the package exports. */
  readonly entries: ReadonlyMap<string, string>;
}

/** Reads the package.json of a package that is kept as source, built or not. */
export function readSourcePackage(folder: string): SourcePackage | undefined {
  const manifest = readJsonObject(join(folder, 'package.json'));
  if (typeof manifest?.['name'] !== 'string') return undefined;
  const { name, exports, source, types, module, main } = manifest;
  const hasSubpaths = typeof exports === 'object' && Object.keys(exports ?? {}).some((key) => key.startsWith('.'));
  const subpaths = hasSubpaths
    ? Object.entries(exports as object)
    : [['.', [exports, source, types, module, main, 'index']]];

  const entries = new Map<string, string>();
  for (const [subpath, targets] of subpaths as [string, unknown][]) {
    const file = strings(targets)
      .flatMap((target) => sourceCandidates(target).map((candidate) => join(folder, candidate)))
      .find(exists);
    if (file) entries.set(name + subpath.slice(1), toPosix(file));
  }
  return { name, entries };
}

/** The real folder of the workspace package that `name` means in `from`. Installed packages give undefined. */
export function findLinkedPackage(name: string, from: string): string | undefined {
  const link = ancestors(from)
    .map((folder) => installedPath(join(folder, 'node_modules', name)))
    .find(exists);
  const folder = link && realpathSync(link);
  return folder && !isInNodeModules(folder) ? folder : undefined;
}

/** The root of the package-manager workspace that holds a folder. */
export function findWorkspaceRoot(folder: string): string | undefined {
  return ancestors(folder)
    .slice(1)
    .find(
      (root) => exists(join(root, 'pnpm-workspace.yaml')) || readJsonObject(join(root, 'package.json'))?.['workspaces'],
    );
}

function strings(value: unknown): string[] {
  if (typeof value === 'string') return [value];
  return typeof value === 'object' && value ? Object.values(value).flatMap(strings) : [];
}

/** Where the source of a built file may be: `dist/esm/a.js` gives `src/esm/a.ts`, `src/a.ts` and so on. */
function sourceCandidates(target: string): string[] {
  if (isTypeScriptSource(target)) return [target];
  const segments = target
    .replace(/^\.\//, '')
    .replace(/(\.d)?\.[cm]?[jt]s$/, '')
    .split('/');
  return segments
    .map((_, index) => segments.slice(index).join('/'))
    .flatMap((stem) => [`src/${stem}`, stem])
    .flatMap((stem) => ['.ts', '.mts', '.cts', '.tsx'].map((extension) => stem + extension));
}
