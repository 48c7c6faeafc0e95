import { blobContents, contentOf } from './blob-content.js';
import { type Bytes, copyOf, isBufferSource, joined } from './bytes.js';

const CHUNK_BYTES = 65_536;

export class Blob {
  readonly #bytes: Bytes;
  readonly #type: string;

  constructor(parts: Iterable<unknown> = [], options?: BlobPropertyBag | null) {
    if (typeof parts !== 'object') throw new TypeError("A blob's parts must be a list.");
    const chunks = Array.from(
      parts,
      (part) => contentOf(part) ?? (isBufferSource(part) ? copyOf(part) : new TextEncoder().encode(String(part))),
    );
    const type = String(options?.type ?? '');
    this.#bytes = (chunks.length === 1 && chunks[0]) || joined(chunks);
    this.#type = /^[ -~]*$/.test(type) ? type.toLowerCase() : '';
    blobContents.set(this, this.#bytes);
  }

  get size(): number {
    return this.#bytes.length;
  }

  get type(): string {
    return this.#type;
  }

  get [Symbol.toStringTag](): string {
    return 'Blob';
  }

  slice(start?: number, end?: number, type?: string): Blob {
    return new Blob([this.#bytes.subarray(start, end)], { type });
  }

  async bytes(): Promise<Bytes> {
    return this.#bytes.slice();
  }

  async arrayBuffer(): Promise<ArrayBuffer> {
    return this.#bytes.slice().buffer;
  }

  async text(): Promise<string> {
    return new TextDecoder().decode(this.#bytes);
  }

  stream(): ReadableStream<Bytes> {
    let rest = this.#bytes;
    return new ReadableStream({
      type: 'bytes',
      pull(controller) {
        if (rest.length) controller.enqueue(rest.slice(0, CHUNK_BYTES));
        rest = rest.subarray(CHUNK_BYTES);
        if (rest.length) return;
        controller.close();
        controller.byobRequest?.respond(0);
      },
    });
  }
}

export class File extends Blob {
  readonly #name: string;
  readonly #lastModified: number;

  constructor(parts: Iterable<unknown>, name: string, options?: FilePropertyBag | null) {
    if (arguments.length < 2) throw new TypeError('A file needs its parts and a name.');
    super(parts, options);
    this.#name = String(name);
    this.#lastModified = Number(options?.lastModified ?? Date.now());
  }

  get name(): string {
    return this.#name;
  }

  get lastModified(): number {
    return this.#lastModified;
  }

  override get [Symbol.toStringTag](): string {
    return 'File';
  }
}
