import { randomBytes } from '../host/host-services.js';
import { DOMException } from './dom-exception.js';
import { own } from './provide.js';
import { randomUuid } from './uuid.js';
import { Limit } from '../wire/protocol.js';

export class Crypto {
  #subtle: unknown;

  /** Its class is only in the bundle of a module that mentions it. */
  get subtle(): unknown {
    return (this.#subtle ??= own.SubtleCrypto && new own.SubtleCrypto());
  }

  getRandomValues<T extends ArrayBufferView>(array: T): T {
    if (!ArrayBuffer.isView(array) || /Float|DataView/.test(Object.prototype.toString.call(array))) {
      throw new DOMException('getRandomValues takes a typed array of integers.', 'TypeMismatchError');
    }
    const { buffer, byteOffset, byteLength } = array;
    if (byteLength > Limit.RANDOM_BYTES)
      throw new DOMException(`getRandomValues fills at most ${Limit.RANDOM_BYTES} bytes.`, 'QuotaExceededError');
    if (byteLength) new Uint8Array(buffer, byteOffset, byteLength).set(randomBytes(byteLength));
    return array;
  }

  randomUUID(): string {
    return randomUuid();
  }
}

export const crypto = new Crypto();
