import { appPackages } from './app-packages.js';
import { cryptography } from './crypto.js';
import { fetching } from './fetch.js';
import { intl } from './intl.js';
import { language } from './language.js';
import { liveData } from './live-data.js';
import { withinLimit } from './outcome.js';
import { packages } from './packages.js';
import { webGlobals } from './web-globals.js';
import { webRuntime } from './web-runtime.js';

export { type Booking, Bookings } from './bookings.js';
export { Device } from './device.js';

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
};

/**
 * Runs a group of probes, and gives a line of JSON for each. A host compares these with the lines that Node gave.
 * @ToNativeFunction runProbes
 */
export async function probe(group: string, serverUrl: string): Promise<string> {
  const lines: string[] = [];
  for (const [name, run] of Object.entries(GROUPS[group as keyof typeof GROUPS])) {
    try {
      lines.push(JSON.stringify([name, await withinLimit(() => run(serverUrl))]));
    } catch (error) {
      throw new Error(`The probe "${name}" failed: ${String(error)}`, { cause: error });
    }
  }
  return lines.join('\n');
}
