import buffer from './buffer-module.js';
import { coded } from '../support/errors.js';

/** The bytes of what Node's functions take as data: a text in some encoding, a buffer, or a view of one. */
export function inputBytes(data: unknown, encoding?: string): Uint8Array {
  if (typeof data === 'string') return buffer.Buffer.from(data, encoding);
  if (data instanceof ArrayBuffer) return new Uint8Array(data);
  if (ArrayBuffer.isView(data)) return new Uint8Array(data.buffer, data.byteOffset, data.byteLength);
  throw coded('ERR_INVALID_ARG_TYPE', new TypeError('The data must be a string, a Buffer, or another view of bytes.'));
}
