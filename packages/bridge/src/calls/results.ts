import { send, turn } from '../host/channel.js';
import { discard, pack, type Writer, writer } from '../wire/message.js';
import { Kind, type Message, type Reply, type Slot } from '../wire/protocol.js';
import type { Codec } from '../values/codec.js';
import { toError } from '../wire/mismatch.js';
import type { Signature } from './signature.js';

/** Throws if the value cannot cross. */
export function valueMessage(out: Writer, codec: Codec, value: unknown, waits = false): Message {
  const kind = out.slots[0];
  try {
    codec.write(out, value);
    return pack(out, waits);
  } catch (thrown) {
    discard(out);
    throw toError(thrown, kind === Kind.ITEM ? 'item' : 'result');
  }
}

/** The reply to a `CALL`, in its shortest form. Throws if the value cannot cross. */
export function replyWith(signature: Signature, value: unknown): Reply {
  const reply = valueMessage(writer([Kind.RETURN]), signature.result, value);
  return reply[0] === Kind.RETURN && reply.length <= 2 ? (reply[1] as Slot | undefined) : reply;
}

/** Sends an `ITEM`, or the `DONE` of an async call. Throws if the value cannot cross. */
export function sendValue(kind: number, job: number, signature: Signature, value: unknown): void {
  turn.settle?.();
  if (signature.isSlot(value)) send(kind, job, value);
  else if (value instanceof WaitingItem) value.send();
  else send(...valueMessage(writer([kind, job]), signature.result, value));
}

/** An item that is not yet demanded, as it was when it was emitted. Its source may change the original meanwhile. */
export class WaitingItem {
  readonly #out: Writer;
  readonly #outcome: { readonly message: Message } | { readonly failure: unknown };

  constructor(job: number, signature: Signature, item: unknown) {
    this.#out = writer([Kind.ITEM, job]);
    try {
      this.#outcome = { message: valueMessage(this.#out, signature.result, item, true) };
    } catch (failure) {
      this.#outcome = { failure };
    }
  }

  /** Throws if the item cannot cross. */
  send(): void {
    if ('failure' in this.#outcome) throw this.#outcome.failure;
    send(...this.#outcome.message);
  }

  discard(): void {
    discard(this.#out);
  }
}
