import { groupBy } from '../../../../basics/group-by.js';
import type { Wrapper } from '../../../../model/api.js';
import type { NameScope } from '../../../../model/words.js';
import { shortened } from '../../../names/length.js';
import type { ReferenceFacts } from '../../../native/found/references.js';
import type { NamedWrapper } from '../../../settle/assemble.js';
import type { Draft } from '../../../settle/facts.js';
import { underName } from '../../../settle/wrapper-names.js';
import { argumentSuffix, type ArgumentWord } from '../labels.js';

/** Names the reached wrappers. Those of one generic class are named after the type arguments that tell them apart. */
export function nameWrappers(
  { references }: Draft,
  groups: readonly (readonly Wrapper[])[],
  scope: NameScope,
): NamedWrapper[] {
  const factsOf = ({ id }: Wrapper) => references.get(id) as ReferenceFacts & { words: readonly ArgumentWord[] };
  const shorterNamed = (a: Wrapper, b: Wrapper) => (factsOf(b).className.length < factsOf(a).className.length ? b : a);
  const families = groupBy(groups, ([first]) => factsOf(first as Wrapper).family);
  const wanted = groups.map((group) => {
    const first = group.find((it) => factsOf(it).isPlain) ?? group.reduce(shorterNamed);
    const { family, words, isPlain } = factsOf(first);
    const kin = families.get(family) ?? [];
    const variety = (wrappers: readonly Wrapper[], index: number) =>
      new Set(wrappers.map((it) => factsOf(it).words[index]?.text)).size;
    const telling = words.filter(
      (_, index) => kin.length > 1 && variety(kin.flat(), index) > 1 && variety(group, index) === 1,
    );
    const suffixes = [argumentSuffix(telling, false), argumentSuffix(telling, true)] as const;
    return { first, group, suffixes, rank: isPlain ? -1 : suffixes[1].length };
  });

  return wanted
    .sort((a, b) => a.rank - b.rank)
    .map(({ first, group, suffixes: [short, long] }) => {
      const { className, isPlain } = factsOf(first);
      const name = isPlain ? className : scope.claim(shortened(className + short), shortened(className + long));
      return underName(first, factsOf(first), name, group, scope);
    });
}
