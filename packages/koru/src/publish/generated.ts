import { type Api, Code, decodeText, hashOf, readApiFile, readManifest, WIRE_FILE } from '@koru/compiler';
import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { refusal } from './destination.js';

/** Texts by their paths, with forward slashes. */
export type Files = ReadonlyMap<string, string>;

export interface Generated {
  readonly api: Api;
  readonly files: Files;
}

/** Only what Koru wrote, and only as it wrote it: never a build's leftovers, nor half of one generation and of another. */
export function readGenerated(folder: string): Generated {
  const listed = readManifest(folder);
  if (!listed.length)
    throw refusal(
      Code.NotPublishable,
      `${folder} holds nothing that Koru generated. Name the folder that has api.json.`,
    );
  const files = new Map<string, string>();
  // No release holds the record of the wire, and the cache of a library from before it does not restore it.
  for (const { path, hash } of listed.filter((it) => !it.path.startsWith('ts/') && it.path !== WIRE_FILE)) {
    const file = join(folder, path);
    const text = existsSync(file) ? decodeText(readFileSync(file)) : undefined;
    if (text === undefined || hashOf(text) !== hash)
      throw refusal(Code.NotPublishable, `${file} is ${text === undefined ? 'missing' : 'edited'}. Generate it again.`);
    files.set(path, text);
  }
  return { api: readApiFile(join(folder, 'api.json')), files };
}

/** The files in a folder, relative to it. */
export function within(files: Files, folder: string): Map<string, string> {
  const inside = [...files].filter(([path]) => path.startsWith(`${folder}/`));
  return new Map(inside.map(([path, text]) => [path.slice(folder.length + 1), text]));
}

export function digestOf(files: Files): string {
  const sorted = [...files].sort(([a], [b]) => (a < b ? -1 : 1));
  return createHash('sha256').update(JSON.stringify(sorted)).digest('hex');
}

export function writeAll(folder: string, files: Files): void {
  for (const [path, text] of files) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), text);
  }
}

/** The API of a release, if that has one. */
export function parseApi(text: string | undefined, scratch: string): Api | undefined {
  if (text === undefined) return undefined;
  writeAll(scratch, new Map([['released-api.json', text]]));
  return readApiFile(join(scratch, 'released-api.json'));
}
