import type { Int } from '@koru/runtime';
import { alterations } from '../../../../../packages/bridge/test/support/alterations.js';

declare const koruHost: (...message: unknown[]) => unknown;

export interface Parcel {
  label: string;
  weights: number[];
  bytes: Uint8Array;
  state: 'new' | 'old';
  extra: unknown;
  note?: string | null;
  content: { id: bigint } | Map<string, Date>;
  failure: Error;
}

const [CALL, START, APPLY, THROW] = [3, 4, -1, 2];
/** A `Parcel` in slots, as docs/bridge.md has it. */
const PARCEL = [
  ...['a\n"é', 2, 1.5, '-0', 3, 1, 5, 1, 'key', 4, 1, 1, true, false],
  ...[1, 1, 'then', 1e12, 0, 'Error', 'bad', '', true, 'E', true, 0, 'Error', 'why', '', false, false, -1, -1, 1, 0],
];

function isRefused(reply: unknown): boolean {
  return Array.isArray(reply) && (reply[0] === 0 ? JSON.parse(reply[1] as string)[0] : reply[0]) === THROW;
}

/**
 * Sends the host altered messages, in an engine that has no other value of the host's. Gives how many it refused.
 * @ToNativeFunction
 */
export function fuzzHost(count: Int, take: (parcel: Parcel) => void): Int {
  const blob = Uint8Array.of(1, 2, 3);
  const call = [CALL, APPLY, -1, ...PARCEL];
  if (isRefused(koruHost(0, JSON.stringify(call), blob))) throw new Error(`The host refused a sound call of ${take}.`);
  const fetching = [START, 1, -2, 0, 'none:', 'GET', true, 1, 'a', 'b', true, 3];
  const others = Array.from({ length: 22 }, (_, kind) => [kind, 1, 1, 'text']);
  let refused = 0;
  for (const message of alterations([call, call, call, fetching, ...others], blob, count))
    if (isRefused(koruHost(...message))) refused++;
  return refused;
}
