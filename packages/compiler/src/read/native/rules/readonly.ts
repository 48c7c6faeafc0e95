import type { Rule } from '../rule.js';

/** `Readonly<Order>` is `Order`. */
export const readonly: Rule = (forms, { aliasSymbol, aliasTypeArguments: [wrapped] = [] }) =>
  wrapped && forms.context.isStandard(aliasSymbol, 'Readonly') ? (place) => forms.read(wrapped, place) : undefined;
