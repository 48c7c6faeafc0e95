import { ts } from 'ts-morph';
import { intersectionMembers } from '../../types/type-facts.js';
import { DependsOnParameter, inside } from '../place.js';
import type { Rule } from '../rule.js';

/** A type parameter, or a type that waits for one. Outside a generic data type, it is erased to its constraint. */
export const open: Rule = (forms, type) => {
  if (!intersectionMembers(type).some(({ flags }) => flags & ts.TypeFlags.Instantiable)) return undefined;
  return (place) => {
    if (place.parameters.includes(type)) return { kind: 'parameter', name: type.symbol.name };
    if (place.parameters.length) throw new DependsOnParameter(type, place);
    const constraint = forms.context.checker.getBaseConstraintOfType(type);
    return constraint && constraint !== type ? forms.read(constraint, inside(place, '', '')) : { kind: 'json' };
  };
};
