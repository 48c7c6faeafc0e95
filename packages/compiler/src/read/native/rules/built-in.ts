import { readEnclosing } from '../data/recursion.js';
import { hintOf } from '../place.js';
import type { Rule } from '../rule.js';

/** One of `BUILT_IN_RULES`. What it holds is named after its alias, if it has one. */
export const builtIn: Rule = (forms, type, whole) => {
  const form = forms.builtIn(type);
  if (!form) return undefined;
  const { aliasSymbol } = type;
  const alias = aliasSymbol && forms.names.naming(type, whole)?.symbol === aliasSymbol ? aliasSymbol.name : undefined;
  return (place) => readEnclosing(forms, type, { ...place, hint: alias ? hintOf(alias) : place.hint }, form);
};
