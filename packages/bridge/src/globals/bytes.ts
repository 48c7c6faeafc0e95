export type Bytes = Uint8Array<ArrayBuffer>;

export function isBufferSource(value: unknown): value is ArrayBuffer | ArrayBufferView {
  return value instanceof ArrayBuffer || ArrayBuffer.isView(value);
}

/** A copy, since the caller may change its own afterwards. */
export function copyOf(source: unknown): Bytes {
  if (source instanceof ArrayBuffer) return new Uint8Array(source.slice(0));
  if (!ArrayBuffer.isView(source)) throw new TypeError('Expected an ArrayBuffer or a view of one.');
  return new Uint8Array(source.buffer, source.byteOffset, source.byteLength).slice();
}

export function joined(chunks: readonly Uint8Array[]): Bytes {
  const bytes = new Uint8Array(chunks.reduce((sum, { length }) => sum + length, 0));
  chunks.reduce((offset, chunk) => (bytes.set(chunk, offset), offset + chunk.length), 0);
  return bytes;
}
