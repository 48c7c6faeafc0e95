import { Limit, type Slot } from './protocol.js';
import { LimitExceeded } from './mismatch.js';

/** More than compiled code writes between two looks at `limit`. */
const SLACK = 1024;

/**
 * The later slots of a message, in the form that docs/bridge.md describes. QuickJS writes it twice as fast as JSON.
 * JavaScriptCore writes JSON faster, so Swift does not ask for it.
 */
export interface Columns {
  /** The slots that came before. */
  readonly head: readonly Slot[];
  /** One for each slot. A string has its length here. */
  numbers: Float64Array<ArrayBuffer>;
  size: number;
  /** Beyond this size, `numbers` must grow. */
  limit: number;
  readonly texts: string[];
}

/** What this needs of a message that is being written. */
interface Writer {
  readonly slots: Slot[];
  size: number;
  blobs: Uint8Array[] | undefined;
  columns: Columns | undefined;
}

/** From here on, compiled code may write to the columns. All else goes on using `out.slots`, and is drained later. */
export function openColumns(out: Writer, items: number): void {
  if (out.columns) return void drain(out);
  const limit = Math.min(items, 4096) * 8;
  const head = out.slots.slice(0, out.size);
  out.columns = { head, numbers: new Float64Array(limit + SLACK), size: 0, limit, texts: [] };
  out.size = 0;
}

export function growColumns(columns: Columns, size: number): Float64Array {
  if (size > Limit.SLOTS) throw LimitExceeded.ofCount();
  columns.limit = Math.min(size * 2, Limit.SLOTS);
  const numbers = new Float64Array(columns.limit + SLACK);
  numbers.set(columns.numbers);
  return (columns.numbers = numbers);
}

/** Moves what is in `out.slots` to the columns, and gives their numbers. */
export function drain(out: Writer): Float64Array {
  const { slots, size } = out;
  const columns = out.columns as Columns;
  let at = columns.size;
  if (at + size > columns.limit) growColumns(columns, at + size);
  const { numbers, texts } = columns;
  for (let index = 0; index < size; index++) {
    const slot = slots[index] as Slot;
    numbers[at++] = typeof slot === 'string' ? (texts[texts.length] = slot).length : +slot;
  }
  columns.size = at;
  out.size = 0;
  return numbers;
}

/** Gives the text of the whole message, and adds the numbers to its blobs. */
export function closeColumns(out: Writer): string {
  const { buffer } = drain(out);
  const { head, size, texts } = out.columns as Columns;
  (out.blobs ??= []).push(new Uint8Array(buffer, 0, size * Float64Array.BYTES_PER_ELEMENT));
  return `${JSON.stringify(head)}${size}:${texts.join('')}`;
}
