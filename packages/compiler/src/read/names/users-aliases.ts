import { ts } from 'ts-morph';
import type { Context } from '../context.js';
import { withoutNil } from '../types/type-facts.js';

export interface UsersAlias {
  readonly node: ts.TypeAliasDeclaration;
  readonly symbol: ts.Symbol;
  /** What it stands for, without `null` and `undefined`. */
  readonly type: ts.Type;
}

/** The type aliases at the top of the user's files that pass a test. */
export function usersAliases(context: Context, test: (node: ts.TypeAliasDeclaration) => boolean): UsersAlias[] {
  const { checker, userFiles } = context;
  const nodes = userFiles.flatMap(({ statements }) => statements.filter(ts.isTypeAliasDeclaration).filter(test));
  return nodes.flatMap((node) => {
    const symbol = context.symbolAt(node.name);
    return symbol ? [{ node, symbol, type: withoutNil(checker, checker.getDeclaredTypeOfSymbol(symbol)) }] : [];
  });
}
