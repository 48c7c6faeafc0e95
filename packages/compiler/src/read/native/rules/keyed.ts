import { typeArgumentsOf } from '../../types/type-facts.js';
import { item } from '../place.js';
import type { Rule } from '../rule.js';

/** A `Set` or a `Map`. */
export const keyed: Rule = (forms, type) => {
  const { context } = forms;
  const [key, value] = typeArgumentsOf(context.checker, type);
  if (key && context.isStandard(type.getSymbol(), 'Set', 'ReadonlySet'))
    return (place) => ({ kind: 'set', of: forms.read(key, item(place, 'Item')) });
  if (!key || !value || !context.isStandard(type.getSymbol(), 'Map', 'ReadonlyMap')) return undefined;
  return (place) => ({
    kind: 'map',
    key: forms.read(key, item(place, 'Key')),
    value: forms.read(value, item(place, 'Value')),
  });
};
