import { ts } from 'ts-morph';
import type { UnionCase } from '../../../model/native-type.js';
import { primitiveOf } from '../../classify/primitives.js';
import { literalCase } from '../../names/case-names.js';
import { isObjectType, isPrivate, isSymbolKeyed, unionMembers } from '../../types/type-facts.js';
import type { Body } from '../found/entries.js';
import { checkCrossing, forLackOfParts } from '../limits.js';
import { shortText } from '../losses.js';
import { DependsOnParameter, inside, type Place } from '../place.js';
import type { Forms } from '../rule.js';
import { readShape } from './shapes.js';

export function readUnion(forms: Forms, union: ts.Type, place: Place): Body {
  const { checker } = forms.context;
  checkCrossing(union, unionMembers(union), place);
  const { members, isShape, hintOf, onCase, finish, facts } = forms.casesOf(union, place);
  const hasBoolean = members.filter(({ flags }) => flags & ts.TypeFlags.BooleanLiteral).length === 2;
  const cases = new Map<unknown, [ts.Type, UnionCase]>();
  const leftOut: ts.Type[] = [];

  const readCase = (member: ts.Type): UnionCase => {
    if (place.parameters.includes(member)) throw new DependsOnParameter(union, place);
    return isShape(member)
      ? { kind: 'shape', name: '', ...readShape(forms, member, inside(place, hintOf(member), '')) }
      : { kind: 'value', name: '', type: forms.read(member, inside(place, 'Value', '')) };
  };

  for (const member of members) {
    const literal = hasBoolean && member.flags & ts.TypeFlags.BooleanLiteral ? undefined : literalCase(checker, member);
    if (literal) {
      if (!cases.has(JSON.stringify(literal.value))) cases.set(JSON.stringify(literal.value), [member, literal]);
      continue;
    }
    const read = forms.readOrLose(place, `the case \`${shortText(checker, member)}\``, () => readCase(member));
    if (read) onCase?.(read);
    if (read) cases.set(primitiveOf(member)?.kind ?? member, [member, read]);
    else leftOut.push(member);
  }

  const all = finish([...cases.values()]);
  if (!all.length) throw forLackOfParts(union, place, 'None of its cases has one');
  if (all.every((it) => it.kind === 'literal')) return { kind: 'enum', cases: all };
  return { kind: 'union', cases: all, refuses: marksOf(leftOut, members, all), ...facts?.(leftOut) };
}

/**
 * The required properties of each object type that is left out, by which the bridge refuses such a value rather than
 * let it pass for another case. A type is listed only if each case that is kept lacks one of those properties.
 */
function marksOf(leftOut: readonly ts.Type[], members: readonly ts.Type[], cases: readonly UnionCase[]) {
  const takesObjects = (it: UnionCase) =>
    it.kind === 'shape' || (it.kind === 'value' && ['data', 'record', 'json', 'object'].includes(it.type.kind));
  if (!leftOut.length || !cases.some(takesObjects)) return undefined;
  const kept = members.filter((it) => !leftOut.includes(it) && isObjectType(it));
  const marks = leftOut
    .filter(isObjectType)
    .map((type) =>
      type
        .getProperties()
        .filter((it) => !(it.flags & ts.SymbolFlags.Optional) && !isSymbolKeyed(it) && !isPrivate(it)),
    )
    .map((properties) => properties.map(({ name }) => name))
    .filter((required) => kept.every((type) => required.some((name) => !type.getProperty(name))));
  return marks.length ? marks : undefined;
}

/** Whether a member is an object type that only the union knows, and so needs no type of its own. */
export function isUnnamedShape(forms: Forms, type: ts.Type): boolean {
  const isObject = isObjectType(type) && !primitiveOf(type);
  return isObject && (!forms.names.naming(type, type) || forms.states.isOfLibrary(type)) && forms.isPlain(type);
}
