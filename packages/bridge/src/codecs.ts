import { functionCodec, objectCodec } from './calls/references.js';
import { Signature } from './calls/signature.js';
import { entryOf, prototypeOf, served } from './module.js';
import type { CaseSchema, DataSchema, MemberSchema, ShapeSchema, TypeSchema, ViewName } from './schema.js';
import { promise, sequence, stream } from './values/carried.js';
import type { Codec } from './values/codec.js';
import { array, map, optional, record, set } from './values/collections.js';
import { errorCodec } from './values/errors.js';
import { json } from './values/json.js';
import {
  arrayBuffer,
  bigint,
  boolean,
  date,
  int,
  nothing,
  number,
  onlyNull,
  string,
  uint8Array,
} from './values/scalars.js';
import { shapeCodec } from './values/shapes.js';
import { enumCodec, literalCodec, unionCodec } from './values/unions.js';
import { view } from './values/views.js';
import { headers, regExp, searchParams, url } from './values/web.js';

const simple: Record<Exclude<TypeSchema & string, ViewName>, Codec> & Partial<Record<ViewName, Codec>> = {
  string,
  boolean,
  number,
  int,
  bigint,
  date,
  json,
  error: errorCodec,
  void: nothing,
  Uint8Array: uint8Array,
  ArrayBuffer: arrayBuffer,
  null: onlyNull,
  regexp: regExp,
  URL: url,
  URLSearchParams: searchParams,
  Headers: headers,
};

const known = new Map<string, Codec>();
const members = new Map<number, Signature<MemberSchema>>();

/** Members go by number. No name crosses, so nothing outside the API can be reached. */
export function memberOf(number: number): Signature<MemberSchema> {
  let member = members.get(number);
  if (!member) members.set(number, (member = new Signature(entryOf(served.schema.members, number, 'member'), codecOf)));
  return member;
}

/** The one codec of a type. */
function codecOf(type: TypeSchema): Codec {
  if (typeof type === 'string') return (simple[type] ??= view(type as ViewName));
  const key = JSON.stringify(type);
  let codec = known.get(key);
  if (!codec) known.set(key, (codec = create(type)));
  return codec;
}

function create(type: Exclude<TypeSchema, string>): Codec {
  switch (type.kind) {
    case 'optional':
      return optional(codecOf(type.of), type.nil === 'null' ? null : undefined);
    case 'array':
      return array(codecOf(type.of));
    case 'set':
      return set(codecOf(type.of));
    case 'map':
      return map(codecOf(type.key), codecOf(type.value));
    case 'record': {
      // `Partial<Record<Enum, T>>` may hold undefined where `Record<string, T>` may not.
      const isSparse = typeof type.key !== 'string' && !isOptional(type.value);
      return record(codecOf(type.key), codecOf(type.value), isSparse, type.named);
    }
    case 'data':
      return dataCodec(withArguments(entryOf(served.schema.types, type.index, 'type'), type.typeArguments));
    case 'promise':
      return promise(codecOf(type.carrier));
    case 'stream':
      return stream(codecOf(type.carrier));
    case 'Iterable':
    case 'Iterator':
      return sequence(codecOf(type.carrier), type.kind === 'Iterator');
    case 'object':
      return objectCodec(type.index, memberOf);
    case 'function':
      return functionCodec(new Signature(type, codecOf));
    case 'parameter':
      throw new TypeError('A type parameter has no argument.');
  }
}

function withArguments(data: DataSchema, typeArguments: readonly TypeSchema[]): DataSchema {
  if (!typeArguments.length) return data;
  return JSON.parse(JSON.stringify(data), (_, value: { kind?: unknown; index: number } | null) =>
    value?.kind === 'parameter' ? typeArguments[value.index] : value,
  ) as DataSchema;
}

function dataCodec(data: DataSchema): Codec {
  switch (data.kind) {
    case 'shape':
      return codecOfShape(data.name, data);
    case 'enum':
      return enumCodec(data.name, data.values, data.open && codecOf(data.open));
    case 'union':
      return unionCodec(data.name, () => data.cases.map((it) => caseCodec(data.name, it)), data.refuses);
  }
}

function caseCodec(name: string, schema: CaseSchema): Codec {
  if (schema.kind === 'shape') return codecOfShape(name, schema);
  return schema.kind === 'literal' ? literalCodec(schema.value) : codecOf(schema.type);
}

export function codecOfShape(name: string, schema: ShapeSchema): Codec {
  return shapeCodec(() => ({
    ...schema,
    name,
    fields: schema.fields.map(([name, type]) => ({ name, codec: codecOf(type), optional: isOptional(type) })),
    prototype: prototypeOf(schema.class),
  }));
}

function isOptional(type: TypeSchema): boolean {
  return typeof type === 'string' ? type === 'json' || type === 'void' : type.kind === 'optional';
}
