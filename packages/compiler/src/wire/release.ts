import { createHash } from 'node:crypto';
import type { HostRecord, RecordedOptions, WireApi } from './record.js';

export function sha256Of(content: string | Uint8Array): string {
  return createHash('sha256').update(content).digest('hex');
}

interface NativePackage extends Pick<HostRecord, 'services' | 'bundle'> {
  readonly host: string;
  /** What the package runs before any script, which no update replaces. */
  readonly port: string | undefined;
}

/**
 * The id of one native package. It covers all that an update is built for, and the built-in script, so two packages
 * with one id can run the same updates. It does not depend on which other targets were generated.
 */
export function releaseIdOf(api: WireApi, options: RecordedOptions, native: NativePackage): string {
  const { host, services, bundle, port = '' } = native;
  return sha256Of(JSON.stringify([api, options, host, services, bundle, port]));
}
