import { checkpoint, readNumber, type Writer } from '../message.js';
import { entryOf } from '../module.js';
import type { Literal } from '../schema.js';
import { type Codec, isObject } from './codec.js';
import { LimitExceeded, Mismatch, mismatch } from './mismatch.js';

/** A literal beats any wider case of its union. */
const EXACT = 1e9;

/** @param other The codec of a value that is none of these, if the enum is open. */
export function enumCodec(name: string, values: readonly Literal[], other: Codec | undefined): Codec {
  const indexes = new Map<unknown, number>(values.map((value, index) => [value, index]));
  const isOther = (value: unknown) =>
    other !== undefined && /^(string|number|boolean)$/.test(typeof value) && other.fit(value) > 0;
  return {
    write(out, value) {
      const index = indexes.get(value);
      if (index === undefined && !isOther(value)) throw mismatch(name, value);
      out.slots[out.size++] = index ?? values.length;
      if (index === undefined) other?.write(out, value);
    },
    read(input) {
      const index = readNumber(input);
      return other && index === values.length ? other.read(input) : entryOf(values, index, `case of ${name}`);
    },
    fit: (value) => (indexes.has(value) ? EXACT : isOther(value) ? 0.2 : 0),
  };
}

export function literalCodec(literal: Literal): Codec {
  return { write() {}, read: () => literal, fit: (value) => (value === literal ? EXACT : 0) };
}

/**
 * The cases are made at first use, since they may mention the union itself.
 * @param refused For each case that the host lacks, the properties that give it away.
 */
export function unionCodec(
  name: string,
  describe: () => readonly Codec[],
  refused?: readonly (readonly string[])[],
): Codec {
  let cases: readonly Codec[] | undefined;
  return {
    write(out, value) {
      if (refused?.some((keys) => isObject(value) && keys.every((key) => key in value)))
        throw new Mismatch(`expected ${name}, got a case of it that has no native form`);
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
  const [best, next] = candidates.sort((a, b) => b.fit - a.fit || a.index - b.index);
  if (best?.codec.isFunction && next?.codec.isFunction && best.fit === next.fit)
    throw new Mismatch('got a function, which could be any of several in its union');
  for (const { codec, index } of candidates) {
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
