// A codec, or what makes one, for each kind of type that is more than a scalar. A bundle has those that its API uses,
// since an engine parses all of it at the start. Leaving out unused parts halves the bundle of a small module.
// Structs and unions look at their parts only when first used, so a large schema costs no time or stack up front.

import { functionCodec, objectCodec } from './calls/references.js';
import { Signature } from './calls/signature.js';
import { codecOf, memberOf } from './calls/codecs.js';
import { entryOf, prototypeOf, served } from './api/module.js';
import type { CaseSchema, DataSchema, ShapeSchema, TagSchema, TypeSchema } from './api/schema.js';
import * as carried from './values/carried.js';
import type { Codec } from './values/codec.js';
import * as collections from './values/collections.js';
import { typedErrorCodec } from './values/errors.js';
import { shapeCodec } from './values/shapes.js';
import { enumCodec, literalCodec, unionCodec } from './values/unions.js';
import { unknownCaseCodec } from './values/unknown-cases.js';

export { blob as Blob, file as File } from './values/blobs.js';
export { json } from './values/json.js';
export { view } from './values/views.js';
export { headers as Headers, regExp as regexp, searchParams as URLSearchParams, url as URL } from './values/web.js';
export { enumOf as enum, functionOf as function, sequence as Iterable, sequence as Iterator };

type Of<Kind> = Exclude<TypeSchema | DataSchema, string> & { readonly kind: Kind };

export const optional = (type: Of<'optional'>): Codec =>
  type.nil === 'either'
    ? collections.optionalOrNull(codecOf(type.of))
    : collections.optional(codecOf(type.of), type.nil === 'null' ? null : undefined);

export const array = (type: Of<'array'>): Codec => collections.array(codecOf(type.of));

export const set = (type: Of<'set'>): Codec => collections.set(codecOf(type.of));

export const map = (type: Of<'map'>): Codec => collections.map(codecOf(type.key), codecOf(type.value));

export function record(type: Of<'record'>): Codec {
  // `Partial<Record<Enum, T>>` may hold undefined where `Record<string, T>` may not.
  const isSparse = typeof type.key !== 'string' && !isOptional(type.value);
  return collections.record(codecOf(type.key), codecOf(type.value), isSparse, type.named);
}

export const promise = (type: Of<'promise'>): Codec => carried.promise(codecOf(type.carrier));

export const stream = (type: Of<'stream'>): Codec => carried.stream(codecOf(type.carrier));

const sequence = (type: Of<'Iterable' | 'Iterator'>): Codec =>
  carried.sequence(codecOf(type.carrier), type.kind === 'Iterator');

export const typedError = (type: Of<'typedError'>): Codec => typedErrorCodec(type.index, type.name);

export const object = (type: Of<'object'>): Codec => objectCodec(type.index, memberOf);

const functionOf = (type: Of<'function'>): Codec => functionCodec(new Signature(type, codecOf));

export function data(type: Of<'data'>): Codec {
  const schema = withArguments(entryOf(served.schema.types, type.index, 'type'), type.typeArguments);
  return (served.kinds[schema.kind] as (schema: DataSchema) => Codec)(schema);
}

function withArguments(schema: DataSchema, typeArguments: readonly TypeSchema[]): DataSchema {
  if (!typeArguments.length) return schema;
  return JSON.parse(JSON.stringify(schema), (_, value: { kind?: unknown; index: number } | null) =>
    value?.kind === 'parameter' ? typeArguments[value.index] : value,
  ) as DataSchema;
}

export function shape(schema: ShapeSchema & { readonly name: string }): Codec {
  return shapeCodec(() => ({
    ...schema,
    fields: schema.fields.map(([name, type]) => ({ name, codec: codecOf(type), optional: isOptional(type) })),
    prototype: prototypeOf(schema.class),
  }));
}

const enumOf = ({ name, values, open }: Of<'enum'>): Codec => enumCodec(name, values, open && codecOf(open));

export function union(schema: Of<'union'>): Codec {
  const { name, cases } = schema;
  const caseCodec = (it: CaseSchema) => {
    if (it.kind === 'unknown') return (served.kinds.unknownCase as typeof unknownCase)(schema, it.tag);
    if (it.kind === 'shape') return shape({ ...it, name });
    return it.kind === 'literal' ? literalCodec(it.value) : codecOf(it.type);
  };
  return unionCodec(schema, () => cases.map(caseCodec));
}

export function unknownCase({ name, cases, tag }: Of<'union'>, type: TypeSchema): Codec {
  const literals = cases.flatMap((it) => (it.kind === 'literal' ? it.value : []));
  return unknownCaseCodec(name, tag as TagSchema, codecOf(type), literals);
}

function isOptional(type: TypeSchema): boolean {
  return typeof type === 'string' ? type === 'json' || type === 'void' : type.kind === 'optional';
}
