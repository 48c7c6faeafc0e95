import type { ts } from 'ts-morph';
import type { NativeType } from '../../model/native-type.js';
import type { ClassExport } from '../../model/ts-type.js';
import type { Subject } from '../annotations/subjects.js';
import { optional } from '../classify/primitives.js';
import { type Classified, classifyResult, hidesPromise, isBuilder } from '../classify/result-kinds.js';
import type { Context } from '../context.js';
import type { Hint } from '../names/hint.js';
import { readResultType } from '../native/functions.js';
import type { NativeTypes } from '../native/native-types.js';
import { asDeclared } from '../native/numbers.js';
import { type Place, type Site, startAt } from '../native/place.js';
import { readSite, type SiteReading } from '../native/sites.js';
import { labelOfWrapper } from '../native/store-names.js';
import { eraseSignature, withDefaultArguments } from '../types/erasure.js';
import { overloadsOfRest } from '../types/instantiate.js';
import type { Origins } from '../types/origins.js';
import { isBrand, isFunctionType } from '../types/type-facts.js';

/** The choices about members and signatures that an older edition makes in another way. */
export interface MemberRules {
  /** The rules for what has this annotation, or for an error class that a `@throws` names. */
  forAnnotated(annotated: { readonly node: ts.Declaration } & Partial<Subject>): MemberRules;
  /** The rules for a static member that is declared at this node. */
  forStatic(context: Context, node: ts.Node): MemberRules;
  /** See `readSite`. `read` is told by which rules to read. */
  readSite<T>(
    native: NativeTypes,
    site: Site,
    what: string | undefined,
    read: (place: Place, rules: MemberRules) => T,
    typesIn: (value: T) => readonly NativeType[],
  ): SiteReading<T> | undefined;
  /** What the names of the unnamed types in a wrapper's members start with. */
  labelOf(native: NativeTypes, type: ts.Type, site: Site, isStatic: boolean): Hint;
  /** A generic class as native code can create it, without type arguments. */
  plainUseOf(checker: ts.TypeChecker, type: ts.InterfaceType): ts.Type;
  /** Whether a property of this type is a method of its wrapper. */
  isMethod(type: ts.Type): boolean;
  /** Whether an object that can be called has `invoke`, and one that can be awaited has `await` in place of `then`. */
  readonly hasRoles: boolean;
  /** Whether a TypeScript wrapper's call of a library's method goes past the type checker, which might not follow it. */
  readonly distrustsLibraries: boolean;
  /** The overloads that native code has for a signature, if it stands for several. */
  overloadsOf(checker: ts.TypeChecker, signature: ts.Signature): ts.Signature[] | undefined;
  /** Whether native code has a member for each key that chooses a type. */
  readonly splitsByKey: boolean;
  /** A generic signature as native code calls it. */
  erase(checker: ts.TypeChecker, signature: ts.Signature): ts.Signature;
  classify(context: Context, type: ts.Type): Classified;
  hidesPromise(context: Context, signature: ts.Signature): boolean;
  /** Whether a result that can be awaited is given as an object, so that its methods can be chained first. */
  keepsBuilder(context: Context, type: ts.Type): boolean;
  /** The field for lack of which native code could not pass a parameter of this type, which is then left out. */
  lacking(native: NativeTypes, type: NativeType): string | undefined;
  /** How the bundle gets a library's error class that a `@throws` names. Without one, it has no native type. */
  libraryError(origins: Origins, symbol: ts.Symbol): ClassExport | undefined;
  /** Whether a `@throws` gives a native type to a class that its file does not import. */
  readonly findsUnimportedErrors: boolean;
  /** The form of a field of a library's error class. Clients pass a server's JSON off as such a class, so it is optional. */
  libraryErrorField(type: NativeType): NativeType;
  /** Further ways to a member, each under its own name, and with the rules by which its signatures are read again. */
  twinsOf(context: Context, name: string, results: readonly ts.Type[]): { name: string; rules: MemberRules }[];
}

export const MEMBER_RULES: MemberRules = {
  forAnnotated: () => MEMBER_RULES,
  forStatic: () => MEMBER_RULES,
  readSite: (native, site, what, read, typesIn) =>
    readSite(native, startAt(site), what, (place) => read(place, MEMBER_RULES), typesIn),
  labelOf: (native, type, site) => labelOfWrapper(native, type, site.hint),
  plainUseOf: withDefaultArguments,
  isMethod: (type) =>
    isFunctionType(type) ||
    (!type.isUnion() && type.getCallSignatures().length > 0 && type.getProperties().every(isBrand)),
  hasRoles: true,
  distrustsLibraries: true,
  overloadsOf: overloadsOfRest,
  splitsByKey: true,
  erase: eraseSignature,
  classify: classifyResult,
  hidesPromise,
  keepsBuilder: isBuilder,
  lacking: (native, type) => native.dataTypes.lacking(type),
  libraryError: (origins, symbol) => origins.classExport(symbol),
  findsUnimportedErrors: true,
  libraryErrorField: (type) => (type.kind === 'optional' ? type : optional(type, 'undefined')),
  twinsOf: () => [],
};

/** Reads a site that is one type, such as the field of an error. */
export function readLoneType(native: NativeTypes, type: ts.Type, site: Site, rules: MemberRules, what?: string) {
  const read = (place: Place) => asDeclared(native, readResultType(native, type, place), site.node, place);
  return rules.readSite(native, site, what, read, (it) => [it])?.value;
}
