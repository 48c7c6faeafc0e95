import { groupBy } from '../../../../basics/group-by.js';
import type { Alias, DataType } from '../../../../model/native-type.js';
import { compareText, type NameScope } from '../../../../model/words.js';
import { distinctions, spelledOut } from '../../../names/distinctions.js';
import { shortened } from '../../../names/length.js';
import type { NamedType } from '../../../settle/assemble.js';
import type { Draft } from '../../../settle/facts.js';
import type { FirstFacts } from './facts.js';

/**
 * Names each data type. One that was released keeps each name that it had, as an alias if need be.
 * @param scope Has those names already.
 */
export function nameTypes({ types }: Draft, merged: readonly (readonly DataType[])[], scope: NameScope): NamedType[] {
  const factsOf = ({ name }: DataType) => types.get(name) as FirstFacts;
  const isGood = (it: DataType) => factsOf(it).isReleased && !factsOf(it).wasPoor;
  // Released types go by name, since a reading of only some files must give the same.
  const byRank = (a: DataType, b: DataType) => {
    const [first, second] = [factsOf(a), factsOf(b)];
    const among = first.isReleased ? compareText(a.name, b.name) : first.order - second.order;
    return +isGood(b) - +isGood(a) || +second.isReleased - +first.isReleased || among;
  };
  const groups = merged
    .map((group) => [...group].sort(byRank))
    .map((group) => ({ first: group[0] as DataType, group }))
    .sort((a, b) => byRank(a.first, b.first));
  const rivals = groupBy(
    groups.map(({ first }) => first),
    (it) => factsOf(it).choices[0],
  );

  const named = groups.map(({ first, group }) => {
    const { family, isReleased, wasPoor } = factsOf(first);
    const [best = '', ...others] = factsOf(first).choices;
    const names = [shortened(best), ...others.map(shortened)] as const;
    // Kotlin cannot name a union's cases through an alias.
    const stays = isReleased && (!wasPoor || family === undefined || first.kind === 'union');
    const [wanted] = names;
    const endings = stays || !scope.has(wanted) ? [] : distinctions(first, rivals.get(wanted) ?? []);
    const spelled = family === '' && !isReleased ? spelledOut(first) : undefined;
    const candidates: [string, ...string[]] = [...names, ...endings.map((it) => shortened(wanted + it))];
    let name = first.name;
    if (spelled !== undefined && spelled === shortened(spelled) && !scope.has(spelled)) name = scope.claim(spelled);
    else if (!stays && (!isReleased || candidates.some((it) => !scope.has(it)))) name = scope.claim(...candidates);
    return { first, group, name };
  });

  // Last, so that no alias takes what a type wanted.
  return named.map(({ first, group, name }) => {
    const aliases = group.flatMap((it): Alias[] => {
      const { isReleased, wasPoor, choices, family } = factsOf(it);
      if (isReleased) return it.name === name ? [] : [{ name: it.name, deprecated: wasPoor || undefined }];
      // So the name of a place stays good when another place comes to name the type.
      const wanted = shortened(choices[0] ?? '');
      return family === '' && !scope.has(wanted) ? [{ name: scope.claim(wanted) }] : [];
    });
    return { type: { ...first, name, ...(aliases.length && { aliases }) }, drafts: group.map((it) => it.name) };
  });
}
