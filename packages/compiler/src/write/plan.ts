import { existsSync, lstatSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { readText } from '../basics/text.js';
import { Code, type Diagnostic, error, warning } from '../diagnostics/diagnostic.js';
import type { GeneratedFile } from '../emit/emitter.js';
import { hashOf, hasHeader, type Listed, readManifest } from '../project/manifest.js';

/** What it takes to bring a folder up to date. */
export interface Plan {
  readonly write: readonly GeneratedFile[];
  readonly remove: readonly string[];
  readonly unchanged: readonly string[];
  readonly listedBefore: readonly Listed[];
  readonly diagnostics: readonly Diagnostic[];
}

/** The text of output files that were read before, by path. It holds as long as the file's stamp does. */
export type OutputCache = Map<string, { readonly stamp: string; readonly text: string | undefined }>;

export function planChanges(folder: string, files: readonly GeneratedFile[], cache: OutputCache = new Map()): Plan {
  const listedBefore = readManifest(folder);
  const listed = new Set(listedBefore.map(({ path }) => path));
  const plan = {
    write: [] as GeneratedFile[],
    remove: [] as string[],
    unchanged: [] as string[],
    diagnostics: [] as Diagnostic[],
  };
  const at = (path: string) => ({ file: join(folder, path), line: 1, column: 1 });

  for (const file of files) {
    const present = readOutput(join(folder, file.path), cache);
    const isOurs = listed.delete(file.path) || looksGenerated(present ?? '');
    if (present === file.content) {
      plan.unchanged.push(file.path);
    } else if (present === undefined ? !lstatSync(join(folder, file.path), { throwIfNoEntry: false }) : isOurs) {
      plan.write.push(file);
    } else {
      const message =
        'Koru would write this file, but did not generate the one that is there. Move it, or choose another output folder.';
      plan.diagnostics.push(error(Code.ForeignFile, message, at(file.path)));
    }
  }

  for (const path of listed) {
    const present = readText(join(folder, path));
    if (present === undefined) continue;
    const hash = hashOf(present);
    if (listedBefore.some((it) => it.path === path && it.hash === hash)) {
      plan.remove.push(path);
    } else {
      const message =
        'This file is no longer generated, but it was edited, so it stays. Remove it if you do not need it.';
      plan.diagnostics.push(warning(Code.ForeignFile, message, at(path)));
    }
  }
  return { ...plan, listedBefore };
}

/** `api.json` can have no header, and nor can the file that holds only a release's id. */
function looksGenerated(content: string): boolean {
  return hasHeader(content) || /^(\{\s*"formatVersion":|[\da-f]{64}$)/.test(content);
}

function readOutput(path: string, cache: OutputCache): string | undefined {
  const stats = existsSync(path) ? statSync(path) : undefined;
  const stamp = `${stats?.ino} ${stats?.size} ${stats?.ctimeMs}`;
  if (cache.get(path)?.stamp !== stamp) cache.set(path, { stamp, text: stats && readText(path) });
  return cache.get(path)?.text;
}
