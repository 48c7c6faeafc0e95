import { binding, importIdOf } from '../wire/handles.js';
import { malformed, put, type Reader, readCount, readNumber, refuse, type Writer } from '../wire/message.js';
import { isInstance } from '../api/module.js';
import type { ShapeSchema } from '../api/schema.js';
import { Code } from './code.js';
import { BY_CLASS, type Codec, define, DOOMED, type FieldsForm, isObject, type Parts } from './codec.js';
import { isRecord } from './collections.js';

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

/** An object or a tuple. Its reader and writer are compiled at first use. */
export function shapeCodec(describe: () => Shape): Codec {
  let described: Shape | undefined;
  let form: FieldsForm | undefined;
  const shape = () => (described ??= describe());
  const compile = <T>(code: Code, piece: typeof writing) => code.compile<T>(piece(code, shape()));
  const inline = (piece: typeof writing) => (code: Code) =>
    code.takes(shape().fields.length + 1) ? piece(code, shape()) : code.delegate(codec);
  const codec: Codec = {
    write: (out, value) => (codec.write = compile<Codec['write']>(new Code('write', codec), writing))(out, value),
    read: (input) => (codec.read = compile<Codec['read']>(new Code('read', codec), reading))(input),
    fit: (value) => fit(shape(), value),
    split: (value) => split(shape(), (form ??= formOf(shape())), value),
    suitsColumns: true,
    writing: inline(writing),
    reading: inline(reading),
  };
  return codec;
}

/** Every object seems to have a `constructor` or a `toString`. As data, it has only those that it was given. */
function propertyOf(value: Record<string, unknown>, name: string): unknown {
  return name in Object.prototype && !Object.prototype.hasOwnProperty.call(value, name) ? undefined : value[name];
}

/** After its fields, an object lists those that are `null`, by their place among those that can be. */
function nullsIn(value: Record<string, unknown>, names: readonly string[]): number[] {
  return names.flatMap((name, index) => (value[name] === null ? index : []));
}

function writeNulls(out: Writer, value: Record<string, unknown>, names: readonly string[]): void {
  const indexes = nullsIn(value, names);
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
  if (typeof method !== 'function' || importIdOf(method) !== undefined) return method;
  const made = method.bind(owner) as object;
  binding.methods?.set(made, method);
  return made;
}

function writing(code: Code, shape: Shape): string {
  const { tuple, nullable } = shape;
  const [value, key] = [code.local(), code.local()];
  const load = (name: string) => {
    const text = JSON.stringify(name);
    const property = name in Object.prototype ? `${code.refer(propertyOf)}(${value}, ${text})` : member(value, name);
    return `${key} = ${tuple ? Number(name) : text}; x = ${property};`;
  };
  const constants = shape.constants.map(([name, constant]) => {
    const text = JSON.stringify(constant);
    return `${load(name)} if (${constant === null ? 'x != null' : `x !== ${text}`}) ${code.fail(text)}`;
  });
  const fields = shape.fields.map(({ name, codec }) => {
    const bind = shape.methods?.includes(name) ? `x = ${code.refer(bound)}(x, ${value});` : '';
    return `${load(name)} ${bind} ${code.move(codec)}`;
  });
  const known = new Set([...shape.constants.map(([name]) => name), ...shape.fields.map(({ name }) => name)]);
  const others = (object: Record<string, unknown>) =>
    Object.keys(object).filter((name) => !known.has(name) && object[name] !== undefined).length;
  const nulls =
    nullable &&
    `if (${nullable.map((name) => `${member(value, name)} !== null`).join(' && ') || true}) ${code.put('0')}
    else ${code.call(`${code.refer(writeNulls)}(out, ${value}, ${code.refer(nullable)})`)}`;
  const body = `${code.at(key, [...constants, ...fields].join('\n'))} ${nulls ?? ''}
    ${code.mode === 'columns' ? '' : `if (out.lost !== undefined) out.lost += ${code.refer(others)}(${value});`}`;
  return `if (${tuple ? '!Array.isArray(x)' : `typeof x !== 'object' || x === null`}) ${code.fail(shape.name)}
    ${value} = x;
    ${shape.fields.some(({ codec }) => !codec.isSlot) ? code.nested(body) : body}`;
}

function reading(code: Code, shape: Shape): string {
  const { prototype, tuple, nullable, lacks } = shape;
  const value = code.local();
  // A getter of the class may read private state, which a rebuilt instance lacks: an own property hides it.
  const store = (name: string, content: string) =>
    prototype || name === '__proto__'
      ? `${code.refer(define)}(${value}, ${JSON.stringify(name)}, ${content});`
      : `${member(value, name)} = ${content};`;
  const constants = shape.constants.map(([name, constant]) => store(name, JSON.stringify(constant)));
  const fields = shape.fields.map(
    ({ name, codec }) => `${code.move(codec)} ${codec.isSlot ? '' : 'if (x !== undefined)'} ${store(name, 'x')}`,
  );
  const nulls = nullable && code.call(`${code.refer(readNulls)}(input, ${value}, ${code.refer(nullable)})`);
  const problem = `${shape.name} has no native form for its field ${lacks}, so a copy cannot be sent`;
  return `${value} = ${prototype ? `Object.create(${code.refer(prototype)})` : tuple ? '[]' : '{}'};
    ${[...constants, ...fields].join('\n')}
    ${nulls ? `if (slots[at] === 0) at++; else ${nulls}` : ''}
    ${lacks === undefined ? '' : `${code.refer(refuse)}(input, ${code.refer(problem)});`}
    x = ${value};`;
}

/** As a part, the list of an object's nulls is a text, so that two equal lists are the same value. */
const NULLS: FieldsForm['fields'][number] = {
  name: 'nulls',
  codec: {
    write(out, list) {
      const indexes = list ? (list as string).split(',').map(Number) : [];
      put(out, indexes.length, ...indexes);
    },
  },
};

function formOf({ constants, fields, tuple, nullable }: Shape): FieldsForm {
  const own = fields.map(({ name, codec }) => ({ name: tuple ? Number(name) : name, codec }));
  const properties = [...constants.map(([name]) => name), ...fields.map(({ name }) => name)];
  return { kind: 'fields', fields: nullable ? [...own, NULLS] : own, properties };
}

function split(shape: Shape, form: FieldsForm, value: unknown): Parts | undefined {
  const { fields, methods, nullable } = shape;
  if (!fields.length || !isObject(value) || (shape.tuple && !Array.isArray(value))) return undefined;
  if (!hasConstants(shape, value)) return undefined;
  const values = fields.map(({ name }) =>
    methods?.includes(name) ? bound(propertyOf(value, name), value) : propertyOf(value, name),
  );
  if (nullable) values.push(nullsIn(value, nullable).join());
  return { form, values };
}

function hasConstants({ constants }: Shape, value: Record<string, unknown>): boolean {
  for (const [name, constant] of constants) if ((propertyOf(value, name) ?? null) !== constant) return false;
  return true;
}

/** QuickJS takes longer over a key in brackets. */
function member(object: string, name: string): string {
  return /^[A-Za-z_$][\w$]*$/.test(name) ? `${object}.${name}` : `${object}[${JSON.stringify(name)}]`;
}

/** A class counts for most, then tags, then how many of the value's properties the shape would keep. */
function fit(shape: Shape, value: unknown): number {
  const { constants, fields, prototype, tuple } = shape;
  if (!isObject(value) || Array.isArray(value) !== Boolean(tuple) || !hasConstants(shape, value)) return 0;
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
