// The app hears once of each state that cannot cross, however many watches meet it, and however often.

/** A weak map would not do, since QuickJS never frees an entry whose value leads back to its key. */
const badStates = new Map<object, { readonly state: unknown; readonly problem: unknown }>();

/**
 * Says whether this is news. A state that is changed in place is another once it has another problem.
 * @param error Undefined if only the host knows what is wrong.
 */
export function noteBadState(source: object, state: unknown, error: unknown): boolean {
  const problem = error instanceof Error ? error.message : error;
  const last = badStates.get(source);
  badStates.set(source, { state, problem });
  return !last || !Object.is(last.state, state) || last.problem !== problem;
}

/** For a source that has a good state again, or that nobody watches any more. */
export function forgetBadState(source: object): void {
  badStates.delete(source);
}

export function hasBadState(source: object): boolean {
  return badStates.has(source);
}
