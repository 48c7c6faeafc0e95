import { string } from './scalars.js';
import { put, type Reader, readCount, readString, refuse, type Writer } from '../wire/message.js';
import { served } from '../api/module.js';
import type { WebClassName } from '../api/schema.js';
import type { Codec } from './codec.js';
import { mismatch, tagOf } from '../wire/mismatch.js';

// The platform's classes whose instances are their text. They go by their tags, so that checking one loads no class.

/** What a URL of the web may hold as it is, and the URI types of hosts may not. */
const NOT_IN_A_URI = /[^\w\-.~:/?#@!$&'()*+,;=%]|%(?![\da-f]{2})/gi;

function tagged<Value>(
  name: string,
  write: (out: Writer, value: Value) => void,
  read: (input: Reader) => () => Value,
): Codec {
  const fit = (value: unknown) => (tagOf(value) === name ? 1e4 : 0);
  return {
    write(out, value) {
      if (!fit(value)) throw mismatch(name, value);
      write(out, value as Value);
    },
    read(input) {
      const create = read(input);
      try {
        return create();
      } catch (error) {
        return refuse(input, `expected a valid ${name} (${(error as Error).message})`);
      }
    },
    fit,
  };
}

export function webClass<Name extends WebClassName>(name: Name): (typeof globalThis)[Name] {
  return served.web?.[name]?.() as (typeof globalThis)[Name];
}

function asUri(href: string): string {
  const [, start = '', rest = ''] = /^([^/?#]*\/\/[^/?#]*)?(.*)$/s.exec(href) ?? [];
  const fragment = rest.indexOf('#');
  return (
    start +
    rest.replace(/#/g, (mark, at: number) => (at > fragment ? '%23' : mark)).replace(NOT_IN_A_URI, encodeURIComponent)
  );
}

export const url = tagged<URL>(
  'URL',
  (out, { href }) => string.write(out, asUri(href)),
  (input) => {
    const text = readString(input);
    return () => new (webClass('URL'))(text);
  },
);

export const regExp = tagged<RegExp>(
  'RegExp',
  (out, { source, flags }) => [source, flags].forEach((text) => string.write(out, text)),
  (input) => {
    const [source, flags] = [readString(input), readString(input)];
    return () => new RegExp(source, flags);
  },
);

function pairs<Value>(name: 'Headers' | 'URLSearchParams', list: (value: Value) => [string, string][]): Codec {
  return tagged<Value>(
    name,
    (out, value) => {
      const entries = list(value);
      put(out, entries.length);
      for (const text of entries.flat()) string.write(out, text);
    },
    (input) => {
      const entries = Array.from({ length: readCount(input) }, (): [string, string] => [
        readString(input),
        readString(input),
      ]);
      return () => new (webClass(name))(entries) as Value;
    },
  );
}

export const searchParams = pairs<URLSearchParams>('URLSearchParams', (it) => [...it]);

/** Each name once, with what `get` gives for it. */
export const headers = pairs<Headers>('Headers', (it) =>
  [...new Set(it.keys())].map((name) => [name, it.get(name) ?? '']),
);
