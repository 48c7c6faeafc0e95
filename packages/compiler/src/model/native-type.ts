import type {
  FixedParameter,
  LeftOutParameter,
  Literal,
  PassedParameter,
  ResultKind,
  SignalParameter,
  StreamForm,
} from './calls.js';
import type { Doc } from './doc.js';
import type { Loss } from './loss.js';
import type { SourceExport } from './ts-type.js';

/** A type as every native language sees it. */
export type NativeType =
  | { readonly kind: 'string' | 'boolean' | 'number' | 'int' | 'bigint' | 'date' | 'json' | 'void' }
  /** It has a name if each of its values is of that entry of `Api.errors`. */
  | { readonly kind: 'error'; readonly name?: string }
  /** Each is a web class, by value. `null` is for a parameter that can be nothing else. */
  | { readonly kind: 'url' | 'searchParams' | 'headers' | 'regexp' | 'blob' | 'file' | 'null' }
  | { readonly kind: 'bytes'; readonly as: 'Uint8Array' | 'ArrayBuffer' | 'Uint8ClampedArray' | 'DataView' }
  | { readonly kind: 'numbers'; readonly as: NumberArray }
  /** Read an item at a time. An iterator can be read only once. */
  | { readonly kind: 'sequence'; readonly of: NativeType; readonly as: 'Iterable' | 'Iterator' }
  | DeferredType
  /** `nil` is what TypeScript gets for no value. */
  | {
      readonly kind: 'optional';
      readonly of: NativeType;
      readonly nil: 'null' | 'undefined';
      /** Set only by the lowering, for a closure's parameter: it holds a `KoruOrNull`. */
      readonly keepsNull?: true;
    }
  | { readonly kind: 'array' | 'set'; readonly of: NativeType }
  | {
      readonly kind: 'map' | 'record';
      readonly key: NativeType;
      readonly value: NativeType;
      readonly named?: readonly NamedKey[];
    }
  | DataReference
  /** A type parameter of the data type in which it stands. */
  | { readonly kind: 'parameter'; readonly name: string }
  /** What has a wrapper, by reference. */
  | { readonly kind: 'object'; readonly id: string }
  | FunctionType;

/** A property that a record declares beside its index signature. It is left out unless its name is a key of that. */
export interface NamedKey {
  readonly name: string;
  readonly optional?: true;
  readonly leftOut?: true;
}

export const NUMBER_ARRAYS = [
  'Int8Array',
  'Int16Array',
  'Uint16Array',
  'Int32Array',
  'Uint32Array',
  'Float16Array',
  'Float32Array',
  'Float64Array',
  'BigInt64Array',
  'BigUint64Array',
] as const;

export type NumberArray = (typeof NUMBER_ARRAYS)[number];

/** A promise or a stream that is a value: a field, an item or an argument. */
export interface DeferredType {
  readonly kind: 'deferred';
  readonly gives: Exclude<ResultKind, 'value'>;
  readonly of: NativeType;
  readonly stream?: StreamForm;
}

/** Refers to an entry of `Api.types`. */
export interface DataReference {
  readonly kind: 'data';
  readonly name: string;
  readonly typeArguments: readonly NativeType[];
}

export interface FunctionType extends NativeSignature {
  readonly kind: 'function';
  /** TypeScript calls it with `new`. */
  readonly constructs?: true;
  /** Only in the overloads that Swift adds: it is passed in a `KoruCallback`, which gives it an identity. */
  readonly isHeld?: true;
}

export interface NativeSignature {
  readonly parameters: readonly (NativeParameter | SignalParameter | LeftOutParameter | FixedParameter)[];
  readonly result: { readonly kind: ResultKind; readonly type: NativeType; readonly stream?: StreamForm };
}

export type NativeParameter = PassedParameter<NativeType>;

export type DataType = StructType | EnumType | UnionType;

interface NamedType {
  readonly name: string;
  readonly typeParameters: readonly string[];
  readonly doc?: Doc;
  readonly losses?: readonly Loss[];
  readonly aliases?: readonly Alias[];
}

/** Another name of a type that has none in the source: that of another place where its shape stands. */
export interface Alias {
  readonly name: string;
  /** No person would have chosen it, and it stays only because programs use it. */
  readonly deprecated?: true;
}

/** What an object or a tuple holds. */
export interface Shape {
  readonly fields: readonly Field[];
  /** Properties that can have only one value, such as a tag. Native code does not store them. */
  readonly constants: readonly Constant[];
  readonly tuple?: true;
  /** TypeScript gets an instance of this class. */
  readonly classExport?: SourceExport;
  /** A required property that has no native form. Without it, a copy cannot go to TypeScript. */
  readonly lacks?: string;
}

export interface Field {
  readonly name: string;
  /** The property's name, or the index in a tuple. */
  readonly sourceName: string;
  readonly type: NativeType;
  readonly doc?: Doc;
  /** It admits both `null` and `undefined`. Nil is sent as `undefined`, unless the field is listed in `nulls`. */
  readonly nullable?: true;
  /** It is declared as a method, or with a `this`, and so is called with its object as `this`. */
  readonly method?: true;
}

export interface Constant {
  readonly name: string;
  readonly value: Literal | null;
}

export interface StructType extends NamedType, Shape {
  readonly kind: 'struct';
}

export interface EnumType extends NamedType {
  readonly kind: 'enum';
  readonly cases: readonly LiteralCase[];
  /** It has one more case, for any other value of this type. */
  readonly open?: 'string' | 'int' | 'number' | 'json';
}

export interface UnionType extends NamedType {
  readonly kind: 'union';
  readonly cases: readonly UnionCase[];
  /** The required properties of each case that is left out. An object that has them must not pass for another case. */
  readonly refuses?: readonly (readonly string[])[];
  /** Each literal that a property can be in a case that is left out. Such a tag is not an unknown one. */
  readonly leftOut?: readonly Constant[];
  /** Every case has a method in TypeScript, so no value of it comes from a server's JSON. */
  readonly hasMethods?: true;
  /** For each property that has other literals in each case, the enum of them all. */
  readonly commonEnums?: readonly Pick<Field, 'sourceName' | 'type'>[];
  /** Its last case is for the values whose property `tag` is that of no other case. */
  readonly open?: { readonly tag: string };
}

interface Case {
  /** As in the source: each language makes it legal and distinct. */
  readonly name: string;
  /** In edition 1, the name that the case was released with, where `name` is a better one. */
  readonly formerName?: string;
  /** The properties that every case has, and that can only be `undefined` in this one. */
  readonly absent?: readonly string[];
  /** It is the last case of an open union: a shape with the fields `tag` and `json`. */
  readonly isUnknown?: true;
  readonly doc?: Doc;
}

export interface LiteralCase extends Case {
  readonly kind: 'literal';
  readonly value: Literal;
}

export type UnionCase =
  | LiteralCase
  /** An object type without a name, whose fields the case holds itself. */
  | (Case & Shape & { readonly kind: 'shape' })
  /** In edition 1 it is `labelled` if it has no tag, and so is named after its type. */
  | (Case & { readonly kind: 'value'; readonly type: NativeType; readonly labelled?: true });

/** The types directly inside a type. */
export function childTypes(type: NativeType): readonly NativeType[] {
  switch (type.kind) {
    case 'optional':
    case 'array':
    case 'set':
    case 'sequence':
    case 'deferred':
      return [type.of];
    case 'map':
    case 'record':
      return [type.key, type.value];
    case 'data':
      return type.typeArguments;
    case 'function':
      return [...type.parameters.flatMap((it) => (it.kind === 'value' ? [it.type] : [])), type.result.type];
    default:
      return [];
  }
}

/** TypeScript's names of the fields that admit both `null` and `undefined`, in order. */
export function nullableNames({ fields }: Pick<Shape, 'fields'>): string[] {
  return fields.filter((it) => it.nullable).map((it) => it.sourceName);
}

/** The function as which a promise, a stream or a sequence crosses. docs/bridge.md describes each. */
export function carrierOf(type: Extract<NativeType, { kind: 'deferred' | 'sequence' }>): FunctionType {
  if (type.kind === 'deferred')
    return { kind: 'function', parameters: [], result: { kind: type.gives, type: type.of, stream: type.stream } };
  const take: FunctionType = {
    kind: 'function',
    parameters: [{ kind: 'value', name: 'count', type: { kind: 'int' }, optional: false, rest: false }],
    result: { kind: 'value', type: { kind: 'array', of: type.of } },
  };
  return { kind: 'function', parameters: [], result: { kind: 'value', type: take } };
}

/** Whether the type, or one inside it, passes the test. Does not look into the fields of data types. */
export function containsType(type: NativeType, test: (type: NativeType) => boolean): boolean {
  return test(type) || childTypes(type).some((child) => containsType(child, test));
}

/** The types of all that a data type stores, and the enums that a union makes of that. */
export function storedTypes(type: DataType): readonly NativeType[] {
  if (type.kind === 'struct') return type.fields.map((field) => field.type);
  const stored = type.cases.flatMap((it) => {
    if (it.kind === 'literal') return [];
    return it.kind === 'value' ? [it.type] : it.fields.map((field) => field.type);
  });
  return type.kind === 'union' && type.commonEnums ? [...stored, ...type.commonEnums.map((it) => it.type)] : stored;
}
