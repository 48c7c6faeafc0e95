import { ts } from 'ts-morph';
import { storeOf } from '../classify/stores.js';
import type { Context } from '../context.js';
import { hasMethods, isClassInstance, isObjectType, typeArgumentsOf, unionMembers } from '../types/type-facts.js';
import { NoNativeForm, type Place } from './place.js';
import type { Forms } from './rule.js';

const DEEPEST = 4;

/** Nothing is wrong with a part that is left out for this reason, and nobody could mend it, so it gets no warning. */
export class Machinery extends NoNativeForm {
  constructor(type: ts.Type, place: Place) {
    super(type, place, 'It is the machinery of a store');
  }
}

/** A type in a member: that of a property, a result or a parameter. */
export interface MemberType {
  readonly owner: ts.Type;
  /** The member, or the class for its constructor. */
  readonly symbol: ts.Symbol;
  readonly type: ts.Type;
  readonly isParameter?: boolean;
}

/**
 * Refuses a type in a member that a library gives a store or its state, if it holds another of the library's objects,
 * such as the logic of an actor. Wrapping those pulls in the whole library, once for each list of type arguments.
 */
export function refuseMachinery(forms: Forms, { owner, symbol, type, isParameter }: MemberType, place: Place): void {
  const { context, states } = forms;
  const { checker } = context;
  if (!context.isLibrarys(symbol)) return;
  const store = storeOf(context, owner);
  if (store ? !store.isCertain || isAskedFor(forms, owner) : !states.has(owner)) return;
  const state = store?.state ?? owner;
  // Where the library makes the states, a method that takes one, or an update of one, is for the library itself.
  const isInternal = store && isParameter && states.isOfLibrary(state);
  if ((store && symbol.name.startsWith('_')) || (isInternal && type === state)) throw new Machinery(type, place);

  const own = partsOfState(context, state).add(owner);
  const isMachinery = (whole: ts.Type, depth: number): boolean =>
    unionMembers(whole).some((it) => {
      if (!isObjectType(it) || states.has(it) || depth > DEEPEST || forms.declarations.typeFor(it)) return false;
      if (!it.getProperties().some((property) => context.isLibrarys(property)))
        return itemsOf(checker, it).some((item) => isMachinery(item, depth + 1));
      // The stores that a library puts into its state, as an actor's children, are not the user's.
      if (storeOf(context, it))
        return store ? !own.has(it) && !isSameStore(checker, it, owner) : states.isOfLibrary(state);
      const kind = own.has(it) ? 'data' : kindOf(context, it);
      if (kind === 'object') return store !== undefined || states.isOfLibrary(state);
      return kind === 'genericObject' || (kind === 'genericData' && isInternal);
    });
  if (isMachinery(type, 0)) throw new Machinery(type, place);
}

/** What one of a library's object types is. A subscription counts as data, since it leads nowhere. */
function kindOf(context: Context, type: ts.Type): 'data' | 'genericData' | 'object' | 'genericObject' {
  const { checker } = context;
  const members = type
    .getProperties()
    .filter((it) => context.isLibrarys(it))
    .map((it) => unionMembers(checker.getTypeOfSymbol(it)).flatMap((part) => part.getCallSignatures()));
  const isSubscription = members.every((all) => all.length && all.every(({ parameters }) => !parameters.length));
  if (isSubscription) return 'data';
  if ((type.aliasTypeArguments ?? typeArgumentsOf(checker, type)).length)
    return members.flat().length ? 'genericObject' : 'genericData';
  return hasMethods(type) || isClassInstance(type) ? 'object' : 'data';
}

/** Whether the user has annotated the library's class itself, which cannot be made or used without its machinery. */
function isAskedFor({ context, annotations, declarations }: Forms, store: ts.Type): boolean {
  const symbol = isClassInstance(store) ? store.symbol : undefined;
  if (!symbol || !context.isLibrarys(symbol)) return false;
  const declared = context.checker.getDeclaredTypeOfSymbol(symbol);
  return Boolean(annotations.of('ToNativeClass', symbol) ?? declarations.known(declared)?.classExport);
}

/** `this` is the store, or the store with something more. */
function isSameStore(checker: ts.TypeChecker, type: ts.Type, store: ts.Type): boolean {
  return type.symbol === store.symbol && checker.isTypeAssignableTo(type, store);
}

/** The state, and the types that the user has put into it. Those are never machinery, whoever declares them. */
function partsOfState(context: Context, state: ts.Type): Set<ts.Type> {
  const { checker } = context;
  const parts = new Set<ts.Type>();
  let level = [state];
  for (let depth = 0; depth <= DEEPEST; depth++) {
    const fresh = [...new Set(level.flatMap(unionMembers))].filter((it) => isObjectType(it) && !parts.has(it));
    for (const type of fresh) parts.add(type);
    level = fresh.flatMap((type) => {
      const fields = type.getProperties().filter((it) => context.isUsers(it));
      // The arguments of a store within the state are that store's logic.
      const items = storeOf(context, type) ? [] : itemsOf(checker, type);
      return [...items, ...fields.map((it) => checker.getTypeOfSymbol(it))];
    });
  }
  return parts;
}

function itemsOf(checker: ts.TypeChecker, type: ts.Type): ts.Type[] {
  return [...typeArgumentsOf(checker, type), ...checker.getIndexInfosOfType(type).map((it) => it.type)];
}
