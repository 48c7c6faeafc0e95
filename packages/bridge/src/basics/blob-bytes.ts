/** The bytes of each blob. They are here so that `fetch` can send a blob, and yet need not bring the class along. */
export const blobContents = new WeakMap<object, Uint8Array<ArrayBuffer>>();

export function contentOf(value: unknown): Uint8Array<ArrayBuffer> | undefined {
  return blobContents.get(value as object);
}
