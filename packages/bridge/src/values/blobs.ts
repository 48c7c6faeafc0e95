// `Blob` and `File`, by value. A file stays one where a blob is declared.

import { contentOf } from '../basics/blob-bytes.js';
import { put, type Reader, readBoolean, readNumber, readString, refuse, type Writer } from '../wire/message.js';
import { mismatch } from '../wire/mismatch.js';
import type { Codec } from './codec.js';
import { date, readBytes, string, uint8Array } from './scalars.js';
import { webClass } from './web.js';

/** As well as the other classes of the platform. */
const FITS = 1e4;

const isFile = (value: unknown): value is File => contentOf(value) !== undefined && value instanceof webClass('File');

function writeContent(out: Writer, value: Blob): void {
  uint8Array.write(out, contentOf(value));
  string.write(out, value.type);
}

/** The constructor would drop such a type without a word. */
function readType(input: Reader): string {
  const type = readString(input);
  if (/[^ -~]/.test(type)) refuse(input, `expected a media type in printable ASCII, got "${type}"`);
  return type;
}

export const file: Codec = {
  write(out, value) {
    if (!isFile(value)) throw mismatch('File', value);
    writeContent(out, value);
    string.write(out, value.name);
    date.write(out, new Date(value.lastModified));
  },
  read(input) {
    const [bytes, type, name] = [readBytes(input), readType(input), readString(input)];
    return new (webClass('File'))([bytes], name, { type, lastModified: readNumber(input) });
  },
  // In `Blob | File`, a file takes its own case.
  fit: (value) => (isFile(value) ? FITS + 1 : 0),
};

export const blob: Codec = {
  write(out, value) {
    if (!contentOf(value)) throw mismatch('Blob', value);
    put(out, isFile(value));
    if (isFile(value)) file.write(out, value);
    else writeContent(out, value as Blob);
  },
  read: (input) =>
    readBoolean(input) ? file.read(input) : new (webClass('Blob'))([readBytes(input)], { type: readType(input) }),
  fit: (value) => (contentOf(value) ? FITS : 0),
};
