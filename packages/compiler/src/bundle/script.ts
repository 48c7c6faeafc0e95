import { decode } from '@jridgewell/sourcemap-codec';
import { lineTable, type SourcePosition, type Source } from './line-table.js';
import { OWN_NAMESPACE } from './sources-plugin.js';

export interface SourceMap {
  readonly sources: readonly string[];
  readonly names: readonly string[];
  readonly mappings: string;
}

/** Code in ASCII, and where its parts are from. */
export interface MappedCode {
  readonly code: string;
  readonly places: readonly SourcePosition[];
}

/** A line of the bundle, and the line of a source file that it starts with. Koru's own code has no source. */
export interface Line {
  readonly text: string;
  readonly source?: Source;
}

/** The bundler's note before the first module that runs. */
export const FIRST_MODULE = `// ${OWN_NAMESPACE}:bridge/src/globals/core.ts`;

/**
 * ES modules are strict, and a CommonJS package may rely on not being. The bundler puts those packages before the first
 * module that it runs, so strict mode starts there. Each line stays where it is.
 */
export function withStrictModules(code: string): string {
  return code
    .replace(/^"use strict";/, '')
    .replace(`  ${FIRST_MODULE}\n`, '(() => { "use strict";\n')
    .replace(/^\}\)\(\);$/m, '})(); })();');
}

/**
 * The bundler's output, without indentation and its notes of paths. No literal in it spans lines.
 * @param keepsPlaces Leaves those in, so that the bundler's map still holds.
 */
export function splitLines(code: string, { sources, names, mappings }: SourceMap, keepsPlaces = false): Line[] {
  const segments = decode(mappings);
  return code.split('\n').flatMap((indented, index) => {
    const text = indented.trimStart();
    const isNote = text.startsWith('// ') && !segments[index]?.length && !/[@!]/.test(text.slice(0, 4));
    if (!text || isNote) return keepsPlaces ? { text: indented } : [];
    const column = indented.length - text.length;
    const onLine = segments[index] ?? [];
    const [, file, line = 0] = onLine.find(([start]) => start >= column) ?? onLine[0] ?? [];
    const path = file === undefined ? undefined : sources[file];
    const source =
      path && !path.startsWith(`${OWN_NAMESPACE}:`) ? { path: decodeURIComponent(path), line: line + 1 } : undefined;
    const originalName = (at: number) => names[onLine.find(([start]) => start === column + at)?.[4] ?? -1];
    const named = withClassName(text, originalName);
    return { text: keepsPlaces ? indented.slice(0, column) + named : named, source };
  });
}

/**
 * The bundler renames a class that mentions itself or has a namesake, and errors often take their name from their
 * class. Its own remedy, `keepNames`, would slow down every closure and private field for Safari 15.
 */
function withClassName(text: string, originalName: (column: number) => string | undefined): string {
  const [, variable, inner = variable] =
    /^(?:var|let|const) ([\w$]+) = class(?: (?!extends )([\w$]+))?(?: extends [\w$.]+)? \{$/.exec(text) ?? [];
  const name = variable && (originalName(text.indexOf(' ') + 1) ?? variable).replace(/^_(?=\p{Lu})/u, '');
  return name === inner
    ? text
    : `${text} static #koruName = Object.defineProperty(this, "name", { value: ${JSON.stringify(name)} });`;
}

/** A line that is longer than this holds data, and a regular expression could run out of stack on it. */
export function withoutLongData(line: string): string {
  return line.slice(0, 20_000);
}

export function inAscii(text: string): string {
  return text.replace(/[^\n\t -~]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`);
}

export function codeOf(lines: readonly Line[]): string {
  // A module that is evaluated lazily is a method, named after its path.
  const texts = lines.map(({ text }) => text.replace(/^"[^"]*(?=node_modules\/[^"]*"\([\w, ]*\) \{$)/, '"'));
  return inAscii(`${texts.join('\n')}\n`);
}

export function joinLines(lines: readonly Line[]): MappedCode {
  return { code: codeOf(lines), places: lines.map(({ source }, line) => ({ line, column: 0, source })) };
}

/** Only Koru's own code follows the mark, so no place moves. */
export function withDescription(script: string, description: string | undefined): string {
  const mark = '...koruApi';
  const at = script.lastIndexOf(mark);
  return description ? script.slice(0, at) + inAscii(description) + script.slice(at + mark.length) : script;
}

export function withLineTable({ code, places }: MappedCode): string {
  return `${inAscii(lineTable(places))}\n${code}`;
}
