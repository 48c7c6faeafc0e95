import type { Metafile } from 'esbuild';
import { ServiceVersion } from '../../../bridge/src/wire/protocol.js';

/** The bridge has a file for each service, under that service's name. */
const SERVICE_FILE = /\bbridge\/src\/services\/(\w+)\.[jt]s$/;

/** The names of the host's services that a bundle may ask for, sorted. */
export function servicesOf(
  { inputs }: Metafile,
  { hasIntl, hasPort }: Record<'hasIntl' | 'hasPort', boolean>,
): string[] {
  const files = Object.keys(inputs).flatMap((path) => SERVICE_FILE.exec(path)?.[1] ?? []);
  const names = new Set(files.filter((name) => name in ServiceVersion && name !== 'icu'));
  // A host keeps `localStorage` in SQLite, unless the app has a storage of its own.
  if (names.has('storage')) names.add('sqlite');
  if (hasIntl) names.add('icu');
  if (hasPort) names.add('timeZone');
  return [...names].sort();
}
