import type { ts } from 'ts-morph';
import { storeOf } from '../../classify/stores.js';
import { isObjectType, typeArgumentsOf, unionMembers } from '../../types/type-facts.js';
import { NoNativeForm, type Place } from '../../native/place.js';
import type { Forms } from '../../native/rule.js';

const DEEPEST = 4;

/**
 * Refuses a property that a library gives a store or its state, and that holds a generic object of the library's, such as
 * the logic of an actor. Methods and constructors keep all that they lead to.
 */
export function refuseMachinery({ context, states }: Forms, owner: ts.Type, property: ts.Symbol, place: Place): void {
  if (!context.isLibrarys(property) || !(states.has(owner) || storeOf(context, owner))) return;
  const { checker } = context;
  const isCallable = (it: ts.Symbol) =>
    unionMembers(checker.getTypeOfSymbol(it)).some((type) => type.getCallSignatures().length);
  const holdsOne = (whole: ts.Type, depth: number): boolean =>
    unionMembers(whole).some((type) => {
      if (!isObjectType(type) || states.has(type) || storeOf(context, type) || depth > DEEPEST) return false;
      const typeArguments = type.aliasTypeArguments ?? typeArgumentsOf(checker, type);
      const own = type.getProperties().filter((it) => context.isLibrarys(it));
      if (own.length) return typeArguments.length > 0 && own.some(isCallable);
      const items = [...typeArgumentsOf(checker, type), ...checker.getIndexInfosOfType(type).map((it) => it.type)];
      return items.some((it) => holdsOne(it, depth + 1));
    });
  const type = checker.getTypeOfSymbol(property);
  if (holdsOne(type, 0))
    throw new NoNativeForm(type, place, 'It is the machinery of a store. Offer a function for what you need of it');
}
