import type { Literal, PassedParameter, ResultKind, SignalParameter, StreamForm } from './calls.js';
import type { Doc } from './doc.js';
import type { SourceExport } from './ts-type.js';

/** A type as every native language sees it. */
export type NativeType =
  | { readonly kind: 'string' | 'boolean' | 'number' | 'int' | 'bigint' | 'date' | 'json' | 'error' | 'void' }
  | { readonly kind: 'bytes'; readonly as: 'Uint8Array' | 'ArrayBuffer' }
  /** `nil` is what TypeScript gets for no value. */
  | { readonly kind: 'optional'; readonly of: NativeType; readonly nil: 'null' | 'undefined' }
  | { readonly kind: 'array' | 'set'; readonly of: NativeType }
  | { readonly kind: 'map' | 'record'; readonly key: NativeType; readonly value: NativeType }
  | DataReference
  /** A type parameter of the data type in which it stands. */
  | { readonly kind: 'parameter'; readonly name: string }
  /** An annotated class or interface, by reference. */
  | { readonly kind: 'object'; readonly id: string }
  | FunctionType;

/** Refers to an entry of `Api.types`. */
export interface DataReference {
  readonly kind: 'data';
  readonly name: string;
  readonly typeArguments: readonly NativeType[];
}

export interface FunctionType extends NativeSignature {
  readonly kind: 'function';
}

export interface NativeSignature {
  readonly parameters: readonly (NativeParameter | SignalParameter)[];
  readonly result: { readonly kind: ResultKind; readonly type: NativeType; readonly stream?: StreamForm };
}

export type NativeParameter = PassedParameter<NativeType>;

export type DataType = StructType | EnumType | UnionType;

interface NamedType {
  readonly name: string;
  readonly typeParameters: readonly string[];
  readonly doc?: Doc;
}

/** What an object or a tuple holds. */
export interface Shape {
  readonly fields: readonly Field[];
  /** Properties that can have only one value, such as a tag. Native code does not store them. */
  readonly constants: readonly Constant[];
  readonly tuple?: true;
  /** TypeScript gets an instance of this class. */
  readonly classExport?: SourceExport;
}

export interface Field {
  readonly name: string;
  /** The property's name, or the index in a tuple. */
  readonly sourceName: string;
  readonly type: NativeType;
  readonly doc?: Doc;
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
}

export interface UnionType extends NamedType {
  readonly kind: 'union';
  readonly cases: readonly UnionCase[];
}

interface Case {
  /** As in the source: each language makes it legal and distinct. */
  readonly name: string;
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
  | (Case & { readonly kind: 'value'; readonly type: NativeType });

/** The types directly inside a type. */
export function childTypes(type: NativeType): readonly NativeType[] {
  switch (type.kind) {
    case 'optional':
    case 'array':
    case 'set':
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

/** Whether the type, or one inside it, passes the test. Does not look into the fields of data types. */
export function containsType(type: NativeType, test: (type: NativeType) => boolean): boolean {
  return test(type) || childTypes(type).some((child) => containsType(child, test));
}

/** The types of all that a data type stores. */
export function storedTypes(type: DataType): readonly NativeType[] {
  if (type.kind === 'struct') return type.fields.map((field) => field.type);
  return type.cases.flatMap((it) => {
    if (it.kind === 'literal') return [];
    return it.kind === 'value' ? [it.type] : it.fields.map((field) => field.type);
  });
}
