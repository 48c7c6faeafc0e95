import buffer from './buffer-module.js';
import { inputBytes } from './input-bytes.js';

/** A secret key, as libraries for tokens hand it to an HMAC. The engine has no other kind. */
export class KeyObject {
  readonly type = 'secret';
  readonly #bytes: Uint8Array;

  constructor(bytes: Uint8Array) {
    this.#bytes = Uint8Array.from(bytes);
  }

  get symmetricKeySize(): number {
    return this.#bytes.length;
  }

  export({ format }: { format?: string } = {}): Uint8Array | { kty: string; k: string } {
    const bytes = buffer.Buffer.from(this.#bytes);
    return format === 'jwk' ? { kty: 'oct', k: bytes.toString('base64url') } : bytes;
  }
}

export function createSecretKey(key: unknown, encoding?: string): KeyObject {
  return new KeyObject(inputBytes(key, encoding));
}

export function keyBytes(key: unknown, encoding?: string): Uint8Array {
  return inputBytes(key instanceof KeyObject ? key.export() : key, encoding);
}
