import type { CaseSchema, Literal, TypeSchema } from '../../../../bridge/src/api/schema.js';
import { groupBy } from '../../basics/group-by.js';
import { misfit } from '../finding.js';
import { type Comparison, refuseTypes, type Spot } from './comparison.js';
import { firstThatHolds, Ledger, type Trial } from './inquiry.js';
import { mostAlikeFirst, type Rival } from './likeness.js';
import { propertiesOf, takesNothing } from './shapes.js';
import { casesIn, is, kindOf, type Of, type Part, type Side } from './side.js';

interface Case extends Rival {
  readonly part: Part;
  /** What kind of JavaScript value it is. Undefined if it may be of several. */
  readonly sort: string | undefined;
  readonly constants: ReadonlyMap<string, Literal | null>;
}

type Match = Trial<Case, Part> & { readonly sent: Case };

/** The kinds of type that may take values of another kind. */
const SORTS: Record<string, string> = {
  int: 'number',
  set: 'array',
  Iterable: 'array',
  typedError: 'error',
  File: 'Blob',
};

function casesOf(side: Side, parts: readonly Part[]): Case[] {
  return parts.map((part, place) => {
    const shape = side.shapeOf(part);
    const kind = shape ? (shape.tuple ? 'tuple' : 'shape') : is(part, 'literal') ? typeof part.value : kindOf(part);
    const sort = kind === 'data' || kind === 'json' ? undefined : (SORTS[kind] ?? kind);
    return { side, part, place, sort, types: [part], constants: new Map(shape?.constants) };
  });
}

/** From a look at their tops, whether one value could be of both. */
function mayMeet(a: Case, b: Case): boolean {
  if (a.sort && b.sort && a.sort !== b.sort) return false;
  if (is(a.part, 'literal') && is(b.part, 'literal')) return a.part.value === b.part.value;
  for (const [name, value] of a.constants) if (b.constants.has(name) && b.constants.get(name) !== value) return false;
  return true;
}

function literalsIn(parts: readonly Part[]): Set<Literal> {
  return new Set(parts.flatMap((it) => (is(it, 'literal') ? [it.value] : [])));
}

/** Whether the receiver lists each value of the case. This spares a large enum the search among its cases. */
function isListed(part: Part, literals: ReadonlySet<Literal>): boolean {
  return is(part, 'literal')
    ? literals.has(part.value)
    : part === 'boolean' && literals.has(true) && literals.has(false);
}

/** The types of the other values that an open enum takes. */
function rawTypesOf(choice: Of<'enum' | 'union'> | undefined): TypeSchema[] {
  const open = choice && 'values' in choice ? choice.open : undefined;
  return open === 'json' ? ['string', 'number', 'boolean'] : open ? [open] : [];
}

function isOpenUnion(choice: Of<'enum' | 'union'> | undefined): choice is Of<'union'> {
  return choice !== undefined && 'cases' in choice && choice.cases.at(-1)?.kind === 'unknown';
}

/** Compares an old enum or union with any of today's types. */
export function fitChoice(sides: Comparison, old: Of<'enum' | 'union'>, today: Part, spot: Spot): typeof old {
  const [parts, now] = [casesIn(old), sides.today.choiceOf(today)];
  const union = 'cases' in old ? old : undefined;
  const fitted =
    spot.way === 'in'
      ? fitCasesIn(sides, parts, today, spot)
      : fitCasesOut(sides, [...parts, ...rawTypesOf(old)], today, spot, union);
  if (spot.way === 'in' && !takesUnknownOf(sides, old, today))
    spot.ledger.refuse(spot.subject, 'it is open in the app, which may send a case that the code does not take');
  if (!union) return old;

  const cases = union.cases.map((it, index): CaseSchema => {
    const part = fitted[index] as Part;
    return it.kind === 'value' ? { ...it, type: part as TypeSchema } : it.kind === 'shape' ? (part as typeof it) : it;
  });
  // The bridge must know today's cases that have no native form, or one of them could pass for an old case.
  const { refuses, tag: todaysTag } = now && 'cases' in now ? now : { refuses: undefined, tag: undefined };
  const leftOut = todaysTag?.name === union.tag?.name ? todaysTag?.leftOut : union.tag?.leftOut;
  return { ...union, cases, refuses, tag: union.tag && { ...union.tag, leftOut } };
}

function takesUnknownOf(sides: Comparison, old: Of<'enum' | 'union'>, today: Part): boolean {
  const now = sides.today.choiceOf(today);
  if (isOpenUnion(old)) return isOpenUnion(now) && now.tag?.name === old.tag?.name;
  const inner = now ? casesIn(now).flatMap((it) => rawTypesOf(sides.today.choiceOf(it))) : [];
  const taken = [...sides.today.casesOf(today), ...rawTypesOf(now), ...inner];
  return rawTypesOf(old).every((raw) => taken.includes(raw) || (raw === 'int' && taken.includes('number')));
}

/** Each old case must be a value of one of today's. Gives the old cases as the bundle must describe them. */
export function fitCasesIn(sides: Comparison, olds: readonly Part[], today: Part, spot: Spot): Part[] {
  const parts = sides.today.casesOf(today);
  const [taken, literals] = [casesOf(sides.today, parts), literalsIn(parts)];
  return casesOf(sides.old, olds).map((sent) => {
    if (isListed(sent.part, literals)) return sent.part;
    if (sides.old.choiceOf(sent.part)) return sides.fit(sent.part, today, spot);
    const possible = taken.filter((it) => mayMeet(sent, it));
    // A constant that the app does not know can be supplied only where it chooses nothing.
    const shape = sides.old.shapeOf(sent.part);
    const known = shape && propertiesOf(shape);
    const isPlain = ({ constants }: Case) => [...constants.keys()].every((name) => known?.has(name));
    const isSure = (it: Case) =>
      possible.length === 1 &&
      ([...it.constants.keys()].some((name) => sent.constants.has(name)) ||
        taken.every((other) => other === it || other.sort !== it.sort));
    const candidates = possible.filter((it) => isPlain(it) || isSure(it));
    const trial = firstThatHolds(mostAlikeFirst(sent, candidates), ({ part }, ledger) =>
      sides.fit(sent.part, part, { ...spot, ledger }),
    );
    if (trial) spot.ledger.absorb(trial.ledger);
    else refuseTypes(sides, sent.part, today, spot);
    return trial?.result ?? sent.part;
  });
}

/** Each of today's cases must be a value of one old case, and must not pass for another. */
export function fitCasesOut(
  sides: Comparison,
  olds: readonly Part[],
  today: Part,
  spot: Spot,
  union?: Of<'union'>,
): Part[] {
  const { subject, ledger } = spot;
  const [taken, literals] = [casesOf(sides.old, olds), literalsIn(olds)];
  const openTag = isOpenUnion(union) ? union.tag?.name : undefined;
  const knownTags = new Set(union?.tag?.values.flat());
  const matches = casesOf(sides.today, sides.today.casesOf(today)).flatMap((sent): Match[] => {
    if (isListed(sent.part, literals)) return [];
    const text = () => sides.today.text(sent.part);
    const tags = openTag === undefined ? [] : sides.today.tagsOf(sent.part, openTag);
    const newTags = tags.filter((it) => !knownTags.has(it));
    if (union && newTags.length) {
      if (!sides.today.isJson(sent.part) || !newTags.every((it) => isUnknownTag(sides, union, it)))
        ledger.refuse(subject, `the case ${text()} is new, and the app's unknown case cannot carry it as JSON`);
      if (newTags.length === tags.length) return [];
    }
    const candidates = taken.filter((it) => mayMeet(sent, it));
    const trial = firstThatHolds(mostAlikeFirst(sent, candidates), ({ part }, own) =>
      sides.fit(part, sent.part, { ...spot, ledger: own }),
    );
    const { part } = sent;
    // An open union takes another literal of a type of which it has some.
    const isUnknown =
      isOpenUnion(union) &&
      is(part, 'literal') &&
      [...literals].some((it) => typeof it === typeof part.value) &&
      isUnknownTag(sides, union, part.value);
    if (isUnknown && !trial?.ledger.holds) return [];
    if (trial && (trial.ledger.holds || !is(part, 'literal'))) return [{ ...trial, sent }];
    ledger.refuse(subject, `the code may now send ${text()}, for which the app has no case`);
    return [];
  });
  for (const match of matches) ledger.absorb(match.ledger);

  const byOldCase = groupBy(matches, ({ candidate }) => candidate);
  for (const [old, sharing] of union ? byOldCase : []) {
    for (const match of sharing) refuseDisguise(sides, match, taken, spot);
    if (sharing.length > 1) refuseSharing(sides, old, sharing, union?.tag?.name, spot);
  }
  return taken.map((it) => {
    const [only, other] = byOldCase.get(it) ?? [];
    return only && !other ? only.result : it.part;
  });
}

function isUnknownTag(sides: Comparison, { cases }: Of<'union'>, value: Literal): boolean {
  const [unknown, ledger] = [cases.at(-1), new Ledger()];
  if (unknown?.kind === 'unknown')
    sides.fit(unknown.tag, { kind: 'literal', value }, { way: 'out', subject: '', ledger });
  return ledger.holds;
}

/** Of several cases that would cross as one, those are refused that the app could not tell from it. */
function refuseSharing(sides: Comparison, old: Case, sharing: Match[], tag: string | undefined, spot: Spot): void {
  const [heir] = mostAlikeFirst(
    old,
    sharing.map(({ sent }) => sent),
  ) as [Case];
  const tagsOf = ({ side, part }: Case) => (tag === undefined ? [] : side.tagsOf(part, tag));
  for (const { sent, ledger } of sharing.filter((it) => it.sent !== heir)) {
    const why = `the case ${sides.today.text(sent.part)} is new, and would pass for ${sides.old.text(old.part)}`;
    const [tags, refusal] = [tagsOf(sent), misfit(spot.subject, why)];
    const isStranger =
      is(sent.part, 'object') && is(heir.part, 'object') && !sides.today.isBelow(sent.part.index, heir.part.index);
    const isNewTag = tags.length > 0 && tags.every((it) => !tagsOf(old).includes(it));
    const isToldByTag = tags.length > 0 && tags.every((it) => !tagsOf(heir).includes(it));
    const hasNewConstant = [...sent.constants].some(
      ([name, value]) => heir.constants.get(name) !== value && !knows(old, name),
    );
    if (isStranger || isNewTag || (hasNewConstant && !isToldByTag)) spot.ledger.findings.push(refusal);
    else if (!isToldByTag) spot.ledger.ifDropped.push([ledger, refusal]);
  }
}

function knows({ side, part }: Case, name: string): boolean {
  const shape = side.shapeOf(part);
  return shape !== undefined && propertiesOf(shape).has(name);
}

/** The bridge chooses the case that loses the least, so a new field can turn a value into another case. */
function refuseDisguise(sides: Comparison, { sent, candidate }: Match, taken: readonly Case[], spot: Spot): void {
  const shape = sides.today.shapeOf(sent.part);
  if (!shape || !sides.old.shapeOf(candidate.part)) return;
  const has = propertiesOf(shape);
  const added = [...has.keys()].filter((name) => !knows(candidate, name));
  if (!added.length) return;
  const text = sides.today.text(sent.part);
  if (shape.tuple) return spot.ledger.refuse(spot.subject, `the case ${text} is longer than the app's`);
  const sortOf = (side: Side, type: Part) => casesOf(side, [is(type, 'optional') ? type.of : type])[0] as Case;
  const mayHold = (old: Part, now: Part) => mayMeet(sortOf(sides.old, old), sortOf(sides.today, now));
  const rival = taken.find((it) => {
    const { part } = it;
    if (is(part, 'record')) return [...has.values()].every((now) => takesNothing(now) || mayHold(part.value, now));
    const other = it !== candidate && mayMeet(sent, it) ? sides.old.shapeOf(part) : undefined;
    if (!other || !added.some((name) => knows(it, name))) return false;
    return [...propertiesOf(other)].every(([name, type]) => {
      const now = has.get(name);
      return takesNothing(type) || (now !== undefined && mayHold(type, now));
    });
  });
  if (rival) spot.ledger.refuse(spot.subject, `the case ${text} could now pass for ${sides.old.text(rival.part)}`);
}
