import { readFileSync } from 'node:fs';
import { noteLook, noteRead } from './reads.js';

/** Decodes a source or settings file as editors save it: UTF-8 or UTF-16, with or without a BOM, any line ends. */
export function decodeText(bytes: Uint8Array): string {
  const text = new TextDecoder(encodingOf(bytes)).decode(bytes);
  return text.includes('\r') ? text.replace(/\r\n?/g, '\n') : text;
}

export function encodingOf([first, second]: Uint8Array): 'utf-8' | 'utf-16le' | 'utf-16be' {
  // Source text starts with an ASCII character, so a zero byte gives away UTF-16 that has no BOM.
  if ((first === 0xff && second === 0xfe) || (first && second === 0)) return 'utf-16le';
  if ((first === 0xfe && second === 0xff) || (first === 0 && second)) return 'utf-16be';
  return 'utf-8';
}

/** The file's text, or undefined if it cannot be read. */
export function readText(path: string): string | undefined {
  noteLook(path);
  try {
    const bytes = readFileSync(path);
    noteRead(path);
    return decodeText(bytes);
  } catch {
    return undefined;
  }
}
