import { parse } from '../basics/originals.js';
import { Kind, type Message, type Reply, ServiceVersion, SpecialMember } from '../wire/protocol.js';

/**
 * The device's offset from UTC at a moment, and the moments from and until which it holds.
 *
 * Only the script that runs before Kotlin's bundle asks, so this does without the rest of the bridge.
 */
export function zoneSpanAt(time: number, ask: (...message: Message) => Reply): [number, number, number] {
  const [, text] = ask(
    Kind.CALL,
    SpecialMember.SERVICE,
    0,
    'timeZone',
    ServiceVersion.timeZone,
    'spanAt',
    time,
  ) as Message;
  const [kind, ...span] = parse(text as string) as [number, number, number, number];
  if (kind !== Kind.RETURN) throw new Error(`The host could not tell its time zone: ${text as string}`);
  return span;
}
