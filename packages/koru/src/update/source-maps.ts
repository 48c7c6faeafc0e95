import { Code, isInside, realPath, sourceMapFiles } from '@koru/compiler';
import { resolve } from 'node:path';
import { refusal } from '../publish/destination.js';
import { writeAll } from '../publish/generated.js';
import type { Build } from './building.js';
import type { UpdateFolder } from './folder/update-folder.js';
import type { UpdateRequest } from './options.js';

/** A map holds the text of the user's source, so it never goes where the updates are served from. */
export function sourceMapFolder({ cwd, sourceMaps = 'koru-source-maps' }: UpdateRequest, served: UpdateFolder): string {
  if (!isInside(realPath(served.path), realPath(resolve(cwd, sourceMaps)))) return sourceMaps;
  const finding = `Source maps hold your source, and ${sourceMaps} lies in the folder of updates, which is public.`;
  throw refusal(Code.BadOption, `${finding} Choose another folder, with --source-maps <dir>.`);
}

/** Each script and its map go into a folder that is named by the script's digest, which an app can report. */
export function writeSourceMaps(folder: string, builds: readonly Build[]): void {
  const files = builds.flatMap(({ sha256, script, sourceMap }) => sourceMapFiles(sha256, script, sourceMap));
  writeAll(folder, new Map(files.map(({ path, content }) => [path, content])));
}
