import { ts } from 'ts-morph';
import type { AnnotatedType, Declarations } from '../annotations/declarations.js';
import { instantiate } from '../types/instantiate.js';

export interface AnnotatedSupertype {
  readonly annotated: AnnotatedType;
  /** With the type arguments that the subtype gives it. */
  readonly type: ts.Type;
}

/** Each type with a wrapper interface that `type` extends or implements, however far up. Nearest first. */
export function annotatedSupertypes(
  checker: ts.TypeChecker,
  declarations: Declarations,
  type: ts.Type,
): AnnotatedSupertype[] {
  const reached = new Map([[type.getSymbol(), type]]);
  for (const subtype of reached.values()) {
    for (const supertype of directSupertypes(checker, subtype)) {
      if (!reached.has(supertype.getSymbol())) reached.set(supertype.getSymbol(), supertype);
    }
  }
  return [...reached].slice(1).flatMap(([symbol, supertype]) => {
    const annotated = declarations.hasInterface(symbol) && declarations.typeFor(symbol);
    return annotated ? [{ annotated, type: supertype }] : [];
  });
}

function directSupertypes(checker: ts.TypeChecker, type: ts.Type): ts.Type[] {
  return (type.getSymbol()?.declarations ?? [])
    .flatMap((node) => (ts.isClassLike(node) || ts.isInterfaceDeclaration(node) ? (node.heritageClauses ?? []) : []))
    .flatMap((clause) => clause.types)
    .map((node) => instantiate(checker, checker.getTypeAtLocation(node), type))
    .flatMap((supertype) => (supertype.isIntersection() ? supertype.types : [supertype]));
}
