import { malformed, readNumber } from '../wire/message.js';
import { JsonTag } from '../wire/protocol.js';
import { type Codec, splitCase } from './codec.js';
import { array, isRecord, record } from './collections.js';
import { Mismatch, mismatch } from '../wire/mismatch.js';
import { boolean, number, string } from './scalars.js';

const nil: Codec = { write() {}, read: () => null, fit: (value) => +(value === null || value === undefined) };

/** `unknown` and `any`. */
export const json = /* @__PURE__ */ jsonCodec((value) => (isRecord(value) ? contentOf(value) : value));

/** JSON that must go back as it came. It refuses what `json` would convert. */
export function exactJson(): Codec {
  return jsonCodec((value) => {
    const prototype: unknown = isRecord(value) && Object.getPrototypeOf(value);
    // A plain object of another realm has another `Object.prototype`.
    if (prototype && Object.getPrototypeOf(prototype))
      throw new Mismatch(`expected a JSON value, got an instance of ${prototype.constructor?.name || 'a class'}`);
    if (value === undefined) throw mismatch('a JSON value', value);
    return value;
  });
}

/** The index of one of `kinds`, then the value. */
function jsonCodec(convert: (value: unknown) => unknown): Codec {
  const kinds: Codec[] = [];
  const codec: Codec = {
    write(out, given) {
      const value = convert(given);
      for (let index = 0; index < kinds.length; index++) {
        const kind = kinds[index] as Codec;
        if (!kind.fit(value)) continue;
        out.slots[out.size++] = index;
        return kind.write(out, value);
      }
      throw mismatch('a JSON value', value);
    },
    split(value, out) {
      const index = Array.isArray(value) ? JsonTag.ARRAY : JsonTag.RECORD;
      return convert(value) === value ? splitCase(index, kinds[index] as Codec, value, out) : undefined;
    },
    read: (input) => (kinds[readNumber(input)] ?? malformed()).read(input),
    fit: () => 0.1,
  };
  kinds[JsonTag.NULL] = nil;
  kinds[JsonTag.BOOLEAN] = boolean;
  kinds[JsonTag.NUMBER] = number;
  kinds[JsonTag.STRING] = string;
  kinds[JsonTag.ARRAY] = array(codec);
  kinds[JsonTag.RECORD] = record(string, codec, true);
  return codec;
}

/** What `toJSON` gives; else the object itself, unless it is more than its own properties show. */
function contentOf(value: Record<string, unknown>): unknown {
  if (typeof value.toJSON === 'function') return value.toJSON('');
  let link = Object.getPrototypeOf(value) as object | null;
  for (; link && Object.getPrototypeOf(link); link = Object.getPrototypeOf(link) as object | null) {
    const hidden = Object.entries(Object.getOwnPropertyDescriptors(link)).find(
      ([key, { get }]) => key !== 'constructor' && (get || !Object.keys(value).length),
    );
    const name = link.constructor?.name || 'a class';
    if (hidden)
      throw new Mismatch(`expected a JSON value, got an instance of ${name}, which has ${hidden[0]} and no toJSON`);
  }
  return value;
}
