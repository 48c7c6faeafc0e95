import { isInNodeModules } from '../basics/paths.js';
import type { Line } from './script.js';

/** It starts with a call of a name or a method, and so is no function that an assignment would give a name. */
const RETURNS_CALL = /^return (?!(?:async|function)\b)(?=[\w$]+(?:\??\.#?[\w$]+)*(?:\?\.)?\()/;

/**
 * In JavaScriptCore, `return f()` replaces the caller's frame, so stacks lack it. An assignment keeps the frame. This
 * is only for a bundle that is made for debugging: it is larger, and a deep recursion may then run out of stack.
 */
export function withoutTailCalls(lines: readonly Line[]): Line[] {
  return lines.map((line, index) => {
    const { text, source } = line;
    // After `if (…)` or `else` without a brace, there is room for only one statement.
    const startsStatement = /[{};:]$/.test(lines[index - 1]?.text ?? '');
    if (!source || isInNodeModules(source.path) || !startsStatement) return line;
    return { source, text: text.replace(RETURNS_CALL, 'var koruResult; return koruResult = ') };
  });
}
