import { copyOf } from '../bytes.js';
import { digest, hashName } from './hashes.js';

/** All of `crypto.subtle` for a module that has no use for keys. It is the base of the whole one. */
export class SubtleCrypto {
  async digest(algorithm: unknown, data: unknown): Promise<ArrayBuffer> {
    return copyOf(await digest(hashName(algorithm), copyOf(data))).buffer;
  }
}
