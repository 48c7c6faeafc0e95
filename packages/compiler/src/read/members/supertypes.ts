import { ts } from 'ts-morph';
import type { AnnotatedType, Declarations } from '../annotations/declarations.js';
import { instantiate, mappingOf } from '../types/instantiate.js';
import { typeArgumentsOf } from '../types/type-facts.js';

/** Only supertypes that go round in a circle, which is an error, are more. */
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

/** Those of them that have a wrapper interface. */
export function annotatedSupertypes(
  checker: ts.TypeChecker,
  declarations: Declarations,
  type: ts.Type,
): AnnotatedSupertype[] {
  return allSupertypes(checker, type).flatMap((supertype) => {
    const annotated = declarations.hasInterface(supertype.getSymbol()) && declarations.typeFor(supertype);
    return annotated ? [{ annotated, type: supertype }] : [];
  });
}

function directSupertypes(checker: ts.TypeChecker, type: ts.Type, only: ts.SyntaxKind | undefined): ts.Type[] {
  if (type.isIntersection()) return type.types;
  return (type.getSymbol()?.declarations ?? [])
    .flatMap((node) => (ts.isClassLike(node) || ts.isInterfaceDeclaration(node) ? (node.heritageClauses ?? []) : []))
    .flatMap((clause) => (clause.token === (only ?? clause.token) ? clause.types : []))
    .map((node) => instantiate(checker, checker.getTypeAtLocation(node), mappingOf(checker, type)))
    .flatMap((supertype) => (supertype.isIntersection() ? supertype.types : [supertype]));
}
