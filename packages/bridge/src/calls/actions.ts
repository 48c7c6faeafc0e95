import type { MemberSchema, StateAccess } from '../api/schema.js';

type Fields = Record<string, unknown>;

function stateOf(store: Fields, { reader, isCalled }: StateAccess): Fields | undefined {
  return (isCalled ? (store[reader] as () => unknown)() : store[reader]) as Fields | undefined;
}

/**
 * Prepares the call of a member of a store whose state has actions. The host's copy of a state lacks those, so a state
 * among the arguments gets them from the current one. Otherwise `setState(state, true)` would drop them for good.
 * @returns The object that has the member: the store, or for an action its state.
 */
export function storeCall({ name, action, takesState }: MemberSchema, store: unknown, args: unknown[]): unknown {
  for (const index of takesState?.at ?? []) {
    const given = args[index];
    const completed = (state: unknown) => {
      if (!takesState || !state || Object.getPrototypeOf(state) !== Object.prototype) return state;
      const current = stateOf(store as Fields, takesState) ?? {};
      const actions = takesState.actions.flatMap((it) => (it in current ? [[it, current[it]]] : []));
      return { ...Object.fromEntries(actions), ...state };
    };
    // A function in the place of a state makes the next state from the last.
    if (typeof given === 'function') args[index] = (...values: unknown[]) => completed(given(...values));
    else if (given !== undefined) args[index] = completed(given);
  }
  if (!action) return store;
  const state = stateOf(store as Fields, action);
  const holder = action.group === undefined ? state : state?.[action.group];
  if (!holder) throw new TypeError(`The state of the store has no action ${name}.`);
  return holder;
}
