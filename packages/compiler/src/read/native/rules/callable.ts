import { readFunctionType } from '../functions.js';
import type { Rule } from '../rule.js';

export const callable: Rule = (forms, type) =>
  type.getCallSignatures().length ? (place) => readFunctionType(forms, type, place) : undefined;
