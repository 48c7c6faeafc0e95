export interface Source {
  readonly path: string;
  readonly line: number;
}

/** From this place of a script on, until the next, the code is from that source. Lines and columns count from 0. */
export interface SourcePosition {
  readonly line: number;
  readonly column: number;
  readonly source: Source | undefined;
}

/** A path that does not depend on where or how packages were installed. */
export function portablePath(path: string): string {
  return path.replace(/^.*(?=node_modules\/)/, '');
}

/**
 * The line that goes before a script, from which bridge/src/basics/stack.ts maps its stacks. Each run has two parts:
 *
 * - how many columns on it starts; or 0, how many lines on, and the column;
 * - twice the step of the source's line, plus 1 if that is not forwards; or 0, the file's number plus 1, and the line.
 */
export function lineTable(places: readonly SourcePosition[]): string {
  const files = new Map<string, number>();
  const numbers: number[] = [];
  let last = { line: -1, column: 0, file: -1, sourceLine: 0 };
  for (const { line, column, source } of places) {
    const path = source && portablePath(source.path);
    if (path && !files.has(path)) files.set(path, files.size);
    const [file, sourceLine] = [files.get(path ?? '') ?? -1, source?.line ?? 0];
    if (file === last.file && sourceLine === last.sourceLine) continue;
    if (line === last.line && column > last.column) numbers.push(column - last.column);
    else numbers.push(0, line - last.line, column);
    const step = sourceLine - last.sourceLine;
    if (file === last.file) numbers.push(step > 0 ? 2 * step : 1 - 2 * step);
    else numbers.push(0, file + 1, sourceLine);
    last = { line, column, file, sourceLine };
  }
  return `var koruLines = ${JSON.stringify({ files: [...files.keys()], runs: numbers.map(digits).join('') })};`;
}

/** The 57 characters from `#` to `[` end a number, and the 34 from `]` on lead to more of it. */
function digits(number: number): string {
  if (number < 57) return String.fromCharCode(35 + number);
  return String.fromCharCode(93 + ((number - 57) % 34)) + digits(Math.floor((number - 57) / 34));
}
