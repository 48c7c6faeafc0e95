import { ts } from 'ts-morph';
import { classifyResult } from '../../members/result-kinds.js';
import { hasObjectFlag, isObjectType } from '../../types/type-facts.js';
import { readData } from '../data/data.js';
import type { Rule } from '../rule.js';
import { NoNativeForm } from '../site.js';

/** An object type or a tuple, as a copy. */
export const struct: Rule = (forms, type, whole) => {
  if (!isObjectType(type)) return undefined;
  return (place) => {
    if (type.getConstructSignatures().length)
      throw new NoNativeForm(type, place, 'Pass a function that creates the object');
    if (classifyResult(forms.context, type).kind !== 'value') {
      const mend = 'A promise or a stream can only be the result of a member or a function. Move it there';
      throw new NoNativeForm(type, place, mend);
    }
    if (place.parameters.length && hasObjectFlag(type, ts.ObjectFlags.Mapped)) {
      throw new NoNativeForm(type, place, 'It may depend on a type parameter');
    }
    const isAnything = !type.getProperties().length && !forms.names.naming(type, whole);
    return isAnything ? { kind: 'json' } : readData(forms, type, whole, place);
  };
};
