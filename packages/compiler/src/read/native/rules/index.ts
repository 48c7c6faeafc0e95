import type { Rule } from '../rule.js';
import { annotated } from './annotated.js';
import { array } from './array.js';
import { branded } from './branded.js';
import { builtIn } from './built-in.js';
import { bytes } from './bytes.js';
import { callable } from './callable.js';
import { constructible } from './constructible.js';
import { date } from './date.js';
import { deferred } from './deferred.js';
import { errorValue } from './error.js';
import { keyed } from './keyed.js';
import { live } from './live.js';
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

/** The platform's own types, which are copied. The rule `builtIn` tries them in order. */
export const BUILT_IN_RULES: readonly Rule[] = [
  branded,
  date,
  bytes,
  keyed,
  array,
  errorValue,
  record,
  typedArray,
  webValue,
];

/** For an object type that is more than its fields. */
export const OBJECT_RULES: readonly Rule[] = [annotated, builtIn, callable, constructible, sequence, deferred, reached];

/** The first that knows a type gives its form. */
export const RULES: readonly Rule[] = [unresolved, union, primitive, open, readonly, ...OBJECT_RULES, live, struct];
