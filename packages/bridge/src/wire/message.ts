import { closeColumns, type Columns } from './columns.js';
import { parse, stringify } from '../basics/originals.js';
import { Kind, Limit, type Message, type Slot } from './protocol.js';
import { LimitExceeded, Mismatch } from './mismatch.js';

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
  /** Set during a trial: how many properties the host could not give back as they are. See `tryWriting`. */
  lost: number | undefined;
  /** What each union has found out about each object. */
  verdicts: Map<object, Map<object, unknown>> | undefined;
  columns: Columns | undefined;
  /** Whether what is written now may be taken back, which columns do not allow. */
  isRevocable: boolean;
}

export interface Reader {
  readonly slots: readonly Slot[];
  at: number;
  readonly blob: ArrayBufferView | undefined;
  blobAt: number;
  /** How many items its collections have had so far. Some take no slot, so the message's length is no bound. */
  items: number;
  /** The first value that could not be made. Reading goes on, since the rest of the message may hold handles. */
  problem?: Mismatch | undefined;
}

export function writer(slots: Slot[]): Writer {
  return {
    slots,
    size: slots.length,
    depth: 0,
    blobs: undefined,
    undo: undefined,
    lost: undefined,
    verdicts: undefined,
    columns: undefined,
    isRevocable: false,
  };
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
  const { depth, size, lost, isRevocable } = out;
  const [blobs, handles] = [out.blobs?.length ?? 0, out.undo?.length ?? 0];
  out.isRevocable = true;
  return () => {
    out.isRevocable = isRevocable;
    out.depth = depth;
    out.size = size;
    out.lost = lost;
    out.blobs?.splice(blobs);
    out.undo?.splice(handles).forEach((undo) => undo());
  };
}

/** Writes only to learn what a write would lose, and takes it back. Throws what the write throws. */
export function tryWriting(out: Writer, write: () => void): number {
  const rollBack = checkpoint(out);
  out.lost = 0;
  try {
    write();
    return out.lost;
  } finally {
    rollBack();
  }
}

export function discard(out: Writer): void {
  out.undo?.splice(0).forEach((undo) => undo());
}

/** @param waits Whether it is sent only later, by when the bytes that it names may have changed. */
export function pack(out: Writer, waits = false): Message {
  const { slots, size, columns } = out;
  if (slots.length > size) slots.length = size;
  if (size <= Limit.DIRECT_SLOTS && out.blobs === undefined && columns === undefined) {
    for (let index = 1; index < size; index++)
      if (typeof slots[index] === 'string' && (slots[index] as string).length > Limit.BYTES)
        throw LimitExceeded.ofSize();
    return slots;
  }
  // Joining the slots by hand takes three times as long as `JSON.stringify`.
  const text = columns ? closeColumns(out) : stringify(slots);
  const { blobs } = out;
  const bytes = blobs?.reduce((sum, blob) => sum + blob.length, 0) ?? 0;
  if (text.length + bytes > Limit.BYTES) throw LimitExceeded.ofSize();
  if (!blobs?.length) return [Kind.PACKED, text];
  const mark = columns ? [true] : [];
  if (blobs.length === 1 && !waits) return [Kind.PACKED, text, ...blobs, ...mark];
  const joined = new Uint8Array(bytes);
  blobs.reduce((offset, blob) => (joined.set(blob, offset), offset + blob.length), 0);
  return [Kind.PACKED, text, joined, ...mark];
}

/** The reader stands after the first slot, which is the message's kind. */
export function reader(message: Message): Reader {
  if (message[0] !== Kind.PACKED) return { slots: message as Slot[], at: 1, blob: undefined, blobAt: 0, items: 0 };
  const slots: unknown = typeof message[1] === 'string' ? parse(message[1]) : message[1];
  const blob = message[2];
  if (!Array.isArray(slots) || (blob !== undefined && !ArrayBuffer.isView(blob))) malformed();
  return { slots, at: 1, blob, blobAt: 0, items: 0 };
}

/** The host and the bridge disagree, which the checksum should have ruled out. */
export function malformed(): never {
  throw new RangeError('The host sent a message that does not match the bindings.');
}

export function refuse(input: Reader, problem: string): undefined {
  input.problem ??= new Mismatch(problem);
}

export function readNumber(input: Reader): number {
  const slot = input.slots[input.at++];
  return typeof slot === 'number' ? slot : malformed();
}

export function readString(input: Reader): string {
  const slot = input.slots[input.at++];
  return typeof slot === 'string' ? slot : malformed();
}

export function readBoolean(input: Reader): boolean {
  const slot = input.slots[input.at++];
  return typeof slot === 'boolean' ? slot : malformed();
}

/** The number of a collection's items. */
export function readCount(input: Reader): number {
  const count = readNumber(input);
  return count >>> 0 === count && (input.items += count) <= Limit.SLOTS ? count : malformed();
}
