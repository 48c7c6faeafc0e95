import { hasMethods } from '../../types/type-facts.js';
import type { Rule } from '../rule.js';

/** A brand on a date or an array. */
export const branded: Rule = (forms, type) =>
  type.isIntersection() && hasMethods(type) ? type.types.map((it) => forms.builtIn(it)).find(Boolean) : undefined;
