import { readNumber } from '../message.js';
import type { Codec } from './codec.js';
import { array, record } from './collections.js';
import { mismatch } from './mismatch.js';
import { boolean, number, onlyNull, string } from './scalars.js';

const nil: Codec = { ...onlyNull, fit: (value) => +(value === null || value === undefined) };

/** `unknown` and `any`: the index of one of `kinds`, then the value. */
export const json: Codec = {
  write(out, value) {
    for (let index = 0; index < kinds.length; index++) {
      const kind = kinds[index] as Codec;
      if (!kind.fit(value)) continue;
      out.slots[out.size++] = index;
      return kind.write(out, value);
    }
    throw mismatch('a JSON value', value);
  },
  read: (input) => (kinds[readNumber(input)] as Codec).read(input),
  fit: () => 0.1,
};

const kinds = [nil, boolean, number, string, array(json), record(string, json, true)];
