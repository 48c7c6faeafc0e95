import type { Rule } from '../rule.js';

/** A `Blob` or a `File`. Neither can change, so a copy is as good as the original. */
export const blob: Rule = ({ context }, type) => {
  const symbol = type.getSymbol();
  if (!context.isStandard(symbol, 'Blob', 'File')) return undefined;
  return () => ({ kind: symbol?.name === 'File' ? 'file' : 'blob' });
};
