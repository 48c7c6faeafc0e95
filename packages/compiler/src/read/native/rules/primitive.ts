import { primitiveOf } from '../../classify/primitives.js';
import type { Rule } from '../rule.js';

export const primitive: Rule = ({ context }, type) => {
  if (context.isStandard(type.getSymbol(), 'Object')) return () => ({ kind: 'json' });
  const form = primitiveOf(type);
  return form && (() => form);
};
