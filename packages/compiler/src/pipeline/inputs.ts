import { realpathSync, statSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { isInNodeModules } from '../basics/paths.js';
import type { DiskObserver } from '../basics/reads.js';

const MISSING = 'missing';

/** What a run has read, listed or looked for in vain, and how each of those was when the run first came to it. */
export class Inputs implements DiskObserver {
  /** Every folder above an input, and those that were listed. Some may not exist. */
  readonly folders = new Set<string>();
  readonly #stamps = new Map<string, string>();
  readonly #read = new Set<string>();
  readonly #listings: { readonly list: () => readonly string[]; readonly names: string }[] = [];
  readonly #listed = new Set<string>();
  readonly #withManifest = new Set<string>();

  /** @param isOutput Whether the run itself writes there. */
  constructor(private readonly isOutput: (path: string) => boolean) {}

  onLook(path: string): void {
    if (this.#stamps.has(path) || this.isOutput(path)) return;
    this.#stamps.set(path, stampOf(path));
    this.#addFolder(dirname(path));
  }

  onRead(path: string): void {
    if (this.#read.has(path) || this.isOutput(path)) return;
    this.#read.add(path);
    this.onLook(path);
    // An edit of a linked file shows only in the folder where the file really is.
    if (!isInNodeModules(path)) this.onLook(attempt(() => realpathSync.native(path)) ?? path);
    // The bundler reads the package.json files above a file by itself.
    for (let folder = dirname(path); !this.#withManifest.has(folder); folder = dirname(folder)) {
      this.#withManifest.add(folder);
      this.onLook(join(folder, 'package.json'));
    }
  }

  onListing(folder: string, list: () => readonly string[]): void {
    if (this.isOutput(folder)) return;
    this.#listings.push({ list, names: namesOf(list) });
    this.#listed.add(folder);
    this.#addFolder(folder);
  }

  wasRead(path: string): boolean {
    return this.#read.has(path);
  }

  /** Whether a change at this path could be one of an input. */
  bearsOn(path: string): boolean {
    return this.#stamps.has(path) || this.folders.has(path) || this.#listed.has(dirname(path));
  }

  haveChanged(): boolean {
    for (const [path, stamp] of this.#stamps) if (stampOf(path) !== stamp) return true;
    return this.#listings.some(({ list, names }) => namesOf(list) !== names);
  }

  #addFolder(path: string): void {
    for (let folder = path; !this.folders.has(folder); folder = dirname(folder)) this.folders.add(folder);
  }
}

/** A folder's time changes with any file in it, so only its identity counts. */
function stampOf(path: string): string {
  const stats = attempt(() => statSync(path, { throwIfNoEntry: false }));
  if (!stats) return MISSING;
  return stats.isDirectory() ? `folder ${stats.ino}` : `${stats.ino} ${stats.size} ${stats.mtimeMs} ${stats.ctimeMs}`;
}

function namesOf(list: () => readonly string[]): string {
  return attempt(() => JSON.stringify(list())) ?? MISSING;
}

/** What cannot be reached is as good as missing. */
function attempt<T>(look: () => T): T | undefined {
  try {
    return look();
  } catch {
    return undefined;
  }
}
