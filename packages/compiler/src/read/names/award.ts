import { groupBy } from '../../basics/group-by.js';
import { compareText, type NameScope } from '../../model/words.js';

/** Something that wants a name. */
export interface Claim {
  /** The names that it would like, best first. */
  readonly choices: readonly string[];
  readonly rank: number;
  /** A text that comes from the thing alone. It orders those that nothing else tells apart, and which get numbers. */
  tie(): string;
}

/**
 * Gives each claim a distinct name, whatever their order. A name goes to the best rank that asks for it. Where several
 * of that rank ask, none gets it, and each tries its next choice, so that a name never passes from one to the other.
 * @param spelling Gives the same for two names that a native language would spell alike.
 */
export function award<T extends Claim>(claims: readonly T[], scope: NameScope, spelling = (name: string) => name) {
  const names = new Map<T, string>();
  const rounds = claims.reduce((most, it) => Math.max(most, it.choices.length), 0);
  let open = claims;
  for (let round = 0; round < rounds; round++) {
    const choiceOf = ({ choices }: T) => choices[round] ?? choices[0] ?? '';
    for (const [spelled, rivals] of groupBy(open, (it) => spelling(choiceOf(it)))) {
      const [first, second] = rivals.sort((a, b) => a.rank - b.rank) as [T, T?];
      if (first.rank === second?.rank || scope.has(spelled)) continue;
      scope.claim(spelled);
      names.set(first, choiceOf(first));
    }
    open = open.filter((it) => !names.has(it));
  }
  const tied = open.map((claim) => ({ claim, tie: claim.tie() }));
  for (const { claim } of tied.sort((a, b) => a.claim.rank - b.claim.rank || compareText(a.tie, b.tie)))
    names.set(claim, scope.claim(spelling(claim.choices[0] ?? '')));
  return names;
}

/** Orders names with the shortest first. */
export function byLength(a: string, b: string): number {
  return a.length - b.length || compareText(a, b);
}
