import * as original from 'buffer/';
import { lacking } from '../support/lacking.js';

type Method = (this: unknown, ...values: unknown[]) => unknown;

const { Buffer } = original;
const { INSPECT_MAX_BYTES, kMaxLength } = original as unknown as Record<string, number>;

const isUrlSafe = (encoding: unknown) => typeof encoding === 'string' && encoding.toLowerCase() === 'base64url';

/** The package lacks the encoding `base64url`, but reads its alphabet as `base64`. */
function acceptUrlSafe(owner: object, name: string, isEncodingAt: (index: number) => boolean): void {
  const methods = owner as Record<string, Method>;
  const method = methods[name] as Method;
  methods[name] = function (...values) {
    if (!values.some(isUrlSafe)) return method.apply(this, values);
    const mended = values.map((it, index) => (isEncodingAt(index) && isUrlSafe(it) ? 'base64' : it));
    const result = method.apply(this, mended);
    return typeof result === 'string' ? result.replace(/=+$/, '').replace(/\+/g, '-').replace(/\//g, '_') : result;
  };
}

acceptUrlSafe(Buffer, 'isEncoding', () => true);
acceptUrlSafe(Buffer.prototype, 'toString', () => true);
for (const name of ['from', 'byteLength']) acceptUrlSafe(Buffer, name, (index) => index > 0);
acceptUrlSafe(Buffer.prototype, 'write', (index) => index > 0);

const exported = {
  Buffer,
  SlowBuffer: (size: number) => Buffer.alloc(size),
  INSPECT_MAX_BYTES,
  kMaxLength,
  constants: { MAX_LENGTH: kMaxLength },
  atob: (text: string) => atob(text),
  btoa: (text: string) => btoa(text),
  // The names are computed, so that the bundler adds these large classes only if other code names them.
  get Blob(): unknown {
    return Reflect.get(globalThis, 'Blob');
  },
  get File(): unknown {
    return Reflect.get(globalThis, 'File');
  },
};

export = lacking('buffer', exported, 'isAscii isUtf8 resolveObjectURL transcode');
