import { send } from '../channel.js';
import { discard, pack, writer } from '../message.js';
import { ITEM, type Message, type Reply, RETURN, type Slot } from '../protocol.js';
import type { Codec } from '../values/codec.js';
import { toError } from '../values/mismatch.js';
import type { Signature } from './signature.js';

function valueMessage(head: Slot[], codec: Codec, value: unknown): Message {
  const out = writer(head);
  try {
    codec.write(out, value);
    return pack(out);
  } catch (thrown) {
    discard(out);
    throw toError(thrown, head[0] === ITEM ? 'item' : 'result');
  }
}

/** The reply to a `CALL`, in its shortest form. Throws if the value cannot cross. */
export function replyWith(signature: Signature, value: unknown): Reply {
  const reply = valueMessage([RETURN], signature.result, value);
  return reply[0] === RETURN && reply.length <= 2 ? (reply[1] as Slot | undefined) : reply;
}

/** Sends an `ITEM`, or the `DONE` of an async call. Throws if the value cannot cross. */
export function sendValue(kind: number, job: number, signature: Signature, value: unknown): void {
  if (signature.isSlot(value)) send(kind, job, value);
  else send(...valueMessage([kind, job], signature.result, value));
}
