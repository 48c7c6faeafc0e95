import { Deflate, Inflate } from 'pako';
import { copyOf } from './bytes.js';

const WINDOW_BITS: Record<string, number | undefined> = { gzip: 31, deflate: 15, 'deflate-raw': -15 };

class ZlibStream {
  readonly readable: ReadableStream<Uint8Array>;
  readonly writable: WritableStream<unknown>;

  constructor(format: string, make: (options: { windowBits: number }) => Deflate | Inflate) {
    const windowBits = WINDOW_BITS[format];
    if (typeof windowBits !== 'number') throw new TypeError(`There is no compression format ${format}.`);
    const zlib = make({ windowBits });
    const push = (bytes: Uint8Array, isLast: boolean) => {
      if (zlib instanceof Inflate && zlib.ended && bytes.length)
        throw new TypeError('There is more after the end of the compressed data.');
      zlib.push(bytes, isLast);
      if (zlib.err) throw new TypeError(`The compressed data is damaged or cut short: ${zlib.msg}.`);
    };
    ({ readable: this.readable, writable: this.writable } = new TransformStream<unknown, Uint8Array>({
      start(controller) {
        zlib.onData = (chunk) => controller.enqueue(chunk.slice());
        zlib.onEnd = () => {};
      },
      transform: (chunk) => push(copyOf(chunk), false),
      flush: () => push(new Uint8Array(), true),
    }));
  }
}

export class CompressionStream extends ZlibStream {
  constructor(format: string) {
    super(format, (options) => new Deflate(options));
  }
}

export class DecompressionStream extends ZlibStream {
  constructor(format: string) {
    super(format, (options) => new Inflate(options));
  }
}
