import type { Rule } from '../rule.js';
import { annotated } from './annotated.js';
import { array } from './array.js';
import { blob } from './blob.js';
import { branded } from './branded.js';
import { builtIn } from './built-in.js';
import { bytes } from './bytes.js';
import { callable } from './callable.js';
import { constructible } from './constructible.js';
import { date } from './date.js';
import { deferred } from './deferred.js';
import { errorValue } from './error.js';
import { keyed } from './keyed.js';
import { keyedFunctions } from './keyed-functions.js';
import { live } from './live.js';
import { mappedList } from './mapped-list.js';
import { open } from './open.js';
import { primitive } from './primitive.js';
import { reached } from './reached.js';
import { readonly } from './readonly.js';
import { record } from './record.js';
import { sequence } from './sequence.js';
import { struct } from './struct.js';
import { typedArray } from './typed-array.js';
import { union } from './union.js';
import { unresolved } from './unresolved.js';
import { webValue } from './web-value.js';

const OBJECT_RULES: readonly Rule[] = [annotated, builtIn, callable, constructible, sequence, deferred, reached];

/** In each list, the first rule that knows a type gives its form. */
export const RULES: Readonly<Record<'all' | 'object' | 'builtIn', readonly Rule[]>> = {
  all: [unresolved, union, primitive, open, readonly, mappedList, ...OBJECT_RULES, live, keyedFunctions, struct],
  /** For an object type that is more than its fields. */
  object: OBJECT_RULES,
  /** For the platform's own types, which are copied. The rule `builtIn` tries these. */
  builtIn: [branded, date, bytes, keyed, array, errorValue, record, typedArray, webValue, blob],
};
