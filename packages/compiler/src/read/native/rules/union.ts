import { literalValue, unionMembers } from '../../types/type-facts.js';
import { readData } from '../data/data.js';
import { commonPrimitive } from '../primitives.js';
import type { Rule } from '../rule.js';

/** A union or a lone literal. */
export const union: Rule = (forms, type, whole) => {
  const { checker } = forms.context;
  if (!type.isUnion() && literalValue(checker, type) === undefined) return undefined;
  return (place) => commonPrimitive(checker, unionMembers(type)) ?? readData(forms, type, whole, place);
};
