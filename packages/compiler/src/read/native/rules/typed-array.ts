import { NUMBER_ARRAYS } from '../../../model/native-type.js';
import { literalValue, symbolProperty } from '../../types/type-facts.js';
import type { Rule } from '../rule.js';

/** A typed array is known by its `Symbol.toStringTag`, which a subclass has too. */
export const typedArray: Rule = ({ context }, type) => {
  const tag = symbolProperty(type, 'toStringTag');
  if (!tag || !context.isPlatform(tag.declarations?.[0])) return undefined;
  const name = literalValue(context.checker, context.checker.getTypeOfSymbol(tag));
  if (name === 'Uint8Array' || name === 'Uint8ClampedArray') return () => ({ kind: 'bytes', as: name });
  if (context.isStandard(type.getSymbol(), 'DataView')) return () => ({ kind: 'bytes', as: 'DataView' });
  const as = NUMBER_ARRAYS.find((it) => it === name);
  return as && (() => ({ kind: 'numbers', as }));
};
