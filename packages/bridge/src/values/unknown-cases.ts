import type { Literal, TagSchema } from '../api/schema.js';
import { refuse } from '../wire/message.js';
import { describeValue } from '../wire/mismatch.js';
import type { Codec } from './codec.js';
import { isRecord } from './collections.js';
import { exactJson } from './json.js';

/**
 * The last case of an open union: a tag that no other case has, and then the whole value as JSON.
 * @param literals The union's literal cases. Another value of their type is unknown too, and is its own tag.
 */
export function unknownCaseCodec(union: string, tag: TagSchema, tagCodec: Codec, literals: readonly Literal[]): Codec {
  const json = exactJson();
  const known = new Set<unknown>([...tag.values.flat(), ...(tag.leftOut ?? [])]);
  const tagOf = (value: unknown) => (isRecord(value) ? value[tag.name] : value);
  const isUnknown = (value: unknown) =>
    isRecord(value)
      ? !known.has(value[tag.name])
      : literals.some((it) => typeof it === typeof value) && !literals.includes(value as Literal);
  const isTag = (value: unknown) => /^(string|number|boolean)$/.test(typeof value) && tagCodec.fit(value) > 0;
  return {
    write(out, value) {
      tagCodec.write(out, tagOf(value));
      json.write(out, value);
    },
    read(input) {
      const [given, value] = [tagCodec.read(input), json.read(input)];
      const start = `an unknown case of ${union} has the tag ${describeValue(given)}`;
      if (tagOf(value) !== given) refuse(input, `${start}, and its JSON has ${describeValue(tagOf(value))}`);
      else if (!isUnknown(value))
        refuse(input, `${start}, which is ${isRecord(value) ? 'a known one' : 'in no object'}`);
      return value;
    },
    fit: (value) => (isUnknown(value) && isTag(tagOf(value)) ? 0.2 : 0),
  };
}
