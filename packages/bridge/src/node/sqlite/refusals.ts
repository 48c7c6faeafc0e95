// The SQL that would reach a file outside the data directory. A host has no authorizer, so it is refused here.

import { outsideDataDirectory, unsupported } from './errors.js';
import type { Command } from './splitting.js';
import { nameOf, spelling } from './tokens.js';

const PRAGMAS_OF_FILES = ['temp_store_directory', 'data_store_directory', 'lock_proxy_file'];

/** Call it before the statement is prepared, since a pragma may take effect then, even after `EXPLAIN`. */
export function refuseOtherFiles({ sql, tokens }: Command): void {
  const verb = spelling(sql, tokens[0]);
  if (verb === 'attach')
    throw outsideDataDirectory('ATTACH is refused, since it can reach any file. Open a second DatabaseSync.');
  if (verb === 'vacuum' && tokens.some((it) => spelling(sql, it) === 'into'))
    throw outsideDataDirectory('VACUUM INTO is refused, since it can write to any file.');
  if (verb === 'pragma') {
    const name = nameOf(sql, tokens[spelling(sql, tokens[2]) === '.' ? 3 : 1]);
    if (PRAGMAS_OF_FILES.includes(name))
      throw outsideDataDirectory(`PRAGMA ${name} is refused, since it can name any file or folder.`);
  }
  if (tokens.some((it, index) => sql[it.start] === '(' && nameOf(sql, tokens[index - 1]) === 'load_extension'))
    throw unsupported('load_extension()', 'extensions');
}
