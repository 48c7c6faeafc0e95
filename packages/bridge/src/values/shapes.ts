import { importIdOf } from '../handles.js';
import { malformed, put, type Reader, readCount, readNumber, refuse, type Writer } from '../message.js';
import { isInstance } from '../module.js';
import type { ShapeSchema } from '../schema.js';
import { BY_CLASS, type Codec, define, DOOMED, enter, isObject } from './codec.js';
import { isRecord } from './collections.js';
import { mismatch, within } from './mismatch.js';

export interface Shape extends Pick<ShapeSchema, 'constants' | 'tuple' | 'nullable' | 'methods' | 'lacks'> {
  readonly name: string;
  readonly fields: readonly ShapeField[];
  /** That of a data class. */
  readonly prototype: object | undefined;
}

export interface ShapeField {
  readonly name: string;
  readonly codec: Codec;
  readonly optional: boolean;
}

/**
 * An object or a tuple. Its reader and writer are compiled at first use: without a JIT, straight code is several times
 * faster than a loop over fields. Only names from the schema get into that code, as JSON.
 */
export function shapeCodec(describe: () => Shape): Codec {
  let shape: Shape | undefined;
  const codec: Codec = {
    write: (out, value) => (codec.write = compileWriter((shape ??= describe())))(out, value),
    read: (input) => (codec.read = compileReader((shape ??= describe())))(input),
    fit: (value) => fit((shape ??= describe()), value),
  };
  return codec;
}

function compile<T>(shape: Shape, helpers: Record<string, unknown>, code: string): T {
  const names = [...Object.keys(helpers), ...shape.fields.map((_, index) => `c${index}`)];
  const create = new Function(...names, `'use strict'; return ${code}`);
  return create(...Object.values(helpers), ...shape.fields.map(({ codec }) => codec)) as T;
}

/** Every object seems to have a `constructor` or a `toString`. As data, it has only those that it was given. */
function propertyOf(value: Record<string, unknown>, name: string): unknown {
  return name in Object.prototype && !Object.prototype.hasOwnProperty.call(value, name) ? undefined : value[name];
}

/** After its fields, an object lists those that are `null`, by their place among those that can be. */
function writeNulls(out: Writer, value: Record<string, unknown>, names: readonly string[]): void {
  const indexes = names.flatMap((name, index) => (value[name] === null ? index : []));
  put(out, indexes.length, ...indexes);
  // Each counted as lost when its field was written.
  if (out.lost !== undefined) out.lost -= indexes.length;
}

/** A field that has a value keeps it. */
function readNulls(input: Reader, value: Record<string, unknown>, names: readonly string[]): void {
  for (let left = readCount(input); left > 0; left--) {
    const name = names[readNumber(input)] ?? malformed();
    if (!Object.prototype.hasOwnProperty.call(value, name)) define(value, name, null);
  }
}

/** A function of the host's has no use for `this`, and goes back as it came. */
function bound(method: unknown, owner: object): unknown {
  return typeof method === 'function' && importIdOf(method) === undefined ? method.bind(owner) : method;
}

function compileWriter(shape: Shape): Codec['write'] {
  const load = (name: string) => {
    const key = JSON.stringify(name);
    return `key = ${shape.tuple ? Number(name) : key}; x = ${name in Object.prototype ? `propertyOf(value, ${key})` : `value[${key}]`};`;
  };
  const constants = shape.constants.map(([name, value]) => {
    const text = JSON.stringify(value);
    return `${load(name)} if (${value === null ? 'x != null' : `x !== ${text}`}) throw mismatch(${JSON.stringify(text)}, x);`;
  });
  const fields = shape.fields.map(({ name, codec }, index) => {
    const shortCut = codec.isSlot ? `if (${codec.isSlot}) slots[out.size++] = x; else` : '';
    return `${load(name)} ${shortCut} c${index}.write(out, ${shape.methods?.includes(name) ? 'bound(x, value)' : 'x'});`;
  });
  const known = new Set([...shape.constants.map(([name]) => name), ...shape.fields.map(({ name }) => name)]);
  const others = (value: Record<string, unknown>) =>
    Object.keys(value).filter((key) => !known.has(key) && value[key] !== undefined).length;
  const nests = shape.fields.some(({ codec }) => !codec.isSlot);
  return compile(
    shape,
    { enter, mismatch, within, propertyOf, bound, writeNulls, others, name: shape.name, nullable: shape.nullable },
    `function (out, value) {
      if (${shape.tuple ? '!Array.isArray(value)' : `typeof value !== 'object' || value === null`}) throw mismatch(name, value);
      var slots = out.slots, key, x;
      ${nests ? 'enter(out, 0);' : ''}
      try { ${[...constants, ...fields].join('\n')} } catch (thrown) { throw within(thrown, key); }
      ${shape.nullable ? 'writeNulls(out, value, nullable);' : ''}
      if (out.lost !== undefined) out.lost += others(value);
      ${nests ? 'out.depth--;' : ''}
    }`,
  );
}

function compileReader(shape: Shape): Codec['read'] {
  const { prototype, tuple, nullable, lacks } = shape;
  const store = (name: string, value: string) => {
    const key = JSON.stringify(name);
    if (!prototype) return name === '__proto__' ? `define(value, ${key}, ${value});` : `value[${key}] = ${value};`;
    // A getter of the class may read private state, which a rebuilt instance lacks: an own property hides it.
    return `define(value, ${key}, ${value});`;
  };
  const constants = shape.constants.map(([name, value]) => store(name, JSON.stringify(value)));
  const fields = shape.fields.map(
    ({ name }, index) => `x = c${index}.read(input); if (x !== undefined) ${store(name, 'x')}`,
  );
  return compile(
    shape,
    {
      define,
      prototype,
      readNulls,
      refuse,
      nullable,
      problem: `${shape.name} has no native form for its field ${lacks}, so a copy cannot be sent`,
    },
    `function (input) {
      var value = ${prototype ? 'Object.create(prototype)' : tuple ? '[]' : '{}'}, x;
      ${[...constants, ...fields].join('\n')}
      ${nullable ? 'readNulls(input, value, nullable);' : ''}
      ${lacks === undefined ? '' : 'refuse(input, problem);'}
      return value;
    }`,
  );
}

/** A class counts for most, then tags, then how many of the value's properties the shape would keep. */
function fit({ constants, fields, prototype, tuple }: Shape, value: unknown): number {
  if (!isObject(value) || Array.isArray(value) !== Boolean(tuple)) return 0;
  for (const [name, constant] of constants) if ((propertyOf(value, name) ?? null) !== constant) return 0;
  if (tuple && (value.length as number) > fields.length + constants.length) return 0;
  let kept = 0;
  for (const { name, optional } of fields) {
    if (propertyOf(value, name) !== undefined) kept++;
    else if (!optional) return DOOMED / (constants.length ? 2 : 10);
  }
  if (prototype && isInstance(value, prototype)) return BY_CLASS + kept;
  if (!tuple && !kept && !constants.length) return isRecord(value) ? 0.5 : 0;
  return 1 + constants.length * 1e3 + kept - (prototype ? 0.5 : 0);
}
