import { ts } from 'ts-morph';
import { Code, type Diagnostic, warning } from '../../diagnostics/diagnostic.js';
import type { Api } from '../../model/api.js';
import { locationOf } from '../../project/locations.js';
import type { Context } from '../context.js';
import { findInSource } from './find.js';

/** A warning for the first test of whether each optional method is there, which Swift cannot answer by itself. */
export function presenceTestWarnings(context: Context, api: Api): Diagnostic[] {
  const names = new Set(
    api.wrappers
      .flatMap(({ wrapperInterface, members }) => (wrapperInterface ? members : []))
      .flatMap(({ optional, kind, sourceName }) => (optional && kind === 'method' ? sourceName : [])),
  );
  const nameIn = (node: ts.Node) => {
    if (ts.isPropertyAccessExpression(node)) return isTested(node) ? node.name.text : '';
    const isIn = ts.isBinaryExpression(node) && node.operatorToken.kind === ts.SyntaxKind.InKeyword;
    return isIn && ts.isStringLiteralLike(node.left) ? node.left.text : '';
  };
  const tests = findInSource(context, names, (node): node is ts.Node => names.has(nameIn(node)));
  return tests
    .filter((node) => names.delete(nameIn(node)))
    .map((node) => {
      const name = nameIn(node);
      const message = `Swift cannot tell whether a type leaves out the optional method ${name}, so TypeScript finds it there. Let such a type adopt KoruPartial, with koruOmitted = [${JSON.stringify(name)}].`;
      return warning(Code.ReleasedFormKept, message, locationOf(node));
    });
}

/** A mere guard, as in `if (plugin.onStart) plugin.onStart()`, does the same either way. */
function isTested(node: ts.Node): boolean {
  const { parent } = node;
  if (ts.isIfStatement(parent)) return parent.elseStatement !== undefined;
  if (ts.isBinaryExpression(parent))
    return ![ts.SyntaxKind.AmpersandAmpersandToken, ts.SyntaxKind.EqualsToken].includes(parent.operatorToken.kind);
  if (ts.isCallExpression(parent)) return parent.expression.getText() === 'Boolean';
  return [ts.isTypeOfExpression, ts.isPrefixUnaryExpression, ts.isConditionalExpression, ts.isArrowFunction].some(
    (is) => is(parent),
  );
}
