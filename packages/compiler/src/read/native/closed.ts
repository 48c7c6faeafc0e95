import type { ts } from 'ts-morph';
import { containsType, type NativeType } from '../../model/native-type.js';
import { DependsOnParameter, type Place } from './place.js';
import type { Forms } from './rule.js';

/** Reads what a sequence, a promise or a stream holds, which a generic data type cannot leave open. */
export function readClosed(
  forms: Forms,
  type: ts.Type,
  place: Place,
  read = (_: Forms, inner: ts.Type, within: Place) => forms.read(inner, within),
): NativeType {
  const form = read(forms, type, place);
  if (containsType(form, ({ kind }) => kind === 'parameter')) throw new DependsOnParameter(type, place);
  return form;
}
