import type { ts } from 'ts-morph';
import { primitiveOf } from '../classify/primitives.js';
import { liesIn, literalOf } from '../names/homes.js';
import { MOST_CROSSED } from '../source-problems.js';
import { intersectionMembers } from '../types/type-facts.js';
import { NoNativeForm, type Place } from './place.js';

// docs/types.md lists these limits. They do not restrict how many named types there are, or how those are connected.

/** How many steps a type may lie inside the last one that has a name. */
export const DEEPEST = 200;
/** How many types one that has a name may expand to, through generic and mapped types. */
export const MOST_NESTED = 5000;

export class PastLimit extends NoNativeForm {
  /** @param endsNest Whether the outermost field or parameter of the nest is left out, and not the innermost. */
  constructor(
    type: ts.Type,
    place: Place,
    advice: string,
    readonly endsNest = false,
  ) {
    super(type, place, advice);
  }
}

/** @throws PastLimit */
export function checkDepth(type: ts.Type, place: Place): void {
  if (place.depth - place.nest.depth <= DEEPEST) return;
  const advice = `It nests more than ${DEEPEST / 2} object types or ${DEEPEST} lists, or expands without end. Give an inner type a name, as an interface with fixed type arguments`;
  throw new PastLimit(type, place, advice);
}

/** Counts one more data type in the nest, unless the source spells it out, since those cannot multiply. @throws PastLimit */
export function checkSize(type: ts.Type, place: Place): void {
  if (type.isUnionOrIntersection() ? !type.aliasTypeArguments : literalOf(type) || type.isLiteral()) return;
  if (++place.nest.size <= MOST_NESTED) return;
  const advice = `It expands to more than ${MOST_NESTED} types. Give an inner type a name, as an interface with fixed type arguments`;
  throw new PastLimit(type, place, advice, true);
}

/** @throws PastLimit */
export function checkCrossing(union: ts.Type, members: readonly ts.Type[], place: Place): void {
  const crossed = members.filter((it) => it.isIntersection() && !primitiveOf(it));
  // A long union that is intersected with one type, as in `Event & Stamped`, multiplies nothing.
  if (crossed.length <= Math.max(MOST_CROSSED, new Set(crossed.flatMap(intersectionMembers)).size)) return;
  const advice = `It crosses unions into ${crossed.length} cases, and the limit is ${MOST_CROSSED}. Put each union in a field of its own`;
  throw new PastLimit(union, place, advice);
}

/**
 * Whether a type without a name is one of a finite few, and so starts a nest of its own as a named type does. It is if
 * it is written elsewhere, as `components['schemas']['Order']` is, or if it is made from named types alone.
 */
export function startsNest(type: ts.Type, place: Place): boolean {
  const literal = literalOf(type);
  const isNamed = (it: ts.Type) => it.isClassOrInterface() || (it.aliasSymbol && !it.aliasTypeArguments);
  return literal ? !liesIn(literal, place.node) : (type.aliasTypeArguments?.every(isNamed) ?? false);
}

/** The failure of a type that cannot do without the parts that were left out. If that was for a limit, it goes on naming the limit. */
export function forLackOfParts(type: ts.Type, place: Place, advice: string): NoNativeForm {
  const { cause } = place.findings.findLast((it) => it.cause instanceof PastLimit) ?? {};
  return cause ? new PastLimit(type, place, cause.advice) : new NoNativeForm(type, place, advice);
}
