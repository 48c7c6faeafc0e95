import { ts } from 'ts-morph';
import type { Context } from '../context.js';
import { enumMemberOf, literalValue, unionMembers } from '../types/type-facts.js';

/** The search for the list that a union was made from follows no more declarations than this. */
const MOST_DECLARATIONS = 30;

/** The checker sorts a union's members, but a list of cases reads best in its author's order. */
export function inWrittenOrder(checker: ts.TypeChecker, members: readonly ts.Type[], written: ts.Node | undefined) {
  const listed =
    written && ts.isUnionTypeNode(written)
      ? written.types.flatMap((node) => unionMembers(checker.getTypeFromTypeNode(node)))
      : [];
  const order = new Map(listed.map((type, index) => [type, index] as const).reverse());
  const rank = (type: ts.Type) => order.get(type) ?? listed.length + (enumMemberOf(type)?.pos ?? 0);
  return [...members].sort((a, b) => rank(a) - rank(b));
}

/**
 * Orders literals as the list that they come from does, such as the array in `z.enum(['low', 'high'])`. That list is
 * the nearest that has them all, in `start` or in the declarations that it names. Undefined if there is none.
 */
export function inListedOrder(context: Context, members: readonly ts.Type[], start: ts.Node): ts.Type[] | undefined {
  const byValue = new Map<unknown, ts.Type>(members.map((it) => [literalValue(context.checker, it), it]));
  if (members.length < 2 || byValue.has(undefined) || members.some(enumMemberOf)) return undefined;
  const declarations = new Set([start]);
  const search = (node: ts.Node): ts.Type[] | undefined => {
    for (const list of listsOf(node).filter((it) => it.length >= members.length)) {
      const found = new Set(list.flatMap((it) => byValue.get(valueOf(it)) ?? []));
      if (found.size === members.length) return [...found];
    }
    const declaration = ts.isIdentifier(node) ? context.symbolAt(node)?.declarations?.[0] : undefined;
    const isFollowed = declaration && (ts.isVariableDeclaration(declaration) || ts.isTypeAliasDeclaration(declaration));
    if (isFollowed && declarations.size < MOST_DECLARATIONS && !context.isPlatform(declaration))
      declarations.add(declaration);
    return ts.isBlock(node) ? undefined : ts.forEachChild(node, search);
  };
  for (const declaration of declarations) {
    const found = search(declaration);
    if (found) return found;
  }
  return undefined;
}

function listsOf(node: ts.Node): (readonly (ts.Node | undefined)[])[] {
  if (ts.isUnionTypeNode(node)) return [node.types];
  if (ts.isArrayLiteralExpression(node) || ts.isTupleTypeNode(node)) return [node.elements];
  if (ts.isTypeLiteralNode(node)) {
    const properties = node.members.filter(ts.isPropertySignature);
    return [properties.map(({ type }) => type), properties.map(({ name }) => name)];
  }
  const properties = ts.isObjectLiteralExpression(node) ? node.properties.filter(ts.isPropertyAssignment) : [];
  return [properties.map(({ initializer }) => initializer), properties.map(({ name }) => name)];
}

function valueOf(node: ts.Node | undefined): string | number | undefined {
  const inner = node && ts.isLiteralTypeNode(node) ? node.literal : node;
  if (inner && (ts.isNumericLiteral(inner) || ts.isPrefixUnaryExpression(inner))) return Number(inner.getText());
  return inner && (ts.isStringLiteralLike(inner) || ts.isIdentifier(inner)) ? inner.text : undefined;
}
