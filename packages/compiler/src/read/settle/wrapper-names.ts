import { groupBy } from '../../basics/group-by.js';
import type { Wrapper } from '../../model/api.js';
import type { NameScope } from '../../model/words.js';
import { award, byLength } from '../names/award.js';
import { shortened } from '../names/length.js';
import type { ReferenceFacts } from '../native/found/references.js';
import { type NamedWrapper, tieOf } from './assemble.js';
import type { Draft } from './facts.js';

/** Names each group of reached wrappers that are alike. */
export function nameWrappers(
  { references }: Draft,
  groups: readonly (readonly Wrapper[])[],
  scope: NameScope,
): NamedWrapper[] {
  const factsOf = ({ id }: Wrapper) => references.get(id) as ReferenceFacts;
  const fullName = (it: Wrapper) => factsOf(it).className + (factsOf(it).suffixes[1] ?? '');
  const namesakes = groupBy(references.values(), ({ className }) => className);
  const claims = groups.map((group) => {
    const [shortest] = [...group].sort((a, b) => byLength(fullName(a), fullName(b))) as [Wrapper];
    const first = group.find((it) => factsOf(it).isPlain) ?? shortest;
    const { className, suffixes, family, qualified = [] } = factsOf(first);
    const hasNamesake = namesakes.get(className)?.some((it) => it.family !== family);
    const stems = [className, ...(hasNamesake ? qualified : [])];
    // Type arguments that make no difference to the wrapper are no part of its name.
    const areIdle = group.some((it) => factsOf(it).suffixes[0] !== suffixes[0]);
    const endings = [...(areIdle ? [''] : []), ...suffixes];
    const choices = endings.flatMap((ending) => stems.map((it) => shortened(it + ending)));
    return { first, group, stems, choices, rank: suffixes[1] ? 1 : 0, tie: () => tieOf(first.members) };
  });
  const names = award(
    claims.filter(({ first }) => !factsOf(first).isPlain),
    scope,
  );
  return claims.map((claim) => {
    const facts = factsOf(claim.first);
    const name = names.get(claim) ?? facts.className;
    const className = claim.stems.slice(1).find((it) => name.startsWith(it));
    const own = className ? { ...facts, className, interfaceName: `${className}Protocol` } : facts;
    return underName(claim.first, own, name, claim.group, scope);
  });
}

/** A group's first wrapper under the name of its class. Its interface gets the same ending. */
export function underName(
  first: Wrapper,
  facts: ReferenceFacts,
  name: string,
  group: readonly Wrapper[],
  scope: NameScope,
): NamedWrapper {
  const { className, interfaceName, isPlain, specialises } = facts;
  const protocol =
    isPlain && first.wrapperInterface
      ? interfaceName
      : scope.claim(shortened(interfaceName + name.slice(className.length)));
  const wrapper: Wrapper = {
    ...first,
    // The generic wrapper, which only TypeScript has, goes by the plain name.
    id: isPlain ? scope.claim(`${className}OfDefaults`) : name,
    wrapperClass: first.wrapperClass && { ...first.wrapperClass, name },
    wrapperInterface: first.wrapperInterface && { name: protocol },
    specialises,
  };
  return { wrapper, interfaceName: protocol, drafts: group.map(({ id }) => id) };
}
