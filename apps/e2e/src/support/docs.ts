import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { checkout } from './environment.js';

/** The fenced blocks of a page. One that follows a line which is only a path in backticks and a colon is that file. */
export function codeBlocks(page: string): { file?: string; language: string; text: string }[] {
  const blocks = readFileSync(join(checkout, page), 'utf-8').matchAll(/^(?:`(\S+)`:\n\n)?```(\w*)\n([^]*?)^```$/gm);
  return [...blocks].map(([, file, language, text]) => ({ file, language, text }));
}
