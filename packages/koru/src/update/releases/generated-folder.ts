import { Code, decodeText, hashOf, parseWire, readApiFile, readManifest, WIRE_FILE } from '@koru/compiler';
import { existsSync, readFileSync, statSync } from 'node:fs';
import { basename, dirname, join, relative, resolve } from 'node:path';
import { refusal } from '../../publish/destination.js';
import type { Release } from './release.js';

const LONGEST_NAME = 80;

/** @param given A generated folder, or just its record, which is all that an update needs of it. */
export function releaseInFolder(given: string, cwd: string): Release {
  const path = resolve(cwd, given);
  const isFolder = statSync(path).isDirectory();
  const [folder, file] = isFolder ? [path, join(path, WIRE_FILE)] : [dirname(path), path];
  if (!existsSync(file)) throw refusal(Code.UnknownRelease, `${given} ${whyNoRecord(folder, cwd)}`);
  const text = decodeText(readFileSync(file)) ?? '';
  const wire = parseWire(text, isFolder ? join(given, WIRE_FILE) : given);
  const listed = readManifest(folder).find((it) => it.path === basename(file));
  // A checkout may have changed the end of the record's one line.
  if (listed && listed.hash !== hashOf(`${text.trimEnd()}\n`)) {
    const finding = `The ${WIRE_FILE} of ${given} was edited, or is from another generation than the packages there.`;
    throw refusal(Code.UnknownRelease, `${finding} An update for it might reach no app. Restore the folder.`);
  }
  const isOwnFile = basename(file) !== WIRE_FILE;
  return { name: nameOf(isOwnFile ? file.replace(/\.json$/, '') : folder), wire, folder };
}

/** A manifest is public, so it gets no more of the path than tells releases apart. */
function nameOf(path: string): string {
  const name = basename(path) === 'generated' ? `${basename(dirname(path))}/generated` : basename(path);
  return name.replace(/\p{Cc}/gu, ' ').slice(0, LONGEST_NAME) || '/';
}

function whyNoRecord(folder: string, cwd: string): string {
  const listed = readManifest(folder).map(({ path }) => path);
  if (listed.includes(WIRE_FILE))
    return `has lost its ${WIRE_FILE}. A copy must keep hidden files, and an Nx library from an older Koru needs \`nx g koru:upgrade\` for its cache to keep that one.`;
  if (['swift', 'kotlin'].some((it) => existsSync(join(folder, it))) && existsSync(join(folder, 'api.json'))) {
    const { name } = readApiFile(join(folder, 'api.json'));
    const copy = listed.length ? '' : ' Or the folder was copied without its hidden files.';
    return `has no ${WIRE_FILE}: a Koru from before updates generated it, and an app with that ${name} cannot take any. Generate again, and release the app.${copy}`;
  }
  if (listed.length) return 'has no native target, and only Swift and Kotlin take updates.';
  // The user may have named an Nx library, its dist, or one of the packages.
  const nearby = ['generated', '../generated', '..', '../..'].map((it) => join(folder, it));
  const meant = nearby.find((it) => existsSync(join(it, WIRE_FILE)));
  const advice = meant ? `Did you mean ${relative(cwd, meant) || '.'}?` : `Name the one that has ${WIRE_FILE}.`;
  return `is not a folder that Koru generated. ${advice}`;
}
