import type { Rule } from '../rule.js';

const CLASSES = ['Uint8Array', 'ArrayBuffer'] as const;

export const bytes: Rule = ({ context }, type) => {
  const as = CLASSES.find((name) => context.isStandard(type.getSymbol(), name));
  return as && (() => ({ kind: 'bytes', as }));
};
