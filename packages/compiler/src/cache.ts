import { dirname, resolve } from 'node:path';
import { isInNodeModules } from './paths.js';
import type { SourceCache } from './read/program.js';

/** What one run leaves for the next on the same module. Nothing in it changes the output. */
export class Cache {
  readonly sources: SourceCache = new Map();
  /** The workspace's folders from which something was read. */
  readonly folders = new Set<string>();

  noteInputs(files: Iterable<string>): void {
    for (const file of files) if (!isInNodeModules(file)) this.folders.add(dirname(resolve(file)));
  }
}
