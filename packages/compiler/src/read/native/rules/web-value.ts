import type { Rule } from '../rule.js';

const KINDS = { URL: 'url', URLSearchParams: 'searchParams', Headers: 'headers', RegExp: 'regexp' } as const;

/** A class of the platform's whose instances are their text, and so can be copied. */
export const webValue: Rule = ({ context }, type) => {
  const [, kind] = Object.entries(KINDS).find(([name]) => context.isStandard(type.getSymbol(), name)) ?? [];
  return kind && (() => ({ kind }));
};
