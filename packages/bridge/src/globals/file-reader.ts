import { clearTimer, setTimer } from '../host-services.js';
import { contentOf } from './blob-content.js';
import type { Bytes } from './bytes.js';
import { defineHandlers, defineStates } from './event-handlers.js';

const [EMPTY, LOADING, DONE] = [0, 1, 2];

const toBinary = (bytes: Bytes) => Array.from(bytes, (byte) => String.fromCharCode(byte)).join('');

/** Older packages read a blob only through this. */
export class FileReader extends EventTarget {
  readyState = EMPTY;
  result: string | ArrayBuffer | null = null;
  readonly error = null;
  #timer = 0;

  readAsArrayBuffer(blob: Blob): void {
    this.#read(blob, (bytes) => bytes.slice().buffer);
  }

  readAsText(blob: Blob, encoding?: string): void {
    const decoder = new TextDecoder(encoding);
    this.#read(blob, (bytes) => decoder.decode(bytes));
  }

  readAsBinaryString(blob: Blob): void {
    this.#read(blob, toBinary);
  }

  readAsDataURL(blob: Blob): void {
    this.#read(blob, (bytes) => `data:${blob.type || 'application/octet-stream'};base64,${btoa(toBinary(bytes))}`);
  }

  abort(): void {
    this.result = null;
    if (this.readyState !== LOADING) return;
    clearTimer(this.#timer);
    this.#end(['abort', 'loadend'], 0);
  }

  #read(blob: Blob, convert: (bytes: Bytes) => string | ArrayBuffer): void {
    const bytes = contentOf(blob);
    if (!bytes) throw new TypeError('A FileReader reads only blobs.');
    if (this.readyState === LOADING) throw new DOMException('The reader is busy.', 'InvalidStateError');
    [this.readyState, this.result] = [LOADING, null];
    this.#timer = setTimer(() => {
      this.result = convert(bytes);
      this.#end(['loadstart', 'progress', 'load', 'loadend'], bytes.length);
    }, 0);
  }

  #end(types: readonly string[], size: number): void {
    this.readyState = DONE;
    for (const type of types)
      this.dispatchEvent(new ProgressEvent(type, { loaded: size, total: size, lengthComputable: true }));
  }
}

defineStates(FileReader, ['EMPTY', 'LOADING', 'DONE']);
defineHandlers(FileReader.prototype, ['loadstart', 'progress', 'abort', 'error', 'load', 'loadend']);
