import { ts } from 'ts-morph';
import type { LiteralCase, UnionCase } from '../../../model/native-type.js';
import { lowerFirst, pascalCase } from '../../../model/words.js';
import { readDoc } from '../../docs.js';
import { label } from '../../names/type-names.js';
import { isObjectType, literalValue, unionMembers } from '../../types/type-facts.js';
import { primitiveOf } from '../primitives.js';
import type { Forms } from '../rule.js';
import { inside, NoNativeForm, type Place } from '../site.js';
import type { Body } from './entries.js';
import { constantOf, readShape } from './shapes.js';

export function readUnion(forms: Forms, union: ts.Type, place: Place): Body {
  const { checker } = forms.context;
  const members = inSourceOrder(checker, unionMembers(union), place.written);
  const hasBoolean = members.filter(({ flags }) => flags & ts.TypeFlags.BooleanLiteral).length === 2;
  const tag = findTag(
    checker,
    members.filter((it) => !primitiveOf(it)),
  );
  const cases = new Map<unknown, UnionCase>();

  for (const member of members) {
    const literal = hasBoolean && member.flags & ts.TypeFlags.BooleanLiteral ? undefined : literalCase(checker, member);
    if (literal) {
      if (!cases.has(JSON.stringify(literal.value))) cases.set(JSON.stringify(literal.value), literal);
      continue;
    }
    if (place.parameters.includes(member)) throw new NoNativeForm(union, place, 'Its cases depend on a type parameter');
    const tagged = tag === undefined || primitiveOf(member) ? undefined : tagName(checker, member, tag);
    if (isUnnamedShape(forms, member)) {
      const name = tagged ?? distinctiveName(checker, member, members);
      cases.set(member, {
        kind: 'shape',
        name,
        ...readShape(forms, member, inside(place, place.hint + pascalCase(name), '')),
      });
    } else {
      const type = forms.read(member, inside(place, `${place.hint}Value`, ''));
      cases.set(primitiveOf(member)?.kind ?? member, { kind: 'value', name: tagged ?? lowerFirst(label(type)), type });
    }
  }

  const all = [...cases.values()];
  if (all.filter((it) => it.kind === 'value' && it.type.kind === 'function').length > 1) {
    throw new NoNativeForm(
      union,
      place,
      'Functions cannot be told apart at run time. Put each in an object with a tag',
    );
  }
  return all.every((it) => it.kind === 'literal') ? { kind: 'enum', cases: all } : { kind: 'union', cases: all };
}

function literalCase(checker: ts.TypeChecker, type: ts.Type): LiteralCase | undefined {
  const value = literalValue(checker, type);
  if (value === undefined) return undefined;
  const node = enumMemberOf(type);
  return {
    kind: 'literal',
    name: node ? (ts.getNameOfDeclaration(node) as ts.Identifier).text : String(value),
    value,
    doc: readDoc(node),
  };
}

function enumMemberOf(type: ts.Type): ts.EnumMember | undefined {
  const node = type.flags & ts.TypeFlags.EnumLiteral ? type.getSymbol()?.valueDeclaration : undefined;
  // The only member of an enum has the type of the enum itself.
  return node && (ts.isEnumDeclaration(node) ? node.members[0] : (node as ts.EnumMember));
}

/** The checker sorts a union's members, but a list of cases reads best in its author's order. */
function inSourceOrder(
  checker: ts.TypeChecker,
  members: readonly ts.Type[],
  written: ts.TypeNode | undefined,
): ts.Type[] {
  const order =
    written && ts.isUnionTypeNode(written)
      ? written.types.flatMap((node) => unionMembers(checker.getTypeFromTypeNode(node)))
      : [];
  const rank = (type: ts.Type) =>
    order.includes(type) ? order.indexOf(type) : order.length + (enumMemberOf(type)?.pos ?? 0);
  return [...members].sort((a, b) => rank(a) - rank(b));
}

/** A property that has a different constant in each of the objects. */
function findTag(checker: ts.TypeChecker, objects: readonly ts.Type[]): string | undefined {
  const constant = (type: ts.Type, name: string) => {
    const property = type.getProperty(name);
    return property && constantOf(checker, property);
  };
  return objects[0]
    ?.getProperties()
    .map(({ name }) => name)
    .find((name) => {
      const values = new Set(objects.map((type) => constant(type, name)));
      return values.size === objects.length && !values.has(undefined) && !values.has(null);
    });
}

function tagName(checker: ts.TypeChecker, member: ts.Type, tag: string): string | undefined {
  const property = member.getProperty(tag);
  const literal = property && literalCase(checker, checker.getTypeOfSymbol(property));
  if (typeof literal?.value === 'boolean') return literal.value ? tag : `not${pascalCase(tag)}`;
  return literal && /^[\d-]/.test(literal.name) && typeof literal.value === 'number'
    ? tag + literal.name
    : literal?.name;
}

/** Names an object without a tag after what sets it apart: a constant, else a property that no other member has. */
function distinctiveName(checker: ts.TypeChecker, member: ts.Type, members: readonly ts.Type[]): string {
  const stored = (type: ts.Type) =>
    type.getProperties().filter((it) => !(checker.getTypeOfSymbol(it).flags & ts.TypeFlags.Undefined));
  const constant = stored(member)
    .map((it) => constantOf(checker, it))
    .find((it) => typeof it === 'string');
  if (constant !== undefined) return constant;
  if (checker.isTupleType(member)) return 'tuple';
  const elsewhere = new Set(
    members
      .filter((it) => it !== member && !primitiveOf(it))
      .flatMap(stored)
      .map(({ name }) => name),
  );
  return stored(member).find(({ name }) => !elsewhere.has(name))?.name ?? 'object';
}

/** Whether a member is an object type that only the union knows, and so needs no type of its own. */
function isUnnamedShape(forms: Forms, type: ts.Type): boolean {
  const isObject = isObjectType(type) && !primitiveOf(type);
  return isObject && !forms.builtIn(type) && !type.getCallSignatures().length && !forms.names.naming(type, type);
}
