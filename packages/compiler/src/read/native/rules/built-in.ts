import { hintOf } from '../../names/hint.js';
import { readEnclosing } from '../data/recursion.js';
import { extraProperties, loseProperties } from '../extra-properties.js';
import type { Rule } from '../rule.js';

/** One of the platform's own types. What it holds is named after its alias, if it has one. */
export const builtIn: Rule = (forms, type, whole) => {
  const form = forms.builtIn(type);
  if (!form) return undefined;
  const { aliasSymbol } = type;
  const alias = aliasSymbol && forms.names.naming(type, whole)?.symbol === aliasSymbol ? aliasSymbol.name : undefined;
  return (place) => {
    const native = readEnclosing(forms, type, { ...place, hint: alias ? hintOf(alias) : place.hint }, form);
    // The rules of these two look after their own.
    if (native.kind !== 'record' && (native.kind !== 'error' || type.isIntersection()))
      loseProperties(forms, type, extraProperties(forms, type), place, 'Use an object type that has a field for each');
    return native;
  };
};
