import { ts } from 'ts-morph';
import type { Literal } from '../../model/calls.js';
import type { Constant } from '../../model/native-type.js';
import type { Context } from '../context.js';

export const NIL = ts.TypeFlags.Null | ts.TypeFlags.Undefined | ts.TypeFlags.Void;

export function unionMembers(type: ts.Type): readonly ts.Type[] {
  return type.isUnion() ? type.types : [type];
}

export function admits(type: ts.Type, flags: ts.TypeFlags): boolean {
  return unionMembers(type).some((member) => member.flags & flags);
}

/** Whether a type has no value but `undefined`. */
export function isVoid(type: ts.Type): boolean {
  return unionMembers(type).every(({ flags }) => flags & (ts.TypeFlags.VoidLike | ts.TypeFlags.Never));
}

/** The type without `null` and `undefined`. Unlike the checker's own, this leaves `T` and `unknown` as they are. */
export function withoutNil(checker: ts.TypeChecker, type: ts.Type): ts.Type {
  if (!type.isUnion() || !admits(type, NIL)) return type;
  const [first, second] = type.types.filter((member) => !(member.flags & NIL));
  return first && !second ? first : checker.getNonNullableType(type);
}

export function hasObjectFlag(type: ts.Type, flag: ts.ObjectFlags): boolean {
  return Boolean(type.flags & ts.TypeFlags.Object && (type as ts.ObjectType).objectFlags & flag);
}

/** The type arguments of a class, an interface or a tuple, without the implicit `this`. */
export function typeArgumentsOf(checker: ts.TypeChecker, type: ts.Type): readonly ts.Type[] {
  if (!hasObjectFlag(type, ts.ObjectFlags.Reference)) return [];
  const reference = type as ts.TypeReference;
  return checker.getTypeArguments(reference).slice(0, reference.target.typeParameters?.length ?? 0);
}

/** Whether this is the `any` that the checker puts in place of what it could not resolve. */
export function isUnresolved(checker: ts.TypeChecker, type: ts.Type): boolean {
  const { intrinsicName } = type as { intrinsicName?: string };
  return type !== checker.getAnyType() && (intrinsicName === 'error' || intrinsicName === 'unresolved');
}

/** Whether a type is nothing but callable. */
export function isFunctionType(type: ts.Type): boolean {
  return (
    Boolean(type.flags & ts.TypeFlags.Object) && type.getCallSignatures().length > 0 && !type.getProperties().length
  );
}

/** Whether a member is there for the type checker or for the library itself, to judge by its name. */
export function isBrand(property: ts.Symbol): boolean {
  return isSymbolKeyed(property) || /^[$_~]/.test(property.name);
}

export function isSymbolKeyed(property: ts.Symbol): boolean {
  return (property.escapedName as string).startsWith('__@');
}

/** Whether the language hides a member from code outside its class. */
export function isPrivate(property: ts.Symbol): boolean {
  return (
    (property.escapedName as string).startsWith('__#') ||
    (property.declarations ?? []).some((node) => !ts.isSetAccessor(node) && isNonPublic(node))
  );
}

function isNonPublic(node: ts.Declaration): boolean {
  return Boolean(ts.getCombinedModifierFlags(node) & ts.ModifierFlags.NonPublicAccessibilityModifier);
}

/** The name that a declaration was given, which for a default export is not its symbol's. */
export function declaredName(symbol: ts.Symbol): string {
  const name = symbol.declarations?.[0] && ts.getNameOfDeclaration(symbol.declarations[0]);
  return name && ts.isIdentifier(name) ? name.text : symbol.name;
}

/** Whether the standard library or the user's own code declares this in the global scope. */
export function isGlobal(checker: ts.TypeChecker, symbol: ts.Symbol): boolean {
  const meaning = ts.SymbolFlags.Type | ts.SymbolFlags.Value | ts.SymbolFlags.Namespace;
  return checker.resolveName(symbol.name, undefined, meaning, false) === symbol;
}

/** Whether a type is `Error`, or inherits from it. */
export function isErrorType(context: Context, type: ts.Type): boolean {
  const stack = type.flags & ts.TypeFlags.Object ? type.getProperty('stack') : undefined;
  return context.isStandard(stack, 'stack');
}

export function areAlike(checker: ts.TypeChecker, a: ts.Type, b: ts.Type): boolean {
  return a === b || (checker.isTypeAssignableTo(a, b) && checker.isTypeAssignableTo(b, a));
}

/** The type annotation of a declaration. */
export function writtenType(node: ts.Node | undefined): ts.TypeNode | undefined {
  const type = (node as { type?: ts.Node } | undefined)?.type;
  return type && ts.isTypeNode(type) ? type : undefined;
}

export function isClassInstance(type: ts.Type): boolean {
  const isDeclared = hasObjectFlag(type, ts.ObjectFlags.ClassOrInterface | ts.ObjectFlags.Reference);
  return isDeclared && Boolean((type.getSymbol()?.flags ?? 0) & ts.SymbolFlags.Class);
}

/** The one value that a literal type has. */
export function literalValue(checker: ts.TypeChecker, type: ts.Type): Literal | undefined {
  if (type.isStringLiteral() || (type.isNumberLiteral() && Number.isFinite(type.value))) return type.value;
  return type.flags & ts.TypeFlags.BooleanLiteral ? checker.isTypeAssignableTo(type, checker.getTrueType()) : undefined;
}

/** The ways in which code outside a class can create it. */
export function publicConstructors(classType: ts.Type): readonly ts.Signature[] {
  if (isAbstract(classType.getSymbol()?.valueDeclaration)) return [];
  return classType.getConstructSignatures().filter(({ declaration }) => !declaration || !isNonPublic(declaration));
}

export function isAbstract(node: ts.Declaration | undefined): boolean {
  return node !== undefined && Boolean(ts.getCombinedModifierFlags(node) & ts.ModifierFlags.Abstract);
}

/** Whether code outside its class may assign to a property. */
export function isMutable(property: ts.Symbol): boolean {
  const { flags, declarations = [] } = property;
  const sets = (it: ts.Declaration) => ts.isSetAccessor(it) || ts.isAutoAccessorPropertyDeclaration(it);
  if (flags & ts.SymbolFlags.Accessor) return declarations.some((it) => sets(it) && !isNonPublic(it));
  if (!(flags & ts.SymbolFlags.Property)) return false;
  // What a mapped type or `as const` makes read-only has no modifier, only this flag of the checker's.
  const { checkFlags = 0 } = (property as { links?: { checkFlags?: number } }).links ?? {};
  const READONLY = 8;
  return (
    !(checkFlags & READONLY) && !declarations.some((it) => ts.getCombinedModifierFlags(it) & ts.ModifierFlags.Readonly)
  );
}

/** The property whose name is a well-known symbol, such as `iterator`. */
export function symbolProperty(type: ts.Type, name: string): ts.Symbol | undefined {
  return type.getProperties().find(({ escapedName }) => (escapedName as string).startsWith(`__@${name}@`));
}

export function intersectionMembers(type: ts.Type): readonly ts.Type[] {
  return type.isIntersection() ? type.types : [type];
}

export function isObjectType(type: ts.Type): boolean {
  return Boolean(type.flags & (ts.TypeFlags.Object | ts.TypeFlags.Intersection));
}

export function hasMethods(type: ts.Type): boolean {
  return type.getProperties().some(({ flags }) => flags & ts.SymbolFlags.Method);
}

export function isFixedTuple(checker: ts.TypeChecker, type: ts.Type): boolean {
  return (
    checker.isTupleType(type) && !((type as ts.TupleTypeReference).target.combinedFlags & ts.ElementFlags.Variable)
  );
}

/** The value of a property that can have only one. */
export function constantOf(checker: ts.TypeChecker, property: ts.Symbol): Constant['value'] | undefined {
  const type = checker.getTypeOfSymbol(property);
  return type.flags & ts.TypeFlags.Null ? null : literalValue(checker, type);
}

export function enumMemberOf(type: ts.Type): ts.EnumMember | undefined {
  const node = type.flags & ts.TypeFlags.EnumLiteral ? type.getSymbol()?.valueDeclaration : undefined;
  // The only member of an enum has the type of the enum itself.
  return node && (ts.isEnumDeclaration(node) ? node.members[0] : (node as ts.EnumMember));
}
