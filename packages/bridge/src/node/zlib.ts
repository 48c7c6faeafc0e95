import { Deflate, Inflate, type Z_FlushMode } from 'pako';
import { Transform } from 'readable-stream';
import buffer from './buffer.js';
import { coded } from './support/errors.js';
import { inputBytes } from './bytes/input-bytes.js';
import { lacking } from './support/lacking.js';
import { withCallback } from './support/with-callback.js';

const { Buffer } = buffer;

interface Options {
  readonly level?: number;
  readonly windowBits?: number;
  readonly memLevel?: number;
  readonly strategy?: number;
  readonly dictionary?: unknown;
  readonly maxOutputLength?: number;
}

/** For each format: its coder, and how zlib's `windowBits` tells of it. */
const FORMATS = {
  Deflate: [Deflate, (bits: number) => bits],
  Inflate: [Inflate, (bits: number) => bits],
  DeflateRaw: [Deflate, (bits: number) => -bits],
  InflateRaw: [Inflate, (bits: number) => -bits],
  Gzip: [Deflate, (bits: number) => bits + 16],
  Gunzip: [Inflate, (bits: number) => bits + 16],
  Unzip: [Inflate, (bits: number) => bits + 32],
} as const;

type Format = keyof typeof FORMATS;

const constants = {
  ...{ Z_NO_FLUSH: 0, Z_PARTIAL_FLUSH: 1, Z_SYNC_FLUSH: 2, Z_FULL_FLUSH: 3, Z_FINISH: 4, Z_BLOCK: 5 },
  ...{ Z_OK: 0, Z_STREAM_END: 1, Z_NEED_DICT: 2, Z_STREAM_ERROR: -2, Z_DATA_ERROR: -3, Z_BUF_ERROR: -5 },
  ...{ Z_NO_COMPRESSION: 0, Z_BEST_SPEED: 1, Z_BEST_COMPRESSION: 9, Z_DEFAULT_COMPRESSION: -1 },
  ...{ Z_DEFAULT_STRATEGY: 0, Z_FILTERED: 1, Z_HUFFMAN_ONLY: 2, Z_RLE: 3, Z_FIXED: 4, Z_DEFAULT_WINDOWBITS: 15 },
};
const ERROR_CODES: Record<number, string | undefined> = { 2: 'Z_NEED_DICT', [-3]: 'Z_DATA_ERROR', [-5]: 'Z_BUF_ERROR' };

/** Gives the function that feeds a coder. That throws for damaged data. */
function coder(format: Format, options: Options, onData: (chunk: Uint8Array) => void) {
  const { level = -1, windowBits = 15, memLevel = 8, strategy = 0, dictionary } = options;
  if (!(level >= -1 && level <= 9)) throw coded('ERR_OUT_OF_RANGE', new RangeError('The level must be from -1 to 9.'));
  const [Coder, bitsOf] = FORMATS[format];
  const given = { level, memLevel, strategy, windowBits: bitsOf(windowBits) };
  const zlib = new Coder({ ...given, ...(dictionary ? { dictionary: inputBytes(dictionary) } : {}) } as object);
  zlib.onData = onData;
  return (bytes: Uint8Array, flush: number) => {
    // Node too ignores what follows the end of the compressed data.
    if (!(zlib instanceof Inflate && zlib.ended)) zlib.push(bytes, flush as Z_FlushMode);
    if (!zlib.err) return;
    const message = zlib.err === constants.Z_BUF_ERROR ? 'unexpected end of file' : zlib.msg;
    throw Object.assign(new Error(message), { errno: zlib.err, code: ERROR_CODES[zlib.err] ?? 'Z_STREAM_ERROR' });
  };
}

function convert(format: Format, data: unknown, options: Options = {}): Uint8Array {
  const { maxOutputLength = Infinity } = options;
  const chunks: Uint8Array[] = [];
  let length = 0;
  const push = coder(format, options, (chunk) => {
    if ((length += chunk.length) > maxOutputLength)
      throw coded('ERR_BUFFER_TOO_LARGE', new Error(`The result is larger than ${maxOutputLength} bytes.`));
    chunks.push(chunk.slice());
  });
  push(inputBytes(data), constants.Z_FINISH);
  return Buffer.concat(chunks);
}

function createStream(format: Format, options: Options = {}): Transform {
  const push = coder(format, options, (chunk) => void stream.push(Buffer.from(chunk)));
  // A flush waits in line behind the data that was written before it.
  const flushes = new WeakMap<Uint8Array, number>();
  const feed = (bytes: Uint8Array, flush: number, done: (error?: unknown) => void) => {
    try {
      push(bytes, flush);
    } catch (error) {
      return done(error);
    }
    done();
  };
  const usual = FORMATS[format][0] === Inflate ? constants.Z_SYNC_FLUSH : constants.Z_NO_FLUSH;
  const stream: Transform = new Transform({
    transform: (chunk, _, done) => feed(chunk, flushes.get(chunk) ?? usual, done),
    flush: (done) => feed(new Uint8Array(), constants.Z_FINISH, done),
  });
  return Object.assign(stream, {
    flush(kind?: number | (() => void), done = typeof kind === 'function' ? kind : undefined) {
      const mark = Buffer.alloc(0);
      flushes.set(mark, typeof kind === 'number' ? kind : constants.Z_FULL_FLUSH);
      stream.write(mark, done);
    },
    close: (done?: () => void) => stream.destroy(undefined, done),
  });
}

const exported: Record<string, unknown> = { ...constants, constants };
for (const format of Object.keys(FORMATS) as Format[]) {
  const name = format.replace(/^./, (letter) => letter.toLowerCase());
  const run = (data: unknown, options?: Options) => convert(format, data, options);
  exported[`${name}Sync`] = run;
  exported[name] = withCallback(run);
  // A function rather than an arrow, since programs call the class with and without `new`.
  exported[`create${format}`] = exported[format] = function (options?: Options) {
    return createStream(format, options);
  };
}

export = lacking(
  'zlib',
  exported,
  `brotliCompress brotliCompressSync brotliDecompress brotliDecompressSync createBrotliCompress createBrotliDecompress
  crc32 createZstdCompress createZstdDecompress zstdCompress zstdCompressSync zstdDecompress zstdDecompressSync`,
);
