import type { ts } from 'ts-morph';
import { keyedCalls } from '../../classify/keys.js';
import { isObjectType, withoutNil } from '../../types/type-facts.js';
import { readReference } from '../read-reference.js';
import type { Rule } from '../rule.js';

/** An object of functions, in one of which a key chooses a type. A closure could not have a form for each key. */
export const keyedFunctions: Rule = (forms, type) => {
  const { context } = forms;
  const { checker } = context;
  if (!isObjectType(type) || checker.isTupleType(type) || forms.states.has(type)) return undefined;
  const overloadsOf = (it: ts.Symbol) => withoutNil(checker, checker.getTypeOfSymbol(it)).getCallSignatures();
  const hasKeys = (it: ts.Signature) =>
    it.declaration && context.isUserCode(it.declaration) && Array.isArray(keyedCalls(context, it));
  const properties = type.getProperties();
  const isKeyed = properties.every((it) => overloadsOf(it).length) && properties.flatMap(overloadsOf).some(hasKeys);
  return isKeyed ? (place) => readReference(forms, type, place, undefined) : undefined;
};
