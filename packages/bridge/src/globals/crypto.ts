import { randomBytes } from '../host-services.js';

const MOST_BYTES = 65_536;

export class Crypto {
  #subtle: unknown;

  /** Its class is only in the bundle of a module that mentions it. */
  get subtle(): unknown {
    return (this.#subtle ??= typeof SubtleCrypto === 'function' ? new SubtleCrypto() : undefined);
  }

  getRandomValues<T extends ArrayBufferView>(array: T): T {
    if (!ArrayBuffer.isView(array) || /Float|DataView/.test(Object.prototype.toString.call(array))) {
      throw new DOMException('getRandomValues takes a typed array of integers.', 'TypeMismatchError');
    }
    const { buffer, byteOffset, byteLength } = array;
    if (byteLength > MOST_BYTES)
      throw new DOMException(`getRandomValues fills at most ${MOST_BYTES} bytes.`, 'QuotaExceededError');
    if (byteLength) new Uint8Array(buffer, byteOffset, byteLength).set(randomBytes(byteLength));
    return array;
  }

  randomUUID(): string {
    // Version 4, variant 1.
    const bytes = randomBytes(16).map((byte, index) =>
      index === 6 ? (byte & 0x0f) | 0x40 : index === 8 ? (byte & 0x3f) | 0x80 : byte,
    );
    return Array.from(bytes, (byte) => byte.toString(16).padStart(2, '0'))
      .join('')
      .replace(/^(.{8})(.{4})(.{4})(.{4})/, '$1-$2-$3-$4-');
  }
}

export const crypto = new Crypto();
