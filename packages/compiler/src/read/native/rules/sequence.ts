import type { ts } from 'ts-morph';
import { sequenceItem } from '../../classify/result-kinds.js';
import { isSymbolKeyed } from '../../types/type-facts.js';
import { readClosed } from '../closed.js';
import { item } from '../place.js';
import type { Rule } from '../rule.js';

const PROTOCOL = new Set(['next', 'return', 'throw']);

/** What can be iterated and no more: an `Iterable`, an iterator or a generator. */
export const sequence: Rule = (forms, type) => {
  const { context } = forms;
  const named = type.getProperties().filter((it) => !isSymbolKeyed(it));
  // The language gives its own iterators helpers such as `map`.
  const isOfProtocol = (it: ts.Symbol) =>
    PROTOCOL.has(it.name) || (Boolean(type.getProperty('next')) && context.isPlatform(it.declarations?.[0]));
  const element = named.every(isOfProtocol) ? sequenceItem(context, type) : undefined;
  if (!element) return undefined;
  const as = named.length ? 'Iterator' : 'Iterable';
  return (place) => ({ kind: 'sequence', as, of: readClosed(forms, element, item(place, 'Item')) });
};
