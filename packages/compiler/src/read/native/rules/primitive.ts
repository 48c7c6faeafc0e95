import { primitiveOf } from '../primitives.js';
import type { Rule } from '../rule.js';

export const primitive: Rule = (_, type) => {
  const form = primitiveOf(type);
  return form && (() => form);
};
