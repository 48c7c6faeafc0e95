import { ts } from 'ts-morph';
import type { Context } from '../context.js';
import { isMutable, withoutNil } from '../types/type-facts.js';
import { storeOf } from './stores.js';

/**
 * Whether a property holds one store for as long as its owner lives. The `readonly` of an interface or of a mapped type
 * does not show that, since it only forbids those who have that type to assign.
 */
export function holdsFixedStore(context: Context, owner: ts.Type, property: ts.Symbol): boolean {
  const { checker } = context;
  const ownerFlags = owner.getSymbol()?.flags ?? 0;
  const isField = (node: ts.Declaration) =>
    ownerFlags & ts.SymbolFlags.ObjectLiteral
      ? ts.isPropertyAssignment(node) || ts.isShorthandPropertyAssignment(node)
      : Boolean(ownerFlags & ts.SymbolFlags.Class) && isReadonlyField(node);
  if (isMutable(property) || !property.declarations?.every(isField)) return false;
  return storeOf(context, withoutNil(checker, checker.getTypeOfSymbol(property))) !== undefined;
}

/** What is only declared, as in a library's types, may be a getter. A decorator may make it one. */
export function isReadonlyField(node: ts.Declaration): boolean {
  if (!ts.isPropertyDeclaration(node) && !ts.isParameter(node)) return false;
  const flags = ts.getCombinedModifierFlags(node);
  const isAmbient = (it: ts.Node) =>
    ts.isSourceFile(it)
      ? it.isDeclarationFile
      : ts.canHaveModifiers(it) &&
        Boolean(ts.getModifiers(it)?.some(({ kind }) => kind === ts.SyntaxKind.DeclareKeyword));
  const isDecorated = ts.isPropertyDeclaration(node) && Boolean(ts.getDecorators(node)?.length);
  return Boolean(flags & ts.ModifierFlags.Readonly) && !isDecorated && !ts.findAncestor(node, isAmbient);
}
