import { ts } from 'ts-morph';
import { typeArgumentsOf } from './type-facts.js';

// The checker has no public call that applies type arguments, so it is handed a symbol like those that it instantiates
// itself. ts-morph fixes the version of TypeScript, and tests of inherited generics cover this.
interface Internals {
  createSymbol(flags: ts.SymbolFlags, name: string, checkFlags?: number): ts.Symbol & { links: object };
}

const INSTANTIATED = 1;
const ARRAY_MAPPER = 1;

/** Type parameters, each with what stands for it. */
export interface Mapping {
  readonly sources: readonly ts.Type[];
  readonly targets: readonly ts.Type[];
}

/** The type arguments of a class or an interface, for its parameters. */
export function mappingOf(checker: ts.TypeChecker, owner: ts.Type): Mapping {
  const targets = typeArgumentsOf(checker, owner);
  return { sources: targets.length ? ((owner as ts.TypeReference).target.typeParameters ?? []) : [], targets };
}

/** With the mapping of `Mid<Item>`, `Store<T[]>` is `Store<Item[]>`. */
export function instantiate(checker: ts.TypeChecker, written: ts.Type, mapping: Mapping): ts.Type {
  return checker.getTypeOfSymbol(instantiateSymbol(checker, holderOf(checker, 'written', written), mapping));
}

/** The signature for those type arguments. It has no type parameters left. */
export function instantiateSignature(checker: ts.TypeChecker, signature: ts.Signature, mapping: Mapping): ts.Signature {
  return Object.assign(Object.create(signature) as ts.Signature, {
    typeParameters: undefined,
    parameters: signature.parameters.map((parameter) => instantiateSymbol(checker, parameter, mapping)),
    getReturnType: () => instantiate(checker, signature.getReturnType(), mapping),
  });
}

/** `(...args: [a: A] | [a: A, b: B])` as the overloads for which it stands. Undefined for any other signature. */
export function overloadsOfRest(checker: ts.TypeChecker, signature: ts.Signature): ts.Signature[] | undefined {
  const rest = signature.parameters.at(-1);
  const { valueDeclaration } = rest ?? {};
  if (!rest || !valueDeclaration || !ts.isParameter(valueDeclaration) || !valueDeclaration.dotDotDotToken)
    return undefined;
  const type = checker.getTypeOfSymbol(rest);
  if (!type.isUnion() || !type.types.every((it) => checker.isTupleType(it))) return undefined;
  return type.types.map((tuple) => {
    const parameter = Object.assign(holderOf(checker, rest.name, tuple), { valueDeclaration });
    return Object.assign(Object.create(signature) as ts.Signature, {
      parameters: signature.parameters.with(-1, parameter),
      getReturnType: () => signature.getReturnType(),
    });
  });
}

function holderOf(checker: ts.TypeChecker, name: string, type: ts.Type): ts.Symbol {
  const holder = (checker as unknown as Internals).createSymbol(ts.SymbolFlags.Property, name);
  Object.assign(holder.links, { type });
  return holder;
}

function instantiateSymbol(checker: ts.TypeChecker, target: ts.Symbol, { sources, targets }: Mapping): ts.Symbol {
  if (!targets.length) return target;
  const symbol = (checker as unknown as Internals).createSymbol(target.flags, target.name, INSTANTIATED);
  // The checker would not instantiate a symbol's type a second time, so a fresh symbol holds that type.
  const holder = holderOf(checker, target.name, checker.getTypeOfSymbol(target));
  Object.assign(symbol.links, { target: holder, mapper: { kind: ARRAY_MAPPER, sources, targets } });
  return Object.assign(symbol, { declarations: target.declarations, valueDeclaration: target.valueDeclaration });
}

/** The constraint as it is declared. The checker's own call goes on to the constraints of what that names. */
export function declaredConstraint(parameter: ts.Type): ts.Type | undefined {
  return parameter.getConstraint() && (parameter as { constraint?: ts.Type }).constraint;
}
