import { type Reader, readBoolean, readCount, readNumber, readString } from '../wire/message.js';
import { parse, stringify } from '../basics/originals.js';
import { toWellFormed } from '../values/text.js';
import { askService } from './service.js';

/** Native strings cannot hold a lone surrogate, which compressed text has. Such text is kept as JSON, behind this. */
const ESCAPED = '\ue000json:';

function escape(text: string): string {
  return toWellFormed(text) === text && !text.startsWith(ESCAPED) ? text : ESCAPED + stringify(text);
}

function readText(input: Reader): string {
  const text = readString(input);
  return text.startsWith(ESCAPED) ? (parse(text.slice(ESCAPED.length)) as string) : text;
}

const readTextOrNull = (input: Reader) => (readBoolean(input) ? readText(input) : null);

/** The items that the app's `KoruStorage` keeps. */
export const stored = {
  isPresent: () => askService(['storage', 'isPresent'], readBoolean),
  keys: () =>
    askService(['storage', 'keys'], (input) => Array.from({ length: readCount(input) }, () => readText(input))),
  count: () => askService(['storage', 'count'], readNumber),
  key: (index: number) => askService(['storage', 'key', index], readTextOrNull),
  get: (key: string) => askService(['storage', 'get', escape(key)], readTextOrNull),
  set: (key: string, value: string) => askService(['storage', 'set', escape(key), escape(value)], () => {}),
  remove: (key: string) => askService(['storage', 'remove', escape(key)], () => {}),
  clear: () => askService(['storage', 'clear'], () => {}),
};
