import { classifyResult, isBuilder } from '../../classify/result-kinds.js';
import { readClosed } from '../closed.js';
import { readResultType } from '../functions.js';
import { item } from '../place.js';
import type { Rule } from '../rule.js';

/** A promise or a stream that is a value. One that is also a builder crosses by reference. */
export const deferred: Rule = (forms, type) => {
  const { kind: gives, type: inner, stream } = classifyResult(forms.context, type);
  if (gives === 'value' || isBuilder(forms.context, type)) return undefined;
  return (place) => {
    const within = item(place, gives === 'promise' ? '' : 'Item');
    return { kind: 'deferred', gives, of: readClosed(forms, inner, within, readResultType), stream };
  };
};
