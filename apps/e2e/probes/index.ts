import { appPackages } from './app-packages.js';
import { builtIns } from './built-ins.js';
import { cryptography } from './crypto.js';
import { indexedDb } from './data/indexed-db.js';
import { sqlite } from './data/sqlite.js';
import { fetching } from './fetch.js';
import { intl } from './intl.js';
import { language } from './language.js';
import { liveData } from './live-data.js';
import { hazards } from './network/hazards.js';
import { sockets } from './network/sockets.js';
import { wire } from './network/wire.js';
import { nodeModules } from './node/index.js';
import { type Probe, withinLimit } from './outcome.js';
import { packages } from './packages.js';
import { webClasses } from './web-classes.js';
import { webGlobals } from './web-globals.js';
import { webRuntime } from './web-runtime.js';

export { type Booking, Bookings } from './bookings.js';
export { Ledger } from './data/ledger.js';
export { Device } from './device.js';
export { answerIntlCall, inDefaultLocale, inRestOfIntl } from './intl-calls.js';
export { Caller } from './network/caller.js';
export { localHours, localTimes } from './local-time.js';

const GROUPS = {
  globals: webGlobals,
  fetch: fetching,
  packages,
  webRuntime,
  cryptography,
  liveData,
  intl,
  language,
  appPackages,
  webClasses,
  builtIns,
  nodeModules,
  // This needs Node 22, or an engine with an empty data directory.
  sqlite,
  // This needs fake-indexeddb, or such an engine.
  indexedDb,
  // These get the address of `network/server.ts`.
  wire,
  hazards,
  sockets,
};

/**
 * Runs a group of probes, and gives a line of JSON for each. A host compares these with the lines that Node gave.
 * @ToNativeFunction runProbes
 */
export async function probe(group: string, serverUrl: string): Promise<string> {
  const lines: string[] = [];
  const listed = GROUPS[group as keyof typeof GROUPS];
  const probes: Record<string, Probe> = typeof listed === 'function' ? await listed(serverUrl) : listed;
  for (const [name, run] of Object.entries(probes)) {
    try {
      lines.push(JSON.stringify([name, await withinLimit(() => run(serverUrl))]));
    } catch (error) {
      throw new Error(`The probe "${name}" failed: ${String(error)}`, { cause: error });
    }
  }
  return lines.join('\n');
}
