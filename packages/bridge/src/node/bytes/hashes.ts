import { hkdf } from '@noble/hashes/hkdf.js';
import { hmac } from '@noble/hashes/hmac.js';
import { md5, ripemd160, sha1 } from '@noble/hashes/legacy.js';
import { pbkdf2 } from '@noble/hashes/pbkdf2.js';
import { sha224, sha256, sha384, sha512, sha512_224, sha512_256 } from '@noble/hashes/sha2.js';
import { sha3_224, sha3_256, sha3_384, sha3_512 } from '@noble/hashes/sha3.js';
import type { CHash } from '@noble/hashes/utils.js';
import buffer from './buffer-module.js';
import { coded } from '../support/errors.js';
import { inputBytes } from './input-bytes.js';
import { keyBytes } from './secret-keys.js';

const { Buffer } = buffer;

const HASHES: Record<string, CHash> = {
  ...{ md5, ripemd160, sha1, sha224, sha256, sha384, sha512, 'sha512-224': sha512_224, 'sha512-256': sha512_256 },
  ...{ 'sha3-224': sha3_224, 'sha3-256': sha3_256, 'sha3-384': sha3_384, 'sha3-512': sha3_512 },
};

interface State {
  update(bytes: Uint8Array): unknown;
  digest(): Uint8Array;
  clone(): State;
}

export function getHashes(): string[] {
  return Object.keys(HASHES);
}

/** Node takes `sha256`, `SHA-256` and `RSA-SHA256` alike. */
function hashNamed(name: string): CHash {
  const key = String(name).toLowerCase().replace(/^rsa-/, '').replace(/^sha-/, 'sha').replace('rmd', 'ripemd');
  if (getHashes().includes(key)) return HASHES[key] as CHash;
  throw new Error(`The embedded engine has no digest ${name}. Choose from: ${getHashes().join(', ')}.`);
}

/** A hash or an HMAC that is being fed. Unlike Node's, it is no stream. */
class Hash {
  #state: State | undefined;

  constructor(state: State) {
    this.#state = state;
  }

  update(data: unknown, encoding?: string): this {
    this.#open().update(inputBytes(data, encoding));
    return this;
  }

  copy(): Hash {
    return new Hash(this.#open().clone());
  }

  digest(encoding?: string): Uint8Array | string {
    const bytes = Buffer.from(this.#open().digest());
    this.#state = undefined;
    return encoding && Buffer.isEncoding(encoding) ? bytes.toString(encoding) : bytes;
  }

  #open(): State {
    if (this.#state) return this.#state;
    throw coded('ERR_CRYPTO_HASH_FINALIZED', new Error('The digest has been taken already.'));
  }
}

export function createHash(name: string): Hash {
  return new Hash(hashNamed(name).create());
}

export function createHmac(name: string, key: unknown, { encoding }: { encoding?: string } = {}): Hash {
  return new Hash(hmac.create(hashNamed(name), keyBytes(key, encoding)));
}

export function hash(name: string, data: unknown, encoding = 'hex'): Uint8Array | string {
  return createHash(name).update(data).digest(encoding);
}

export function pbkdf2Sync(password: unknown, salt: unknown, rounds: number, length: number, name: string): Uint8Array {
  return Buffer.from(pbkdf2(hashNamed(name), inputBytes(password), inputBytes(salt), { c: rounds, dkLen: length }));
}

export function hkdfSync(name: string, key: unknown, salt: unknown, info: unknown, length: number): ArrayBuffer {
  return hkdf(hashNamed(name), keyBytes(key), inputBytes(salt), inputBytes(info), length).slice().buffer;
}

export function timingSafeEqual(first: unknown, second: unknown): boolean {
  const [a, b] = [inputBytes(first), inputBytes(second)];
  if (a.length !== b.length)
    throw coded('ERR_CRYPTO_TIMING_SAFE_EQUAL_LENGTH', new RangeError('Both must have the same number of bytes.'));
  return a.reduce((differences, byte, index) => differences | (byte ^ (b[index] ?? 0)), 0) === 0;
}
