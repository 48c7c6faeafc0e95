import { ts } from 'ts-morph';
import { declaredConstraint, instantiate, instantiateSignature, type Mapping, mappingOf } from './instantiate.js';
import { isClassInstance, NIL, typeArgumentsOf, unionMembers } from './type-facts.js';

type Choice = (parameter: ts.Type, apply: (type: ts.Type | undefined) => ts.Type | undefined) => ts.Type | undefined;

/**
 * A generic function as native code calls it. Each type parameter is its constraint; else its default, if that is a
 * type in its own right; else `unknown`. A default that is worked out from other parameters means nothing without them.
 * A default of `never` switches something off, and so it stays, unless an argument must have that type.
 * @param given The type parameters that are settled already.
 */
export function eraseSignature(
  checker: ts.TypeChecker,
  signature: ts.Signature,
  given?: ReadonlyMap<ts.Type, ts.Type>,
): ts.Signature {
  if (!signature.typeParameters) return signature;
  const choice: Choice = (parameter, apply) => {
    const fallback = parameter.getDefault();
    const isArgument = (it: ts.Type): boolean =>
      unionMembers(it).some((member) =>
        checker.isArrayType(member) ? typeArgumentsOf(checker, member).some(isArgument) : member === parameter,
      );
    const isOff = parameter.symbol.declarations?.some(
      (it) => ts.isTypeParameterDeclaration(it) && !it.constraint && it.default?.kind === ts.SyntaxKind.NeverKeyword,
    );
    if (isOff && !signature.parameters.some((it) => isArgument(checker.getTypeOfSymbol(it)))) return fallback;
    return constraintOf(parameter, apply) ?? (apply(fallback) === fallback ? useful(fallback) : undefined);
  };
  const mapping = choose(checker, signature.typeParameters, choice, given);
  return instantiateSignature(checker, signature, mapping);
}

/** A generic class as it is without type arguments. */
export function withDefaultArguments(checker: ts.TypeChecker, type: ts.InterfaceType): ts.Type {
  const mapping = choose(checker, type.typeParameters ?? [], (parameter, apply) => {
    return useful(apply(parameter.getDefault())) ?? constraintOf(parameter, apply);
  });
  return instantiate(checker, type, mapping);
}

/** A generic class with its first type parameters. Each of the others is its default, else `any`. */
export function withFirstParameters(checker: ts.TypeChecker, type: ts.InterfaceType, count: number): ts.Type {
  const parameters = type.typeParameters ?? [];
  const mapping = choose(checker, parameters, (parameter, apply) =>
    parameters.indexOf(parameter) < count ? parameter : (apply(parameter.getDefault()) ?? checker.getAnyType()),
  );
  return instantiate(checker, type, mapping);
}

/** `Moment<true>` as `Moment<boolean>`, where that is the default: such a literal only narrows what the object gives. */
export function withoutNarrowing(checker: ts.TypeChecker, type: ts.Type): ts.Type {
  if (!isClassInstance(type)) return type;
  const { sources, targets } = mappingOf(checker, type);
  const widened = targets.map((argument, index) => {
    const fallback = sources[index]?.getDefault();
    const isNarrowed = fallback?.isUnion() && unionMembers(argument).every((it) => fallback.types.includes(it));
    return isNarrowed && unionMembers(argument).every((it) => it.flags & ts.TypeFlags.Literal) ? fallback : argument;
  });
  if (widened.every((it, index) => it === targets[index])) return type;
  return instantiate(checker, (type as ts.TypeReference).target, { sources, targets: widened as ts.Type[] });
}

/** The same generic class, interface or alias, with `any` for each argument. */
export function withAnyArguments(checker: ts.TypeChecker, declared: ts.Type, sources: readonly ts.Type[]): ts.Type {
  return instantiate(checker, declared, { sources, targets: sources.map(() => checker.getAnyType()) });
}

function choose(
  checker: ts.TypeChecker,
  sources: readonly ts.Type[],
  choice: Choice,
  given?: ReadonlyMap<ts.Type, ts.Type>,
): Mapping {
  let targets: ts.Type[] = sources.map((it) => given?.get(it) ?? checker.getUnknownType());
  for (const [index, parameter] of sources.entries()) {
    if (given?.has(parameter)) continue;
    const mapping = { sources, targets };
    const chosen = choice(parameter, (type) => type && instantiate(checker, type, mapping));
    if (chosen) targets = targets.with(index, chosen);
  }
  return { sources, targets };
}

function constraintOf(parameter: ts.Type, apply: Parameters<Choice>[1]): ts.Type | undefined {
  return useful(apply(declaredConstraint(parameter))) ?? useful(apply(parameter.getConstraint()));
}

function useful(type: ts.Type | undefined): ts.Type | undefined {
  return type && !(type.flags & (NIL | ts.TypeFlags.Never | ts.TypeFlags.Unknown)) ? type : undefined;
}
