import { Code, DiagnosticError, error } from '../diagnostics/diagnostic.js';

/**
 * Runs work in which TypeScript's own parser or checker may overflow the stack, as they do on some hundreds of nested
 * brackets. That becomes an error at the deepest bracket.
 * @param sources The files that may be to blame.
 */
export function guardingDepth<T>(sources: () => Iterable<{ fileName: string; text: string }>, work: () => T): T {
  try {
    return work();
  } catch (failure) {
    if (!/^RangeError: Maximum call stack/.test(String(failure))) throw failure;
    const [deepest] = [...sources()]
      .map((it) => ({ fileName: it.fileName, text: it.text, ...deepestIn(it.text) }))
      .sort((a, b) => b.depth - a.depth);
    const lines = deepest?.text.slice(0, deepest.at).split('\n') ?? [];
    const location = deepest && { file: deepest.fileName, line: lines.length, column: (lines.at(-1)?.length ?? 0) + 1 };
    const message = `The source nests too deeply for TypeScript to read: here it has ${deepest?.depth} levels of brackets. Koru's limit is 100 object types inside one another. Give the inner types names.`;
    throw new DiagnosticError(error(Code.TypeLimit, message, location));
  }
}

function deepestIn(text: string): { depth: number; at: number } {
  const deepest = { depth: 0, at: 0 };
  let depth = 0;
  for (const { 0: bracket, index } of text.matchAll(/[{[(}\])]/g)) {
    depth += '{[('.includes(bracket) ? 1 : -1;
    if (depth > deepest.depth) Object.assign(deepest, { depth, at: index });
  }
  return deepest;
}
