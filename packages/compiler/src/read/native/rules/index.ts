import type { Rule } from '../rule.js';
import { annotated } from './annotated.js';
import { array } from './array.js';
import { branded } from './branded.js';
import { builtIn } from './built-in.js';
import { bytes } from './bytes.js';
import { callable } from './callable.js';
import { date } from './date.js';
import { error } from './error.js';
import { keyed } from './keyed.js';
import { open } from './open.js';
import { primitive } from './primitive.js';
import { readonly } from './readonly.js';
import { record } from './record.js';
import { struct } from './struct.js';
import { union } from './union.js';

/** The first that knows a type gives its form. */
export const RULES: readonly Rule[] = [union, primitive, open, readonly, annotated, builtIn, callable, struct];

/** What the rule `builtIn` tries, in order. */
export const BUILT_IN_RULES: readonly Rule[] = [branded, date, bytes, keyed, array, error, record];
