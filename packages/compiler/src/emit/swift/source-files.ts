import type { GeneratedFile } from '../emitter.js';
import { render } from '../template.js';

/**
 * Swift compiles each file alone, in a time that grows with the square of its size. A large schema took a quarter of an
 * hour as one file.
 */
const MOST_LINES = 4000;

export function source(path: string, imports: string[], declarations: string[]): GeneratedFile {
  return { path: `Sources/${path}.swift`, content: render('swift/templates/file', { imports, declarations }) };
}

/**
 * Spreads declarations over `Types.swift`, `Types2.swift` and as many more files as they need.
 * @param groups The declarations of one group stay together, as a type must with its extensions.
 * @param wrap Makes the declarations of a file from its share of them.
 */
export function sources(
  path: string,
  imports: string[],
  groups: string[][],
  wrap = (share: string[]) => share,
): GeneratedFile[] {
  const shares: string[][] = [[]];
  let lines = 0;
  for (const group of groups) {
    if (lines >= MOST_LINES) shares.push([]);
    lines = (lines >= MOST_LINES ? 0 : lines) + group.join('').split('\n').length;
    shares.at(-1)?.push(...group);
  }
  return shares.map((share, index) => source(path + (index ? index + 1 : ''), imports, wrap(share)));
}
