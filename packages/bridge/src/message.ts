import { MAX_BYTES, MAX_DIRECT_SLOTS, type Message, PACKED, type Slot } from './protocol.js';
import { LimitExceeded, Mismatch } from './values/mismatch.js';

/** Given a greater length, JavaScriptCore turns an array into a slow, sparse one. */
const LONGEST_DENSE_ARRAY = 99_999;

/** A message that is being written. An object literal, since an interpreter makes those fastest. */
export interface Writer {
  /** May be longer than `size`. */
  readonly slots: Slot[];
  size: number;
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
  /** The first value that could not be made. Reading goes on, since the rest of the message may hold handles. */
  problem?: Mismatch | undefined;
}

export function writer(slots: Slot[]): Writer {
  return { slots, size: slots.length, depth: 0, blobs: undefined, undo: undefined };
}

export function put(out: Writer, ...slots: Slot[]): void {
  for (const slot of slots) out.slots[out.size++] = slot;
}

/** Makes room for about `count` more slots. Growing an array step by step takes half the time of a bulk write. */
export function reserve(out: Writer, count: number): void {
  out.slots.length = Math.max(out.slots.length, Math.min(out.size + count, LONGEST_DENSE_ARRAY));
}

/** Gives a function that takes back all that is written from now on. */
export function checkpoint(out: Writer): () => void {
  const { depth, size } = out;
  const [blobs, handles] = [out.blobs?.length ?? 0, out.undo?.length ?? 0];
  return () => {
    out.depth = depth;
    out.size = size;
    out.blobs?.splice(blobs);
    out.undo?.splice(handles).forEach((undo) => undo());
  };
}

export function discard(out: Writer): void {
  out.undo?.splice(0).forEach((undo) => undo());
}

export function pack({ slots, size, blobs }: Writer): Message {
  if (slots.length > size) slots.length = size;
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

export function refuse(input: Reader, problem: string): undefined {
  input.problem ??= new Mismatch(problem);
}

export function readNumber(input: Reader): number {
  return input.slots[input.at++] as number;
}

export function readString(input: Reader): string {
  return input.slots[input.at++] as string;
}
