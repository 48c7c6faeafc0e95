import type { ts } from 'ts-morph';
import { containsType, type NativeType } from '../../../model/native-type.js';
import { typeArgumentsOf } from '../../types/type-facts.js';
import { item, markNew, type Place } from '../place.js';
import type { Forms, Rule } from '../rule.js';

/** A `Set` or a `Map`. */
export const keyed: Rule = (forms, type) => {
  const { context } = forms;
  const [key, value] = typeArgumentsOf(context.checker, type);
  if (key && context.isStandard(type.getSymbol(), 'Set', 'ReadonlySet'))
    return (place) => ({ kind: 'set', of: readKey(forms, key, item(place, 'Item')) });
  if (!key || !value || !context.isStandard(type.getSymbol(), 'Map', 'ReadonlyMap')) return undefined;
  return (place) => ({
    kind: 'map',
    key: readKey(forms, key, item(place, 'Key')),
    value: forms.read(value, item(place, 'Value')),
  });
};

function readKey(forms: Forms, type: ts.Type, place: Place): NativeType {
  const key = forms.read(type, place);
  if (containsType(key, ({ kind }) => kind === 'object' || kind === 'function')) markNew(type, place);
  return key;
}
