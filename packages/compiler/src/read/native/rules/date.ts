import type { Rule } from '../rule.js';

export const date: Rule = ({ context }, type) =>
  context.isStandard(type.getSymbol(), 'Date') ? () => ({ kind: 'date' }) : undefined;
