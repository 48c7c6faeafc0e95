import { ts } from 'ts-morph';
import { pascalCase } from '../../model/words.js';
import type { Context } from '../context.js';
import { hasObjectFlag, intersectionMembers, NIL } from '../types/type-facts.js';
import { joinPath } from './operations.js';
import type { TypeNames } from './type-names.js';

/** The braces that declare an object type without a name. An instance of a generic one has none of its own. */
export function literalOf(type: ts.Type): ts.Node | undefined {
  const isOwn = type.flags & ts.TypeFlags.Object && !hasObjectFlag(type, ts.ObjectFlags.Instantiated);
  const { flags = 0, declarations } = type.getSymbol() ?? {};
  return isOwn && flags & (ts.SymbolFlags.TypeLiteral | ts.SymbolFlags.ObjectLiteral) ? declarations?.[0] : undefined;
}

export function liesIn(inner: ts.Node, outer: ts.Node): boolean {
  return inner.pos >= outer.pos && inner.end <= outer.end && inner.getSourceFile() === outer.getSourceFile();
}

/**
 * The name of an object type that is written inside a named one, however the API reaches it: the type of `total` in
 * `interface Order { total: { cents: number } }` is `OrderTotal`.
 */
export function homeName(context: Context, names: TypeNames, type: ts.Type): string | undefined {
  const words: string[] = [];
  const isNil = (it: ts.TypeNode) => context.checker.getTypeFromTypeNode(it).flags & NIL;
  for (let node = literalOf(names.schemas.originalOf(type)); node; node = node.parent) {
    if (ts.isInterfaceDeclaration(node) || ts.isTypeAliasDeclaration(node) || ts.isClassDeclaration(node)) {
      const symbol = node.name && !node.typeParameters && words.length ? context.symbolAt(node.name) : undefined;
      return symbol && joinPath([pascalCase(names.nameOf(symbol).choices[0] ?? ''), ...words.reverse()], symbol.name);
    }
    if (ts.isPropertySignature(node) || ts.isPropertyDeclaration(node)) {
      const symbol = context.symbolAt(node.name);
      if (symbol && names.schemas.has(symbol))
        return pascalCase(names.nameOf(symbol).choices[0] ?? '') + words.reverse().join('');
      words.push(pascalCase(names.chosenName(symbol) ?? symbol?.name ?? ''));
    } else if (ts.isArrayTypeNode(node) || isArrayReference(context, node)) {
      words.push('Item');
    } else if (ts.isIndexSignatureDeclaration(node)) {
      words.push('Value');
    } else if (!(ts.isUnionTypeNode(node) ? node.types.filter((it) => !isNil(it)).length === 1 : addsNoWord(node))) {
      return undefined;
    }
  }
  return undefined;
}

/** The name of a schema's entry that a mapped type has changed, after both: `WritableOrder` for `Writable<Order>`. */
export function mappedName(names: TypeNames, type: ts.Type): string | undefined {
  const entry = names.schemas.sourceOf(type);
  const node = intersectionMembers(type).find((it) => it.getProperties().length)?.symbol?.declarations?.[0];
  const alias = entry && ts.findAncestor(node, ts.isTypeAliasDeclaration);
  return entry && alias && pascalCase(alias.name.text) + names.nameOf(entry).choices[0];
}

function isArrayReference(context: Context, node: ts.Node): boolean {
  return ts.isTypeReferenceNode(node) && context.isStandard(context.symbolAt(node.typeName), 'Array', 'ReadonlyArray');
}

function addsNoWord(node: ts.Node): boolean {
  return [ts.isTypeLiteralNode, ts.isIntersectionTypeNode, ts.isParenthesizedTypeNode, ts.isTypeOperatorNode].some(
    (is) => is(node),
  );
}
