import { isErrorType } from '../../types/type-facts.js';
import type { Rule } from '../rule.js';

export const errorValue: Rule = ({ context }, type) =>
  isErrorType(context, type) ? () => ({ kind: 'error' }) : undefined;
