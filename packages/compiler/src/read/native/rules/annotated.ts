import { typeArgumentsOf } from '../../types/type-facts.js';
import { readReference } from '../read-reference.js';
import type { Rule } from '../rule.js';

/** What is annotated: a class, an interface, an alias, or the type of a constant. */
export const annotated: Rule = (forms, type) => {
  const declared = forms.declarations.typeFor(type);
  if (!declared) return undefined;
  const isGeneric = declared.form === 'type' && typeArgumentsOf(forms.context.checker, type).length > 0;
  return (place) => (isGeneric ? readReference(forms, type, place, declared) : { kind: 'object', id: declared.id });
};
