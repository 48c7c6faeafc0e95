import { isDeepStrictEqual } from 'assert/build/internal/util/comparisons.js';
import { format, formatWithOptions, inspect, stripVTControlCharacters } from 'node-inspect-extracted';
import original from 'util/';
import { toWellFormed } from '../values/text.js';
import { lacking } from './support/lacking.js';

// Packages name this symbol without importing it.
const custom = Symbol.for('nodejs.util.promisify.custom');

function promisify(given: unknown): unknown {
  const own: unknown = typeof given === 'function' && Reflect.get(given, custom);
  return typeof own === 'function' ? own : original.promisify(given);
}

const exported = {
  ...original,
  format,
  formatWithOptions,
  inspect,
  stripVTControlCharacters,
  isDeepStrictEqual,
  promisify: Object.assign(promisify, { custom }),
  toUSVString: (text: unknown) => toWellFormed(String(text)),
  TextEncoder,
  TextDecoder,
};

export = lacking(
  'util',
  exported,
  'aborted getSystemErrorMap getSystemErrorName MIMEParams MIMEType parseArgs parseEnv styleText',
);
