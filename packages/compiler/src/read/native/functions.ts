import { ts } from 'ts-morph';
import type { FunctionType, NativeParameter, NativeType } from '../../model/native-type.js';
import { pascalCase } from '../../model/words.js';
import { readParameters, type SourceParameter } from '../members/parameters.js';
import { classifyResult } from '../members/result-kinds.js';
import { NIL, unionMembers, withoutNil } from '../types/type-facts.js';
import { optional, primitiveOf } from './primitives.js';
import type { Forms } from './rule.js';
import { inside, NoNativeForm, type Place } from './site.js';

export function readFunctionType(forms: Forms, type: ts.Type, place: Place): FunctionType {
  const { context } = forms;
  const [signature, overload] = type.getCallSignatures();
  const result = signature && classifyResult(context, signature.getReturnType());
  if (!signature || overload || !result?.type)
    throw new NoNativeForm(type, place, 'Give the function one signature with one kind of result');
  const parameters = readParameters(context, signature, result.kind !== 'value').map((parameter) => {
    if (parameter.kind !== 'value') return parameter;
    const within = inside(place, place.hint + pascalCase(parameter.name), `(${parameter.name})`);
    // A closure has no default arguments.
    return readParameter(forms, { ...parameter, defaultValue: undefined }, within);
  });
  const returned = readResultType(forms, result.type, inside(place, `${place.hint}Result`, '()'));
  return { kind: 'function', parameters, result: { kind: result.kind, type: returned, stream: result.stream } };
}

export function readParameter(
  forms: Forms,
  { declaration, ...parameter }: SourceParameter,
  place: Place,
): NativeParameter {
  const type = forms.read(parameter.type, { ...place, written: declaration?.type });
  const { defaultValue } = parameter;
  const present = type.kind === 'optional' ? type.of : type;
  const members = unionMembers(withoutNil(forms.context.checker, parameter.type));
  const isEnum = present.kind === 'data' && members.every(({ flags }) => flags & ts.TypeFlags.Literal);
  const fits =
    isEnum || present.kind === typeof defaultValue || (present.kind === 'int' && Number.isSafeInteger(defaultValue));
  if (defaultValue !== undefined && fits) return { ...parameter, type };
  return { ...parameter, type: parameter.optional ? optional(type, 'undefined') : type, defaultValue: undefined };
}

/** A result may be nothing at all; and one that is always the same literal is better a primitive than an enum. */
export function readResultType(forms: Forms, type: ts.Type, place: Place): NativeType {
  if (unionMembers(type).every(({ flags }) => flags & (NIL | ts.TypeFlags.Never))) return { kind: 'void' };
  const isLoneLiteral = type.isLiteral() && !(type.flags & ts.TypeFlags.EnumLiteral);
  return (isLoneLiteral && primitiveOf(type)) || forms.read(type, place);
}
