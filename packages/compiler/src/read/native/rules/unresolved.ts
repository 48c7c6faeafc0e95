import { isUnresolved } from '../../types/type-facts.js';
import { NoNativeForm } from '../place.js';
import type { Rule } from '../rule.js';

/** What the checker could not find would pass for `any`. The first release let it, in the fields of a library's types. */
export const unresolved: Rule = ({ context }, type) => {
  if (!isUnresolved(context.checker, type)) return undefined;
  return (place) => {
    if (place.asReleased && place.path.includes('.')) return { kind: 'json' };
    context.lacksLibraryNames = true;
    throw new NoNativeForm(type, place, 'Its declaration is not installed, or is for Node alone');
  };
};
