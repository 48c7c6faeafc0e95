import { ts } from 'ts-morph';

/** An alias such as `z.infer<typeof user>`, whose name the checker may not record on the type. */
export function isComputedAlias(node: ts.Node): node is ts.TypeAliasDeclaration {
  return (
    ts.isTypeAliasDeclaration(node) &&
    !node.typeParameters &&
    !ts.isUnionTypeNode(node.type) &&
    !ts.isTypeLiteralNode(node.type)
  );
}
