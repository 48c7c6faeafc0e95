import type { Int } from '@koru/runtime';

export type LoadKind = 'text' | 'bytes' | 'list' | 'map';
export type Load = string | Uint8Array | Int[] | Map<Int, boolean>;

export class LoadError extends Error {
  constructor(readonly load: Load) {
    super(typeof load === 'string' ? load : 'load');
  }
}

const PHRASE = 'a "é" 😀\n\0';

function textOf(size: Int): string {
  return PHRASE.repeat(Math.floor(size / PHRASE.length)).padEnd(size, 'x');
}

function bytesOf(size: Int): Uint8Array<ArrayBuffer> {
  const bytes = new Uint8Array(size);
  for (let index = 0; index < size && index < 251; index++) bytes[index] = index;
  for (let filled = 251; filled < size; filled *= 2) bytes.copyWithin(filled, 0, filled);
  return bytes;
}

function loadOf(kind: LoadKind, size: Int): Load {
  if (kind === 'text') return textOf(size);
  if (kind === 'bytes') return bytesOf(size);
  const list: Int[] = [];
  for (let index = 0; index < size; index++) list[index] = kind === 'list' ? index % 7 : index;
  return kind === 'list' ? list : new Map(list.map((key) => [key, key % 3 === 0]));
}

function areEqual(a: unknown, b: Load): boolean {
  if (typeof b === 'string' || (a as Load).constructor !== b.constructor) return a === b;
  if (b instanceof Map) {
    const map = a as typeof b;
    return map.size === b.size && [...b].every(([key, value]) => map.get(key) === value);
  }
  const items = a as typeof b;
  for (let index = 0; index < b.length; index++) if (items[index] !== b[index]) return false;
  return items.length === b.length;
}

/**
 * Moves one value in each way across. A host makes the same value itself.
 * @ToNativeClass
 */
export class Freight {
  readonly #load: Load;

  constructor(kind: LoadKind, size: Int) {
    this.#load = loadOf(kind, size);
  }

  result(): Load {
    return this.#load;
  }

  isArgument(load: Load): boolean {
    return areEqual(load, this.#load);
  }

  async *items(): AsyncIterable<Load> {
    yield this.#load;
  }

  async isItem(source: AsyncIterable<Load>): Promise<boolean> {
    for await (const load of source) return this.isArgument(load);
    return false;
  }

  comesBack(echo: (load: Load) => Load): boolean {
    return this.isArgument(echo(this.#load));
  }

  /** @throws {LoadError} */
  fail(): void {
    throw new LoadError(this.#load);
  }

  isThrown(call: () => void): boolean {
    try {
      call();
    } catch (error) {
      return error instanceof LoadError && this.isArgument(error.load);
    }
    return false;
  }

  /** A lone string takes a shorter way than one in a union. */
  sameText(text: string): string {
    return text;
  }

  async isMirrored(server: string): Promise<boolean> {
    const body = this.#load as string | Uint8Array<ArrayBuffer>;
    const response = await fetch(`${server}/mirror`, { method: 'POST', body });
    return this.isArgument(typeof body === 'string' ? await response.text() : await response.bytes());
  }
}

/** @ToNativeFunction */
export function manyBuffers(buffers: Uint8Array[]): Uint8Array[] {
  return buffers.map((it) => Uint8Array.of(it.buffer.byteLength, ...it));
}
