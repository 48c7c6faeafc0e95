import { ts } from 'ts-morph';
import type { NativeType } from '../../model/native-type.js';
import { typeArgumentsOf } from '../types/type-facts.js';
import { inside, type Place } from './place.js';
import type { Forms } from './rule.js';

/** Only a generic type that expands without end nests its arguments deeper. */
export const DEEPEST_TYPE_ARGUMENTS = 5;

export function readTypeArguments(forms: Forms, list: readonly ts.Type[], place: Place): NativeType[] {
  return list.map((argument, index) => {
    const isVoid = argument.flags & (ts.TypeFlags.Void | ts.TypeFlags.Undefined | ts.TypeFlags.Never);
    return isVoid ? { kind: 'void' } : forms.read(argument, inside(place, `Item${index ? index + 1 : ''}`, ''));
  });
}

/** How deep a type's arguments go. It stops counting just past the limit. */
export function nesting(checker: ts.TypeChecker, type: ts.Type, depth = 0): number {
  const inner = depth > DEEPEST_TYPE_ARGUMENTS ? [] : typeArgumentsOf(checker, type);
  return Math.max(depth, ...inner.map((it) => nesting(checker, it, depth + 1)));
}
