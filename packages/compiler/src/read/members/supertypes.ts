import { ts } from 'ts-morph';
import type { AnnotatedType, Declarations } from '../annotations/declarations.js';
import { instantiate, mappingOf } from '../types/instantiate.js';
import { typeArgumentsOf } from '../types/type-facts.js';

/** Ends the search where types extend each other in a circle, which TypeScript reports. */
const MOST_SUPERTYPES = 200;

export interface AnnotatedSupertype {
  readonly annotated: AnnotatedType;
  /** With the type arguments that the subtype gives it. */
  readonly type: ts.Type;
}

/** Each type that `type` extends or implements, however far up. Nearest first. */
export function allSupertypes(checker: ts.TypeChecker, type: ts.Type, only?: ts.SyntaxKind): ts.Type[] {
  const reached = [type];
  // A generic interface may be there twice, with other arguments: `implements Sink<number>, Sink<string>`.
  const covers = (known: ts.Type, next: ts.Type) =>
    known.getSymbol() === next.getSymbol() &&
    (known === type || !typeArgumentsOf(checker, next).length || checker.isTypeAssignableTo(known, next));
  for (const subtype of reached) {
    for (const supertype of directSupertypes(checker, subtype, only))
      if (reached.length < MOST_SUPERTYPES && !reached.some((it) => covers(it, supertype))) reached.push(supertype);
  }
  return reached.slice(1);
}

/**
 * The supertypes that have a wrapper interface.
 * @param id The wrapper that is being read. If it is a constant's, the constant's own type counts as a supertype.
 */
export function annotatedSupertypes(
  checker: ts.TypeChecker,
  declarations: Declarations,
  type: ts.Type,
  id: string,
): AnnotatedSupertype[] {
  const own = declarations.typeFor(type);
  const isOfConstant =
    own?.wrapperInterface && own.id !== id && declarations.types.some((it) => it.id === id && it.value);
  const above = allSupertypes(checker, type).flatMap((supertype) => {
    const annotated = declarations.hasInterface(supertype.getSymbol()) && declarations.typeFor(supertype);
    return annotated ? [{ annotated, type: supertype }] : [];
  });
  return isOfConstant ? [{ annotated: own, type }, ...above] : above;
}

function directSupertypes(checker: ts.TypeChecker, type: ts.Type, only: ts.SyntaxKind | undefined): ts.Type[] {
  if (type.isIntersection()) return type.types;
  return (type.getSymbol()?.declarations ?? [])
    .flatMap((node) => (ts.isClassLike(node) || ts.isInterfaceDeclaration(node) ? (node.heritageClauses ?? []) : []))
    .flatMap((clause) => (clause.token === (only ?? clause.token) ? clause.types : []))
    .map((node) => instantiate(checker, checker.getTypeAtLocation(node), mappingOf(checker, type)))
    .flatMap((supertype) => (supertype.isIntersection() ? supertype.types : [supertype]));
}
