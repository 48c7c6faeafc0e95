// Turns the path that a program gives into the one that the host's service takes.

import { CANNOT_OPEN, invalidType, outsideDataDirectory, sqliteError } from './errors.js';

/** In lower case, since a file system may ignore case. */
const OWN_NAMES = ['koru.lock', 'indexeddb'];

function textOf(path: unknown): unknown {
  if (path instanceof Uint8Array)
    return decodeURIComponent(Array.from(path, (it) => `%${it.toString(16).padStart(2, '0')}`).join(''));
  if (typeof path !== 'object' || path === null || !('href' in path)) return path;
  if (String(path.href).startsWith('file:')) return path.href;
  throw Object.assign(new TypeError('The URL must be of scheme file:'), { code: 'ERR_INVALID_URL_SCHEME' });
}

/** Gives a path within the data directory, or the empty one for a database in memory. */
export function pathForHost(given: unknown): string {
  const path = textOf(given);
  if (typeof path !== 'string' || path.includes('\0'))
    throw invalidType('The "path" argument must be a string, Uint8Array, or URL without null bytes.');
  if (path === ':memory:' || path === '') return '';

  const refusal = (reason: string) => outsideDataDirectory(`The database "${path}" cannot be opened: ${reason}.`);
  if (/^(\/|[a-z]:|file:)|\\/i.test(path))
    throw refusal('its path must be relative to the data directory, with "/" between its parts, and no URI');
  const parts: string[] = [];
  for (const part of path.split('/')) {
    if (part === '..') {
      if (parts.pop() === undefined) throw refusal('its path leaves the data directory');
    } else if (part !== '' && part !== '.') parts.push(part);
  }
  const [first] = parts;
  if (first === undefined) throw sqliteError(CANNOT_OPEN);
  if (OWN_NAMES.includes(first.toLowerCase())) throw refusal(`"${first}" in the data directory is Koru's own`);
  return parts.join('/');
}
