import type { Bytes } from './bytes.js';

export { blobContents, contentOf } from '../basics/blob-bytes.js';

/** What `URL.createObjectURL` has given out. */
export const objectUrls = new Map<string, Blob>();

export function isFormData(value: unknown): value is FormData {
  return Object.prototype.toString.call(value) === '[object FormData]';
}

/** Set once `FormData` is loaded. */
export const multipart: {
  encode?(form: FormData): { bytes: Bytes; type: string };
} = {};
