import { groupBy } from '../../basics/group-by.js';
import type { DataType } from '../../model/native-type.js';
import { compareText, type NameScope } from '../../model/words.js';
import { award, byLength } from '../names/award.js';
import { inUsualOrder } from '../names/descriptions.js';
import { distinctions, spelledOut } from '../names/distinctions.js';
import { Rank } from '../names/hint.js';
import { shortened } from '../names/length.js';
import { outlineOf } from '../native/found/entries.js';
import { type NamedType, tieOf } from './assemble.js';
import type { Draft, TypeFacts } from './facts.js';

/** A type without its name and the order of its cases. The order of fields counts, since Kotlin passes them by position. */
export function shapeOf(type: DataType): DataType {
  if (type.kind === 'struct') return { ...type, name: '' };
  return { ...type, name: '', cases: [...type.cases].sort((a, b) => inUsualOrder(a.name, b.name)) } as DataType;
}

/** Names each group of data types that are alike. The name of each other place where it stands becomes an alias. */
export function nameTypes({ types }: Draft, groups: readonly (readonly DataType[])[], scope: NameScope): NamedType[] {
  const factsOf = ({ name }: DataType) => types.get(name) as TypeFacts;
  const wantedBy = (type: DataType) => factsOf(type).choices[0] ?? '';
  // The state of `createStore<NotesState & Actions>()` in `notes` has the name and the fields of `NotesState`, and is that.
  const isState = ([first]: readonly DataType[]) =>
    first && factsOf(first).family === undefined && factsOf(first).rank === Rank.derived;
  const stateNames = new Set(groups.filter(isState).flat().map(wantedBy));
  const joined = groupBy(groups, ([first]) =>
    first && stateNames.has(wantedBy(first)) ? wantedBy(first) + outlineOf(shapeOf(first)) : first,
  );
  const wishes = [...joined.values()].map((parts) => {
    const group = parts.flat();
    const [first] = [...group].sort(
      (a, b) =>
        factsOf(a).rank - factsOf(b).rank || byLength(wantedBy(a), wantedBy(b)) || compareText(tieOf(a), tieOf(b)),
    ) as [DataType];
    const { choices, rank, family } = factsOf(first);
    const sorted = family === '' && first.kind === 'union' ? shapeOf(first) : undefined;
    const spelled = sorted && spelledOut(sorted);
    const own = spelled ? { type: sorted, choices: [spelled], rank: Rank.derived } : { type: first, choices, rank };
    return { ...own, group, choices: own.choices.map(shortened) };
  });

  const claims = [...groupBy(wishes, ({ choices }) => choices[0])].flatMap(([wanted, rivals]) => {
    const shapes = rivals.map(({ type }) => shapeOf(type));
    return rivals.map((wish, index) => {
      const shape = shapes[index] as DataType;
      const longer = rivals.length > 1 ? distinctions(shape, shapes).map((it) => shortened(wanted + it)) : [];
      return { ...wish, choices: [...wish.choices, ...longer], tie: () => tieOf(shape) };
    });
  });
  const names = award(claims, scope);

  // These come last, so that no alias takes what a type wanted. A place that several types have names none of them.
  const placesOf = (type: DataType) => (factsOf(type).family === '' ? [wantedBy(type), ...factsOf(type).places] : []);
  const places = claims.map(({ group }) => [...new Set(group.flatMap(placesOf).map(shortened))].sort(compareText));
  const uses = groupBy(places.flat(), (it) => it);
  return claims.map((claim, index) => {
    const aliases = places[index]
      ?.filter((it) => uses.get(it)?.length === 1 && !scope.has(it))
      .map((name) => ({ name }));
    const type = { ...claim.type, name: names.get(claim) as string, ...(aliases?.length && { aliases }) };
    return { type, drafts: claim.group.map(({ name }) => name) };
  });
}
