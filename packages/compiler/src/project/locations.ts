import { ts } from 'ts-morph';
import { type Code, type Diagnostic, error, type Location } from '../diagnostics/diagnostic.js';

export function locationAt(file: ts.SourceFile, start: number, length: number): Location {
  const { line, character } = ts.getLineAndCharacterOfPosition(file, start);
  const lineEnd = file.text.indexOf('\n', start);
  const text = file.text.slice(start - character, lineEnd < 0 ? undefined : lineEnd);
  return { file: file.fileName, line: line + 1, column: character + 1, excerpt: { text, length } };
}

/** Where a node is; for a declaration, where its name is. */
export function locationOf(node: ts.Node): Location {
  const isUse = ts.isExpression(node) && !ts.isFunctionLike(node);
  const target = (!isUse && ts.getNameOfDeclaration(node as ts.Declaration)) || node;
  return locationAt(target.getSourceFile(), target.getStart(), target.getWidth());
}

/** One of TypeScript's own diagnostics, followed by how to mend it. */
export function fromTypeScript(code: Code, diagnostic: ts.Diagnostic, mend: string): Diagnostic {
  const { file, start, length = 1, messageText } = diagnostic;
  const location = file && start !== undefined ? locationAt(file, start, length) : undefined;
  return error(code, `${ts.flattenDiagnosticMessageText(messageText, ' ')} ${mend}`, location);
}
