import { parse as parseAsObject, stringify as stringifyAny } from 'querystring-es3';

/** As in Node, a key such as `toString` or `__proto__` is one like any other. */
function parse(text: unknown, separator?: string, equals?: string, options?: object): object {
  // The package throws on a stray `%`, and Node leaves it in place.
  const mended = typeof text === 'string' ? text.replace(/(%[\da-f]{2})+|%/gi, (it) => escape(unescape(it))) : text;
  const parts = typeof mended === 'string' ? mended.split(separator || '&').filter(Boolean) : [];
  return Object.assign(
    Object.create(null) as object,
    parseAsObject(parts.join(separator || '&'), separator, equals, options),
  );
}

function stringify(values: unknown, separator?: string, equals?: string): string {
  if (typeof values !== 'object' || !values) return '';
  // The package leaves a separator behind for an empty list, and drops a bigint.
  const text = (value: unknown) => (typeof value === 'bigint' ? String(value) : value);
  const pairs = Object.entries(values).flatMap(([key, value]: [string, unknown]) =>
    [value].flat().map((it) => stringifyAny({ [key]: text(it) }, separator, equals)),
  );
  return pairs.join(separator || '&');
}

function escape(text: unknown): string {
  return encodeURIComponent(String(text));
}

function unescape(text: string): string {
  return text.replace(/(%[\da-f]{2})+/gi, (escaped) => {
    try {
      return decodeURIComponent(escaped);
    } catch {
      const bytes = Uint8Array.from(escaped.slice(1).split('%'), (it) => parseInt(it, 16));
      return new TextDecoder().decode(bytes);
    }
  });
}

export = { parse, decode: parse, stringify, encode: stringify, escape, unescape };
