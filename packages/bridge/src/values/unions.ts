import { readNumber, refuse, tryWriting, type Writer } from '../wire/message.js';
import { entryOf } from '../api/module.js';
import type { DataSchema, Literal } from '../api/schema.js';
import { BY_CLASS, type Codec, DOOMED, isObject, splitCase } from './codec.js';
import { LimitExceeded, Mismatch, mismatch } from '../wire/mismatch.js';
import { Tags } from './tags.js';

/** A literal beats any wider case of its union. */
const EXACT = 1e9;

/** @param other The codec of a value that is none of these, if the enum is open. */
export function enumCodec(name: string, values: readonly Literal[], other: Codec | undefined): Codec {
  const indexes = new Map<unknown, number>(values.map((value, index) => [value, index]));
  const isOther = (value: unknown) =>
    other !== undefined && /^(string|number|boolean)$/.test(typeof value) && other.fit(value) > 0;
  const codec: Codec = {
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
    writing: (code) => code.putIf(`(y = ${code.refer(indexes)}.get(x)) !== undefined`, 'y', codec),
    reading: (code) =>
      `if (typeof (x = slots[at]) === 'number' && (x = ${code.refer(values)}[x]) !== undefined) at++;
      else ${code.delegate(codec)}`,
  };
  return codec;
}

export function literalCodec(literal: Literal): Codec {
  return { write() {}, read: () => literal, fit: (value) => (value === literal ? EXACT : 0) };
}

/** The cases are made at first use, since they may mention the union itself. */
export function unionCodec(schema: Extract<DataSchema, { kind: 'union' }>, describe: () => readonly Codec[]): Codec {
  const { name, refuses } = schema;
  const tags = new Tags(schema);
  const isOpen = schema.cases[schema.cases.length - 1]?.kind === 'unknown';
  let cases: readonly Codec[] | undefined;
  const choose = (out: Writer, value: unknown): Candidate & { readonly lost?: number } => {
    if (refuses?.some((keys) => isObject(value) && keys.every((key) => key in value)) && !tags.isNew(value))
      throw tags.lacking();
    cases ??= describe();
    const candidates: Candidate[] = [];
    for (const index of tags.casesFor(value)) {
      const codec = cases[index] as Codec;
      const fit = codec.fit(value);
      if (fit) candidates.push({ codec, index, fit });
    }
    const [best] = candidates.length > 1 ? candidates.sort((a, b) => b.fit - a.fit || a.index - b.index) : candidates;
    if (!best) {
      // The case that has its tag fails with the path of what is wrong.
      const index = tags.caseToBlame(value);
      return { codec: cases[index] as Codec, index, fit: 0 };
    }
    if ((candidates[1]?.fit ?? 0) < DOOMED) return best;
    const verdict = verdictOn(out, union, candidates, value);
    if (verdict instanceof Mismatch) throw verdict.copy();
    return verdict;
  };
  const union: Codec = {
    write(out, value) {
      const { index, codec, lost } = choose(out, value);
      // A trial needs no more than a verdict, and going on would repeat the work at each level of nesting.
      if (lost !== undefined && out.lost !== undefined) return void (out.lost += lost);
      out.slots[out.size++] = index;
      codec.write(out, value);
    },
    split(value, out) {
      const { index, codec } = choose(out, value);
      return splitCase(index, codec, value, out);
    },
    read(input) {
      const index = readNumber(input);
      const value = entryOf((cases ??= describe()), index, `case of ${name}`).read(input);
      // A case with several tags holds an open enum, in which the host can put any.
      if (isOpen && tags.isOfAnother(value, index)) refuse(input, `a case of ${name} has the tag of another`);
      return value;
    },
    fit: (value) => (cases ??= describe()).reduce((best, codec) => Math.max(best, codec.fit(value)), 0),
  };
  return union;
}

interface Candidate {
  readonly codec: Codec;
  readonly index: number;
  readonly fit: number;
}

/** The case to write, or why none will do. */
type Verdict = (Candidate & { readonly lost: number }) | Mismatch;

/** An object is judged once for each message, so that nested unions take time in line with their size. */
function verdictOn(out: Writer, union: Codec, candidates: readonly Candidate[], value: unknown): Verdict {
  if (!isObject(value)) return judge(out, candidates, value);
  const verdicts = (out.verdicts ??= new Map<object, Map<object, unknown>>()).get(union) ?? new Map<object, unknown>();
  out.verdicts.set(union, verdicts);
  const verdict = (verdicts.get(value) as Verdict | undefined) ?? judge(out, candidates, value);
  verdicts.set(value, verdict);
  return verdict;
}

/** The case that loses the least, at any depth; among equals, the one that fits best. */
function judge(out: Writer, candidates: readonly Candidate[], value: unknown): Verdict {
  const [first, second] = candidates;
  if (first?.codec.isFunction && second?.codec.isFunction && first.fit === second.fit)
    return new Mismatch('got a function, which could be any of several in its union');
  let best: Verdict | undefined;
  for (const { codec, index, fit } of candidates) {
    if (fit < DOOMED) break;
    try {
      const lost = tryWriting(out, () => codec.write(out, value));
      if (!best || best instanceof Mismatch || lost < best.lost) best = { codec, index, fit, lost };
      // No other case would give an instance back as one.
      if (lost === 0 || fit >= BY_CLASS) break;
    } catch (thrown) {
      if (!(thrown instanceof Mismatch) || thrown instanceof LimitExceeded) throw thrown;
      best ??= thrown;
    }
  }
  return best as Verdict;
}
