import { isUnresolved } from '../../types/type-facts.js';
import { NoNativeForm } from '../place.js';
import type { Rule } from '../rule.js';

/** What the checker could not find is left out, since it would otherwise pass for `any`. */
export const unresolved: Rule = ({ context }, type) => {
  if (!isUnresolved(context.checker, type)) return undefined;
  return (place) => {
    context.lacksLibraryNames = true;
    throw new NoNativeForm(type, place, 'Its declaration is not installed, or is for Node alone');
  };
};
