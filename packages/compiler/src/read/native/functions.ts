import { ts } from 'ts-morph';
import type { FunctionType, NativeParameter, NativeType } from '../../model/native-type.js';
import { pascalCase } from '../../model/words.js';
import { readParameters, type SourceParameter } from '../classify/parameters.js';
import { isNullable, optional, primitiveOf } from '../classify/primitives.js';
import { isVoid, NIL, unionMembers, withoutNil } from '../types/type-facts.js';
import { at, lose } from './losses.js';
import { asDeclared } from './numbers.js';
import { inside, NoNativeForm, type Place } from './place.js';
import type { Forms } from './rule.js';

const UNCALLABLE = 'They cannot call the function without it, so a field or a result that only gives one is left out.';

export function readFunctionType(
  forms: Forms,
  type: ts.Type,
  overloads: readonly ts.Signature[],
  place: Place,
): FunctionType {
  const { context } = forms;
  // The last is the widest, and the one that TypeScript's own `Parameters` sees.
  const last = overloads.at(-1) as ts.Signature;
  const isLike = (it: ts.Signature) =>
    context.checker.signatureToString(it) === context.checker.signatureToString(last);
  const result = forms.resultOfFunction(type, place, overloads);
  if (overloads.length > 1 && !overloads.every(isLike)) {
    const failure = new NoNativeForm(type, place, 'A closure has one signature');
    lose(forms, place, 'all but the last overload of a function', failure);
  }
  const parameters = readParameters(context, last, result.kind !== 'value').map((parameter) => {
    if (parameter.kind !== 'value') return parameter;
    const { name, optional, rest, declaration } = parameter;
    if (place.hint.key && isVoid(parameter.type)) return { kind: 'fixed' } as const;
    const within = at(context, inside(place, pascalCase(name), `(${name})`), declaration);
    // A closure has no default arguments.
    const read = () => {
      const form = readParameter(forms, { ...parameter, defaultValue: undefined }, within);
      return isNullable(parameter.type, form.type) ? forms.nullableParameter(within, form) : form;
    };
    const leftOut = { kind: 'leftOut', name, required: (!optional && !rest) || undefined } as const;
    const form = forms.readOrLose(within, `the parameter \`${name}\` of a callback`, read);
    const finding = !form && leftOut.required ? place.findings.pop() : undefined;
    if (finding) place.findings.push({ ...finding, message: `${finding.message} ${UNCALLABLE}` });
    return form ?? leftOut;
  });
  const given = readResultType(forms, result.type, inside(place, 'Result', '()'));
  const returned = asDeclared(forms, given, last.declaration, place);
  return { kind: 'function', parameters, result: { kind: result.kind, type: returned, stream: result.stream } };
}

export function readParameter(
  forms: Forms,
  { declaration, ...parameter }: SourceParameter,
  place: Place,
): NativeParameter {
  const form = forms.read(parameter.type, { ...place, written: declaration?.type });
  const type = asDeclared(forms, form, declaration, place);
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
