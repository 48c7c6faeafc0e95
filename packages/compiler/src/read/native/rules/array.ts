import { isFixedTuple, typeArgumentsOf } from '../../types/type-facts.js';
import { item } from '../place.js';
import type { Rule } from '../rule.js';

/** An array, or a tuple of no fixed length. */
export const array: Rule = (forms, type) => {
  const { checker } = forms.context;
  if (isFixedTuple(checker, type) || !checker.isArrayLikeType(type)) return undefined;
  const element = checker.isArrayType(type) ? typeArgumentsOf(checker, type)[0] : type.getNumberIndexType();
  return element && ((place) => ({ kind: 'array', of: forms.read(element, item(place, 'Item')) }));
};
