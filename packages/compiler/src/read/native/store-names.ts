import type { ts } from 'ts-morph';
import { storeOf } from '../classify/stores.js';
import { type Hint, Rank } from '../names/hint.js';
import type { Naming } from '../names/type-names.js';
import type { Forms } from './rule.js';

/** With more type arguments than this, a library's state says less than the place of its store does. */
const MOST_TELLING_ARGUMENTS = 2;

/**
 * The name of a library's state after its type, as `QueryObserverResultOfOrderList`, in two parts. Undefined if the
 * state is to be named after its store, since its type arguments are too many or have no names.
 */
export function describeState({ names, descriptions }: Forms, state: ts.Type) {
  const naming = names.naming(state, state) ?? names.libraryAlias(state, state);
  const suffixes = naming && descriptions.suffixes(naming);
  if (!naming || !suffixes?.isWhole || suffixes.count > MOST_TELLING_ARGUMENTS) return undefined;
  return { name: names.nameOf(naming.symbol), suffixes: suffixes.texts };
}

/** The state of a store, if a library declares it. Such a store is told from others by its state's type arguments. */
export function librarysStateOf({ context, states }: Forms, store: ts.Type): ts.Type | undefined {
  const state = storeOf(context, store)?.state;
  if (state) states.addThatOf(store);
  return state && states.isOfLibrary(state) ? state : undefined;
}

/** Whether a store's type argument is a library's object rather than its state, as an actor's logic is. */
export function isMadeOfLogic({ context }: Forms, type: ts.Type, { typeArguments }: Naming): boolean {
  const state = storeOf(context, type)?.state;
  const isLogic = (it: ts.Type) =>
    it
      .getProperties()
      .some(
        (member) => context.isLibrarys(member) && context.checker.getTypeOfSymbol(member).getCallSignatures().length,
      );
  return state !== undefined && !typeArguments.includes(state) && typeArguments.some(isLogic);
}

/** What the names of the unnamed types in a wrapper's members start with. See `TypeName.store`. */
export function labelOfWrapper(forms: Forms, type: ts.Type, hint: Hint): Hint {
  const { start: store } = hint;
  if (typeof store !== 'string' || !librarysStateOf(forms, type)) return hint;
  return { ...hint, start: forms.names.remember(type, store, () => ({ choices: [store], rank: Rank.place, store })) };
}

/** The place that names a wrapper. A store that `Shop.checkout()` gives is `ShopCheckout`, as it would be in a property. */
export function placeOfWrapper({ context }: Forms, type: ts.Type, hint: Hint): Hint {
  return hint.words.at(-1) === 'Result' && storeOf(context, type) ? { ...hint, words: hint.words.slice(0, -1) } : hint;
}
