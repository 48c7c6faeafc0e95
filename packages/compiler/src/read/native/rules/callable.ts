import type { ts } from 'ts-morph';
import { Code } from '../../../diagnostics/diagnostic.js';
import type { FunctionType, NativeType } from '../../../model/native-type.js';
import { isBrand } from '../../types/type-facts.js';
import { readEnclosing } from '../data/recursion.js';
import { readFunctionType } from '../functions.js';
import { at, shortText } from '../losses.js';
import type { Place } from '../place.js';
import { readReference } from '../read-reference.js';
import type { Forms, Rule } from '../rule.js';

const ANY_FUNCTION: FunctionType = {
  kind: 'function',
  parameters: [
    { kind: 'value', name: 'args', type: { kind: 'array', of: { kind: 'json' } }, optional: false, rest: true },
  ],
  result: { kind: 'value', type: { kind: 'json' } },
};

/** A function is a closure. One that must have methods too, as an HTTP client does, crosses by reference. */
export const callable: Rule = (forms, type) => {
  if (forms.context.isStandard(type.getSymbol(), 'Function', 'CallableFunction')) return () => ANY_FUNCTION;
  if (!type.getCallSignatures().length) return undefined;
  return (place) =>
    methodsOfFunction(forms, type).length
      ? readReference(forms, type, place, undefined)
      : readClosure(forms, type, place);
};

export function methodsOfFunction(forms: Forms, type: ts.Type): ts.Symbol[] {
  return membersOf(forms, type).filter((it) => forms.context.checker.getTypeOfSymbol(it).getCallSignatures().length);
}

export function readClosure(forms: Forms, type: ts.Type, place: Place): NativeType {
  if (membersOf(forms, type).length) {
    const message = `The type ${shortText(forms.context.checker, type)} crosses as a closure, which lacks its members. Put /** @ToNativeClass */ on an alias of it, and they cross instead.`;
    const { node } = at(forms.context, place, (type.aliasSymbol ?? type.getSymbol())?.declarations?.[0]);
    place.findings.push({ code: Code.LossyCopy, node, message, what: 'the members of a function' });
  }
  return readEnclosing(forms, type, place, (within) => readFunctionType(forms, type, type.getCallSignatures(), within));
}

function membersOf({ context }: Forms, type: ts.Type): ts.Symbol[] {
  return type.getProperties().filter((it) => !isBrand(it) && !context.isPlatform(it.declarations?.[0]));
}
