import type { ts } from 'ts-morph';
import type { Context } from '../context.js';
import {
  admits,
  isClassInstance,
  isObjectType,
  isPrivate,
  isSymbolKeyed,
  NIL,
  withoutNil,
} from '../types/type-facts.js';
import { storeOf } from './stores.js';

/** A function that a store keeps in its state. */
export interface Action {
  readonly property: ts.Symbol;
  /** The field of the state that holds it among other actions, as in `{ count: 0, actions: { add() {} } }`. */
  readonly group?: ts.Symbol;
}

/** @param isWrapped Whether a type has a wrapper of its own, and so is no mere group of actions. */
export function actionsOf(context: Context, state: ts.Type, isWrapped: (type: ts.Type) => boolean): Action[] {
  const { checker } = context;
  const fieldsOf = (type: ts.Type) => type.getProperties().filter((it) => !isSymbolKeyed(it) && !isPrivate(it));
  const isFunction = (it: ts.Symbol) => {
    const type = withoutNil(checker, checker.getTypeOfSymbol(it));
    return !type.isUnion() && type.getCallSignatures().length > 0;
  };
  // A state that may be absent would have no actions to call.
  if (admits(state, NIL)) return [];
  return fieldsOf(state).flatMap((property): Action[] => {
    if (isFunction(property)) return [{ property }];
    const type = checker.getTypeOfSymbol(property);
    const isPlain = isObjectType(type) && !isClassInstance(type) && !isWrapped(type) && !storeOf(context, type);
    const inner = isPlain ? fieldsOf(type) : [];
    const isOwnFunction = (it: ts.Symbol) =>
      it.declarations?.some((node) => context.isUserCode(node)) && isFunction(it);
    return inner.every(isOwnFunction) ? inner.map((it) => ({ property: it, group: property })) : [];
  });
}
