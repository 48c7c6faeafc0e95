import { checkpoint, readNumber, type Writer } from '../message.js';
import { entryOf } from '../module.js';
import type { Literal } from '../schema.js';
import type { Codec } from './codec.js';
import { LimitExceeded, Mismatch, mismatch } from './mismatch.js';

/** A literal beats any wider case of its union. */
const EXACT = 1e9;

export function enumCodec(name: string, values: readonly Literal[]): Codec {
  const indexes = new Map<unknown, number>(values.map((value, index) => [value, index]));
  return {
    write(out, value) {
      const index = indexes.get(value);
      if (index === undefined) throw mismatch(name, value);
      out.slots[out.size++] = index;
    },
    read: (input) => entryOf(values, readNumber(input), `case of ${name}`),
    fit: (value) => (indexes.has(value) ? EXACT : 0),
  };
}

export function literalCodec(literal: Literal): Codec {
  return { write() {}, read: () => literal, fit: (value) => (value === literal ? EXACT : 0) };
}

/** The cases are made at first use, since they may mention the union itself. */
export function unionCodec(name: string, describe: () => readonly Codec[]): Codec {
  let cases: readonly Codec[] | undefined;
  return {
    write(out, value) {
      const candidates: Candidate[] = [];
      (cases ??= describe()).forEach((codec, index) => {
        const fit = codec.fit(value);
        if (fit) candidates.push({ codec, index, fit });
      });
      const [only] = candidates;
      if (!only) throw mismatch(name, value);
      if (candidates.length > 1) return writeFirstThatWorks(out, candidates, value);
      out.slots[out.size++] = only.index;
      only.codec.write(out, value);
    },
    read: (input) => entryOf((cases ??= describe()), readNumber(input), `case of ${name}`).read(input),
    fit: (value) => Math.max(...(cases ??= describe()).map((codec) => codec.fit(value))),
  };
}

interface Candidate {
  readonly codec: Codec;
  readonly index: number;
  readonly fit: number;
}

function writeFirstThatWorks(out: Writer, candidates: Candidate[], value: unknown): void {
  const rollBack = checkpoint(out);
  let firstFailure: Mismatch | undefined;
  for (const { codec, index } of candidates.sort((a, b) => b.fit - a.fit || a.index - b.index)) {
    try {
      out.slots[out.size++] = index;
      return codec.write(out, value);
    } catch (thrown) {
      if (!(thrown instanceof Mismatch) || thrown instanceof LimitExceeded) throw thrown;
      firstFailure ??= thrown;
      rollBack();
    }
  }
  throw firstFailure;
}
