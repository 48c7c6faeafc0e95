import { ts } from 'ts-morph';

/** Whether code is ready for this to throw: it is in a `try`, or it is a promise whose failure is handled at once. */
export function isAttempted(node: ts.Node): boolean {
  for (let inner = node; inner.parent && !ts.isFunctionLike(inner); inner = inner.parent) {
    const { parent } = inner;
    if (ts.isTryStatement(parent) && parent.tryBlock === inner && parent.catchClause) return true;
    if (ts.isPropertyAccessExpression(parent) && ts.isCallExpression(parent.parent)) {
      const { text } = parent.name;
      const isImport = ts.isCallExpression(node) && node.expression.kind === ts.SyntaxKind.ImportKeyword;
      if (isImport && (text === 'catch' || (text === 'then' && parent.parent.arguments.length > 1))) return true;
    }
  }
  return false;
}
