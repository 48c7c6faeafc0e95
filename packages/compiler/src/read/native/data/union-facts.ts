import { ts } from 'ts-morph';
import type { Constant } from '../../../model/native-type.js';
import { pascalCase } from '../../../model/words.js';
import { primitiveOf } from '../../classify/primitives.js';
import { isObjectType, isSymbolKeyed, literalValue, NIL, unionMembers } from '../../types/type-facts.js';
import { inside, type Place } from '../place.js';
import type { Forms } from '../rule.js';

// What only the checker knows about the cases of a union, and their native forms do not show.

const NO_VALUE = NIL | ts.TypeFlags.Never;

/** The properties that every member has, if each is an object with named properties. */
export function commonProperties({ context: { checker } }: Forms, union: ts.Type): ts.Symbol[] {
  const members = unionMembers(union);
  if (!members.every((it) => hasNamedProperties(checker, it))) return [];
  return union.getProperties().filter((it) => !isSymbolKeyed(it) && members.every((type) => type.getProperty(it.name)));
}

/** Those of the properties that can hold no value in this member, and so are no fields of it. */
export function absentIn({ context: { checker } }: Forms, member: ts.Type, common: readonly ts.Symbol[]) {
  const isAbsent = (type: ts.Type) => !(type.flags & ts.TypeFlags.Null) && !valuesOf(type).length;
  const names = common.map(({ name }) => name).filter((name) => isAbsent(typeIn(checker, member, name)));
  return names.length ? names.sort() : undefined;
}

/** The objects that have one tag each, if they are two or more and the others have several. No tag is in two. */
export function withOneTag(checker: ts.TypeChecker, members: readonly ts.Type[]): ts.Type[] | undefined {
  const objects = members.filter((it) => hasNamedProperties(checker, it));
  for (const { name } of objects[0]?.getProperties() ?? []) {
    if (!objects.every((it) => it.getProperty(name))) continue;
    const lists = objects.map((it) => unionMembers(typeIn(checker, it, name)));
    const tags = lists.flat().map((it) => (it.isLiteral() ? it.value : undefined));
    if (tags.includes(undefined) || new Set(tags).size < tags.length) continue;
    const singles = objects.filter((_, index) => lists[index]?.length === 1);
    if (singles.length === objects.length) return undefined;
    if (singles.length > 1) return singles;
  }
  return undefined;
}

/** @param leftOut The members that have no native form. */
export function factsOf(
  forms: Forms,
  union: ts.Type,
  common: readonly ts.Symbol[],
  leftOut: readonly ts.Type[],
  place: Place,
) {
  const { checker } = forms.context;
  const objects = unionMembers(union).filter((it) => hasNamedProperties(checker, it));
  const hasMethod = (type: ts.Type) =>
    type.getProperties().some((it) => checker.getTypeOfSymbol(it).getCallSignatures().length);
  const literals = objects.filter((it) => leftOut.includes(it)).flatMap((it) => literalsIn(checker, it));
  // The literals of a constant are only its values of today, and cross as plain strings and numbers.
  const enums = (place.isConstant ? [] : common).flatMap((it) => commonEnum(forms, objects, it, place) ?? []);
  return {
    leftOut: literals.length ? literals : undefined,
    hasMethods: (objects.length > 0 && objects.every(hasMethod)) || undefined,
    commonEnums: enums.length ? enums : undefined,
  };
}

/** The enum of a property that is made of strings or of an enum's members, unless one case has it whole already. */
function commonEnum(forms: Forms, members: readonly ts.Type[], property: ts.Symbol, place: Place) {
  const { checker } = forms.context;
  const { name } = property;
  const whole = checker.getTypeOfSymbol(property);
  const values = valuesOf(whole);
  const isCase = (it: ts.Type) => it.isStringLiteral() || (it.isLiteral() && it.flags & ts.TypeFlags.EnumLiteral);
  if (values.length < 2 || !values.every(isCase)) return undefined;
  if (members.some((it) => valuesOf(typeIn(checker, it, name)).length === values.length)) return undefined;
  // The union of an enum's members has no name, even if they are all there.
  const [base, other] = new Set(values.map((it) => checker.getBaseTypeOfLiteralType(it)));
  const named = base?.isUnion() && !other ? base : whole;
  // The cases are the enum of a tag already. A second one would merge with its twins, and then could not grow alone.
  const isTag = members.flatMap((it) => unionMembers(typeIn(checker, it, name))).length === values.length;
  if (isTag && !values.some(({ flags }) => flags & ts.TypeFlags.EnumLiteral)) return undefined;
  const type = forms.dataTypes.tryTo(() => forms.read(named, inside(place, pascalCase(name), `.${name}`)));
  return type && { sourceName: name, type: type.kind === 'optional' ? type.of : type };
}

function literalsIn(checker: ts.TypeChecker, member: ts.Type): Constant[] {
  return member.getProperties().flatMap((property) =>
    unionMembers(checker.getTypeOfSymbol(property)).flatMap((type) => {
      const value = literalValue(checker, type);
      return value === undefined || typeof value === 'boolean' ? [] : { name: property.name, value };
    }),
  );
}

function hasNamedProperties(checker: ts.TypeChecker, type: ts.Type): boolean {
  return isObjectType(type) && !primitiveOf(type) && !checker.isArrayLikeType(type);
}

function typeIn(checker: ts.TypeChecker, member: ts.Type, name: string): ts.Type {
  return checker.getTypeOfSymbol(member.getProperty(name) as ts.Symbol);
}

function valuesOf(type: ts.Type): ts.Type[] {
  return unionMembers(type).filter((it) => !(it.flags & NO_VALUE));
}
