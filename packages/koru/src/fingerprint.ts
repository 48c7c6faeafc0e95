import { createHash } from 'node:crypto';
import { readdirSync, readFileSync, statSync } from 'node:fs';
import { join, sep } from 'node:path';
import { installationRoot } from './installation.js';

/**
 * A hash of the installed plugin's content, the same in any folder. Wrapper libraries take it as an input, so a
 * plugin that was edited or patched under the same version number never gets a stale cache hit.
 */
export function fingerprint(root: string = installationRoot): string {
  const hash = createHash('sha256');
  const paths = readdirSync(root, { recursive: true, encoding: 'utf-8' }).map((path) => path.replaceAll(sep, '/'));
  // The runtime's tarball is left out: its bytes depend on the npm that packed it, and its source is here as well.
  for (const path of paths.filter((path) => !path.endsWith('.tgz')).sort()) {
    if (!statSync(join(root, path)).isFile()) continue;
    const bytes = readFileSync(join(root, path));
    hash.update(`${path}\0${bytes.length}\0`).update(bytes);
  }
  return hash.digest('hex');
}
