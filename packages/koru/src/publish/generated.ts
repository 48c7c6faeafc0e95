import {
  type Api,
  Code,
  decodeText,
  hashOf,
  parseWire,
  readApiFile,
  readManifest,
  WIRE_FILE,
  type WireRecord,
} from '@koru/compiler';
import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { refusal } from './destination.js';

/** Texts by their paths, with forward slashes. */
export type Files = ReadonlyMap<string, string>;

export interface Generated {
  readonly api: Api;
  readonly files: Files;
  /** The cache of an Nx library from an older Koru does not restore it, and may leave that of another generation. */
  readonly wire: WireRecord | undefined;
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
  let wire: WireRecord | undefined;
  for (const { path, hash } of listed.filter((it) => !it.path.startsWith('ts/'))) {
    const file = join(folder, path);
    const text = existsSync(file) ? decodeText(readFileSync(file)) : undefined;
    const isIntact = text !== undefined && hashOf(text) === hash;
    if (path === WIRE_FILE) wire = isIntact ? parseWire(text, file) : undefined;
    else if (isIntact) files.set(path, text);
    else
      throw refusal(Code.NotPublishable, `${file} is ${text === undefined ? 'missing' : 'edited'}. Generate it again.`);
  }
  return { api: readApiFile(join(folder, 'api.json')), files, wire };
}

/** The record of the wire that goes with one host's release. */
export function wireTextOf({ wire }: Generated, host: keyof WireRecord['hosts']): string | undefined {
  return wire && `${JSON.stringify({ ...wire, hosts: { [host]: wire.hosts[host] } })}\n`;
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
