import { hasMethods } from '../../types/type-facts.js';
import { item } from '../place.js';
import type { Rule } from '../rule.js';

/** An object type with an index signature. */
export const record: Rule = (forms, type) => {
  const [index] = forms.context.checker.getIndexInfosOfType(type);
  if (!index || hasMethods(type) || type.getConstructSignatures().length) return undefined;
  return (place) => ({
    kind: 'record',
    key: forms.read(index.keyType, item(place, 'Key')),
    value: forms.read(index.type, item(place, 'Value')),
  });
};
