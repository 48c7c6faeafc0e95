import { ts } from 'ts-morph';
import type { Context } from '../context.js';
import { eraseSignature } from '../types/erasure.js';
import { isClassInstance, isFunctionType, isObjectType, isPrivate, withoutNil } from '../types/type-facts.js';

/** What `ToNativeClass` or `ToNativeInterface` stands on. */
export interface Subject {
  /** `type` is a class or an interface, `alias` names an object type, and the others are constants. */
  readonly form: 'type' | 'alias' | 'class' | 'object' | 'data';
  /** The type of the instances, or of the constant. */
  readonly type: ts.Type;
  /** The type of the class itself, which has its constructors and static members. */
  readonly classType?: ts.Type;
}

/** Tells what an annotated symbol is. If it can have no wrapper, the result is a message that says why. */
export function subjectOf(context: Context, symbol: ts.Symbol, name: string): Subject | string {
  const { checker } = context;
  const value = symbol.flags & ts.SymbolFlags.Value ? checker.getTypeOfSymbol(symbol) : undefined;
  const [construct] = value?.getConstructSignatures() ?? [];
  const isInterface =
    symbol.flags & ts.SymbolFlags.Interface && (construct || !(symbol.flags & ts.SymbolFlags.Variable));
  if (symbol.flags & ts.SymbolFlags.Class || isInterface)
    return { form: 'type', type: checker.getDeclaredTypeOfSymbol(symbol), classType: construct && value };
  if (construct) return { form: 'class', type: eraseSignature(checker, construct).getReturnType(), classType: value };
  if (value && isFunctionType(value)) return `${name} is a function. Use ToNativeFunction.`;
  if (symbol.flags & ts.SymbolFlags.Enum) return `${name} is an enum, which needs no annotation. Remove it.`;
  if (value) return { form: hasBehaviour(context, value) ? 'object' : 'data', type: value };

  const type = checker.getDeclaredTypeOfSymbol(symbol);
  if (symbol.declarations?.some((it) => ts.isTypeAliasDeclaration(it) && it.typeParameters))
    return `${name} is a generic alias. Annotate an alias that gives it its type arguments.`;
  if (!isObjectType(type) || !type.getProperties().length || checker.isArrayLikeType(type))
    return `The annotation belongs on a class, an interface or an object type with members, and ${name} is none.`;
  const classType = isClassInstance(type) ? checker.getTypeOfSymbol(type.symbol) : undefined;
  return { form: 'alias', type, classType };
}

/** Whether a copy would be less than the value: it has functions or getters, beyond those of a date or a collection. */
function hasBehaviour(context: Context, type: ts.Type): boolean {
  const { checker } = context;
  if (!isObjectType(type) || checker.isArrayLikeType(type)) return false;
  if (isClassInstance(type)) return true;
  return type.getProperties().some((property) => {
    if (context.isPlatform(property.declarations?.[0]) || isPrivate(property)) return false;
    const isCallable = withoutNil(checker, checker.getTypeOfSymbol(property)).getCallSignatures().length > 0;
    return isCallable || Boolean(property.flags & ts.SymbolFlags.Accessor);
  });
}
