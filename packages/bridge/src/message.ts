import { MAX_BYTES, MAX_DIRECT_SLOTS, type Message, PACKED, type Slot } from './protocol.js';
import { LimitExceeded } from './values/mismatch.js';

/** A message that is being written. An object literal, since an interpreter makes those fastest. */
export interface Writer {
  readonly slots: Slot[];
  depth: number;
  blobs: Uint8Array[] | undefined;
  /** Takes back each handle that was written, should the message not be sent. */
  undo: (() => void)[] | undefined;
}

export interface Reader {
  readonly slots: readonly Slot[];
  at: number;
  /** The unread ones, last first. */
  readonly blobs: ArrayBufferView[] | undefined;
}

export function writer(slots: Slot[]): Writer {
  return { slots, depth: 0, blobs: undefined, undo: undefined };
}

/** Gives a function that takes back all that is written from now on. */
export function checkpoint(out: Writer): () => void {
  const { depth } = out;
  const [slots, blobs, handles] = [out.slots.length, out.blobs?.length ?? 0, out.undo?.length ?? 0];
  return () => {
    out.depth = depth;
    out.slots.length = slots;
    out.blobs?.splice(blobs);
    out.undo?.splice(handles).forEach((undo) => undo());
  };
}

export function discard(out: Writer): void {
  out.undo?.splice(0).forEach((undo) => undo());
}

export function pack({ slots, blobs }: Writer): Message {
  if (blobs === undefined && slots.length <= MAX_DIRECT_SLOTS) return slots;
  const text = JSON.stringify(slots);
  if (blobs === undefined) return [PACKED, checkedText(text, 0)];
  return [
    PACKED,
    checkedText(
      text,
      blobs.reduce((sum, blob) => sum + blob.length, 0),
    ),
    ...blobs,
  ];
}

function checkedText(text: string, blobBytes: number): string {
  if (text.length + blobBytes > MAX_BYTES) throw LimitExceeded.ofSize();
  return text;
}

/** The reader stands after the first slot, which is the message's kind. */
export function reader(message: Message): Reader {
  if (message[0] !== PACKED) return { slots: message as Slot[], at: 1, blobs: undefined };
  const blobs = message.slice(2).reverse() as ArrayBufferView[];
  return { slots: JSON.parse(message[1] as string) as Slot[], at: 1, blobs };
}

export function readNumber(input: Reader): number {
  return input.slots[input.at++] as number;
}

export function readString(input: Reader): string {
  return input.slots[input.at++] as string;
}
