import type { Rule } from '../rule.js';

/** A read-only list that a mapped type has turned into an object with a list's members is still that list. */
export const mappedList: Rule = (forms, type) => {
  const original = forms.names.schemas.originalOf(type);
  const isList = original !== type && forms.context.checker.isArrayType(original);
  return isList ? (place) => forms.read(original, place) : undefined;
};
