/** What one file has become in the bundler's output. */
export interface OutputPart {
  /** Relative to the module. It is empty for the bundler's own helpers. */
  readonly path: string;
  readonly text: string;
  /** Where the text starts in the output. */
  readonly start: number;
}

/** The bundler starts each file with its path, in a comment. Its own helpers come before the first. */
export function partsOf(code: string, isInput: (path: string) => boolean): OutputPart[] {
  // A pattern that began with the indentation would be tried on every line.
  const notes = [...code.matchAll(/\/\/ (.+)/g)].flatMap(({ 1: path = '', index }) => {
    const start = code.lastIndexOf('\n', index) + 1;
    return isInput(path) && /^ *$/.test(code.slice(start, index)) ? { path, start } : [];
  });
  const starts = [{ path: '', start: 0 }, ...notes];
  return starts.map(({ path, start }, at) => ({ path, start, text: code.slice(start, starts[at + 1]?.start) }));
}
