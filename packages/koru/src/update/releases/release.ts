import type { WireRecord } from '@koru/compiler';

/** What one `--for` names. */
export interface Release {
  /** What `list` shows for it: a version, or a folder's name. */
  readonly name: string;
  /** It has only the hosts that are meant. */
  readonly wire: WireRecord;
  /** Its generated folder, unless it came from a repository. */
  readonly folder?: string;
}
