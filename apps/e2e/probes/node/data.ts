import assert from 'assert';
import { Buffer as Imported } from 'node:buffer';
import crypto, { createHash, createHmac, randomBytes, randomInt } from 'node:crypto';
import path from 'node:path';
import querystring from 'querystring';
import { StringDecoder } from 'string_decoder';
import url from 'url';
import util, { promisify } from 'util';
import zlib from 'zlib';
import { expecting, type Probe, thrownBy } from '../outcome.js';

/** The code of what a call throws. */
export async function codeOf(call: () => unknown): Promise<unknown> {
  try {
    await call();
    return 'nothing';
  } catch (error) {
    return (error as { code?: unknown }).code;
  }
}

/** What Node's `gzipSync` makes of "aaaaaaaaaaaaaaaaaaaaé". */
const GZIPPED = 'H4sIAAAAAAAAA0tMxASHVwIAOQsXIRYAAAA=';

/** Node's modules that turn one value into another. */
export const nodeData: Record<string, Probe> = {
  'the encodings of a Buffer'() {
    const encodings = ['utf8', 'hex', 'base64', 'base64url', 'latin1', 'utf16le'] as const;
    const bytes = Buffer.from('é😀>>>??ÿ');
    return encodings.map((it) => [bytes.toString(it), Buffer.from(bytes.toString(it), it).toString('hex')]);
  },
  'the global Buffer is the imported one, and shares its memory'() {
    const bytes = Buffer.concat([Buffer.alloc(8), Buffer.from('base64url')]);
    bytes.subarray(4).writeUInt32BE(0xdeadbeef);
    const facts = [Imported === Buffer, bytes instanceof Uint8Array, Buffer.isBuffer(bytes.subarray(1))];
    return [facts, bytes.readBigUInt64BE().toString(), bytes.indexOf('64'), JSON.stringify(bytes.subarray(6, 9))];
  },
  'a decoder keeps half a character for the next write'() {
    const decoder = new StringDecoder('utf8');
    return [[0xe2], [0x82], [0xac, 0xe2]].map((it) => decoder.write(Buffer.from(it))).concat(decoder.end());
  },
  paths: () => [
    path.join('a', '..', '../b/', 'c.txt'),
    path.resolve('/a/b', '../c'),
    path.relative('/a/b', '/a/c/d'),
    path.posix.parse('/a/b.tar.gz').name,
  ],
  'query strings': () => [
    querystring.parse('a=1&a=2&&b=x+y%C3%A9&c&toString=%zz%&d=%2B%FF'),
    querystring.parse('a:1;b:2', ';', ':'),
    querystring.stringify({ a: [1, 2], none: [], b: 'x é', c: null, d: 1n }),
  ],
  'both kinds of URL'() {
    const { host, pathname, query, hash } = url.parse('https://me@Example.test:8080/a b?x=1&x=2#top', true);
    return [
      [host, pathname, query, hash, url.URL === URL],
      url.resolve('https://example.test/a/b', '../c'),
      url.format({ protocol: 'https', host: 'example.test', query: { q: 'a b' } }),
      url.format(new URL('https://me@example.test/?a#b'), { auth: false, fragment: false }),
    ];
  },
  'format and inspect'() {
    const loop: Record<string, unknown> = { list: [1, 'two', new Map([[1n, new Set([null])]])], at: new Date(0) };
    loop.self = loop;
    return [util.format('%s is %d%% %j', 'it', 5, { a: 1 }, 'more'), util.inspect(loop, { depth: 4 })];
  },
  async 'promisify and the tests of types'() {
    const halve = promisify((n: number, done: (error: Error | null, half: number) => void) =>
      done(n % 2 ? new RangeError('odd') : null, n / 2),
    );
    return [
      [await halve(4), await thrownBy(() => halve(3))],
      [util.types.isDate(new Date()), util.types.isUint8Array([]), util.types.isPromise(halve(2))],
      [util.isDeepStrictEqual({ a: new Set([1]) }, { a: new Set([1]) }), util.isDeepStrictEqual([1], ['1'])],
    ];
  },
  assertions: () =>
    Promise.all(
      [
        () => assert(1),
        () => assert(0),
        () => assert.deepStrictEqual({ a: [1] }, { a: [1] }),
        () => assert.deepStrictEqual({ a: [1] }, { a: ['1'] }),
        () => assert.strict.equal(1, '1'),
        () => assert.throws(() => JSON.parse('{'), SyntaxError),
        () => assert.rejects(Promise.resolve()),
      ].map(codeOf),
    ),
  async compression() {
    const text = 'é, and again '.repeat(2000);
    const packed = zlib.gzipSync(text, { level: 9 });
    return [
      zlib.gunzipSync(Buffer.from(GZIPPED, 'base64')).toString(),
      [zlib.unzipSync(packed), zlib.inflateRawSync(zlib.deflateRawSync(text))].map((it) => it.toString() === text),
      (await promisify(zlib.inflate)(await promisify(zlib.deflate)(''))).length,
      await codeOf(() => zlib.gunzipSync(packed.subarray(0, 30))),
      await codeOf(() => zlib.inflateSync('not deflated')),
      await codeOf(() => zlib.gunzipSync(packed, { maxOutputLength: 100 })),
    ];
  },
  async 'hashes and HMACs'() {
    const taken = createHash('sha1').update('a');
    return [
      ['md5', 'sha1', 'SHA256', 'sha512', 'sha3-256', 'ripemd160'].map((it) =>
        createHash(it).update('é').update('ff', 'hex').digest('base64url'),
      ),
      createHmac('sha256', 'key')
        .update(new Uint16Array([1, 2]))
        .digest('hex'),
      createHmac('sha1', crypto.createSecretKey('ff00', 'hex')).digest('hex'),
      crypto.pbkdf2Sync('secret', 'salt', 3, 20, 'sha1').toString('hex'),
      Buffer.from(crypto.hkdfSync('sha256', 'key', 'salt', 'info', 8)).toString('hex'),
      [taken.copy().update('b').digest('hex'), taken.digest().length, await codeOf(() => taken.update('c'))],
      [crypto.timingSafeEqual(Buffer.of(1), Buffer.of(1)), crypto.timingSafeEqual(Buffer.of(1), Buffer.of(2))],
      await thrownBy(() => createHash('none')),
    ];
  },
  async 'random values'() {
    const drawn = new Set(Array.from({ length: 200 }, () => randomInt(5, 8)));
    return [
      [...drawn].sort(),
      new Set(randomBytes(70_000).subarray(66_000)).size > 200,
      (await promisify(randomBytes)(3)).length,
      /^[\da-f]{8}-[\da-f]{4}-4/.test(crypto.randomUUID()),
      await codeOf(() => randomInt(3, 3)),
    ];
  },
  'what is missing of a module says so': expecting(
    'crypto.createSign is a part of Node that the embedded engine lacks.',
    () =>
      Promise.resolve('sha256')
        .then(crypto.createSign)
        .catch((error: Error) => error.message),
  ),
};
