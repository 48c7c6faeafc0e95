import { ts } from 'ts-morph';
import type { Member, Wrapper } from '../../model/api.js';
import { hasSignature } from '../../model/sides.js';
import type { Context } from '../context.js';
import { intersectionMembers, isClassInstance, isPrivate, typeArgumentsOf } from '../types/type-facts.js';
import type { Reader } from './reader.js';
import { allSupertypes } from './supertypes.js';
import type { ReadWrapper } from './wrappers.js';

/** The wrappers that one may extend or implement. */
export interface Kinship {
  /** The wrappers of what its type extends, nearest first. */
  readonly bases: readonly string[];
  /** The wrappers of what its type extends or implements. */
  readonly supertypes: readonly string[];
  /** True if the type has no annotation, and any object with its members would do, so that native code may implement it. */
  readonly isImplementable: boolean;
}

/** Call this once all wrappers have been read. */
export function kinshipOf(reader: Reader, { wrapper, type }: ReadWrapper): Kinship {
  const { context, declarations, native } = reader;
  const { checker } = context;
  const idsOf = (types: readonly ts.Type[]) =>
    types.flatMap((it) => {
      const annotated = declarations.known(it);
      const isGeneric = annotated?.form === 'type' && typeArgumentsOf(checker, it).length > 0;
      return (annotated && !isGeneric ? annotated.id : native.wrapperOf(it)) ?? [];
    });
  // A constant's wrapper is one of its type, if that has another.
  const above = (only?: ts.SyntaxKind) =>
    wrapper.value?.isData ? [] : [...(wrapper.value ? [type] : []), ...allSupertypes(checker, type, only)];
  const isAnnotatedType = wrapper.origin !== undefined && !wrapper.value;
  return {
    bases: idsOf(above(ts.SyntaxKind.ExtendsKeyword)),
    supertypes: idsOf(above()),
    isImplementable:
      !isAnnotatedType && !wrapper.value?.isData && isStructural(context, type) && hasAllRequired(wrapper),
  };
}

/** Whether any object with the members is one, unlike an instance of a class. */
function isStructural(context: Context, type: ts.Type): boolean {
  const isClass = (it: ts.Type) => isClassInstance(it) || context.isPlatform(it.getSymbol()?.valueDeclaration);
  const isCallable = type.getCallSignatures().length > 0 || type.getConstructSignatures().length > 0;
  return !isCallable && !intersectionMembers(type).some(isClass) && !type.getProperties().some(isPrivate);
}

function hasAllRequired({ members }: Wrapper): boolean {
  const isThere = ({ signatures }: Member) => signatures.some((it) => hasSignature('native', it));
  return members.every((it) => it.static || it.repeats || (!it.role && (it.optional || it.hasKeys || isThere(it))));
}
