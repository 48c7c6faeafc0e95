import compat from 'core-js-compat/data.json';
import { isOlder } from './ios-version.js';

/** A part of the language that an engine may lack, and core-js's module for it. */
export interface BuiltIn {
  readonly module: string;
  /** An expression that is undefined where it is missing. */
  readonly path: string;
  readonly use: RegExp;
  /** The first iOS that has it without a fault. */
  readonly since: string | undefined;
}

/** Every engine has these. core-js only mends a corner of each, which is not worth its size in every bundle. */
const MERELY_MENDED =
  /^es\.(array\.(includes|push|unshift)|json\.(parse|stringify)|string\.(replace|replace-all|search)|typed-array\.set)$/;

const OWNERS: Record<string, string | undefined> = { json: 'JSON', regexp: 'RegExp', 'typed-array': 'Int8Array' };
const STATICS = /^(object|json|math|symbol|promise|regexp|error)\.|\.(from|group-by|concat|zip)/;
const ITERATOR_SOURCE = String.raw`(?<!Object)\.(?:keys|values|entries)\(\)|\.matchAll\(.*\)|\bIterator\b.*`;

const camelCase = (text: string) =>
  text.replace(/-(.)/g, (_, letter: string) => letter.toUpperCase()).replace('Json', 'JSON');

/** Its name says what it is: `es.array.find-last`, `es.set.union.v2`, `es.iterator.constructor`. */
function describe(module: string, since: string | undefined): BuiltIn {
  const [, group = '', word = ''] = module.split('.');
  const owner = OWNERS[group] ?? camelCase(`-${group}`);
  const member = camelCase(word.replace('-alternative', ''));
  const made = (path: string, use: string) => ({ module, since, path, use: new RegExp(use) });
  if (member === 'constructor') return made(`globalThis.${owner}`, String.raw`(?<![\w$])${owner}\b(?![:"])`);
  if (/dispose$/i.test(member)) {
    // The bundler's code for `using` names the symbols in quotes.
    const use = String.raw`\bSymbol\.${member}\b|Symbol\("${member}"\)|DisposableStack`;
    return made(`Symbol.${member}`, group === 'symbol' ? use : '^(?!)');
  }
  if (STATICS.test(`${group}.${word}`))
    return made(`globalThis.${owner}?.${member}`, String.raw`\b${owner}\.${member}\b`);
  const path = `Object.getOwnPropertyDescriptor(${group === 'typed-array' ? 'Object.getPrototypeOf(Int8Array)' : `(globalThis.${owner} ?? Object)`}.prototype, "${member}")`;
  // Arrays have most of an iterator's methods, so those count only right after what makes an iterator.
  const isShared = group === 'iterator' && !['toArray', 'drop', 'take'].includes(member);
  const call = String.raw`\.${member}${member === 'detached' ? '\\b' : '\\('}`;
  return made(path, isShared ? `(?:${ITERATOR_SOURCE})(?:\\..*)?${call}` : group === 'iterator' ? `\\)${call}` : call);
}

const BUILT_INS = Object.entries(compat as Record<string, { ios?: string }>)
  .filter(([module, { ios }]) => module.startsWith('es.') && !MERELY_MENDED.test(module) && isOlder('15', ios))
  .map(([module, { ios }]) => describe(module, ios));

/** What quickjs-kt 1.0.14 lacks of them. */
const NOT_IN_QUICKJS = /dispos|suppressed-error|from-async|iterator\.(chunks|includes|join|windows|zip)/;

/** @param minIos Undefined for QuickJS. */
export function missingBuiltIns(minIos: string | undefined): BuiltIn[] {
  return BUILT_INS.filter(({ module, since }) => (minIos ? isOlder(minIos, since) : NOT_IN_QUICKJS.test(module)));
}

/** An engine that has the built-in runs none of the polyfill. */
export function provideBuiltIn({ module, path }: BuiltIn): string {
  return `if (${path} === undefined) require('core-js/modules/${module}.js');`;
}
