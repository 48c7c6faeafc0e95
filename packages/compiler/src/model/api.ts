import type { PassedParameter, ResultKind, SignalParameter, StreamForm } from './calls.js';
import type { Doc } from './doc.js';
import type { DataType, Field, NativeType } from './native-type.js';
import type { Origin, SourceExport, TsType, TypeParameter } from './ts-type.js';

export const FORMAT_VERSION = 1;

/** All that Koru knows of an annotated module, as plain data. This is `api.json`. */
export interface Api {
  readonly formatVersion: typeof FORMAT_VERSION;
  /** The name of the native packages. */
  readonly name: string;
  readonly wrappers: readonly Wrapper[];
  readonly functions: readonly WrappedFunction[];
  readonly scopeProviders: readonly ScopeProvider[];
  /** The native forms of the data that the API mentions. */
  readonly types: readonly DataType[];
  readonly errors: readonly ErrorType[];
}

/** An annotated class or interface. At least one of `wrapperClass` and `wrapperInterface` is there. */
export interface Wrapper {
  /** The name of the wrapper class, else of the wrapper interface. */
  readonly id: string;
  readonly origin: Origin;
  /** Where the class is declared. An interface has none. */
  readonly classExport?: SourceExport;
  readonly wrapperClass?: { readonly name: string } & LaunchOptions;
  readonly wrapperInterface?: { readonly name: string };
  /** Set on the native-only form that a generic declaration takes for given type arguments: the generic one's id. */
  readonly specialises?: string;
  readonly typeParameters: readonly TypeParameter[];
  /** Every wrapper interface above this one, without its own. */
  readonly implements: readonly Supertype[];
  readonly constructors: readonly Signature[];
  readonly members: readonly Member[];
  readonly doc?: Doc;
}

export interface LaunchOptions {
  /** The name of an exported scope provider. */
  readonly launchOnScope?: string;
  readonly freeze: boolean;
}

export interface Supertype {
  readonly id: string;
  readonly typeArguments: readonly TsType[];
  /** What native targets implement: `id`, or its specialisation. */
  readonly nativeId: string;
}

export interface Member {
  readonly kind: 'method' | 'property';
  readonly name: string;
  readonly sourceName: string;
  readonly static: boolean;
  /** The original may lack it. */
  readonly optional: boolean;
  /** A method's overloads. A property has one signature, without parameters. */
  readonly signatures: readonly Signature[];
}

export interface WrappedFunction extends LaunchOptions {
  readonly name: string;
  readonly origin: Origin;
  readonly sourceExport: SourceExport;
  readonly signatures: readonly Signature[];
}

export interface Signature {
  readonly typeParameters: readonly TypeParameter[];
  /** Those of the original, in its order. */
  readonly parameters: readonly Parameter[];
  readonly result: Result;
  /** Names of entries in `Api.errors`. */
  readonly throws: readonly string[];
  readonly doc?: Doc;
}

export type Parameter = ValueParameter | SignalParameter;

export type ValueParameter = PassedParameter<Type>;

export interface Result {
  readonly kind: ResultKind;
  /** The type of the value, or of each item. */
  readonly type: Type;
  readonly stream?: StreamForm;
}

export interface Type {
  readonly ts: TsType;
  /** Absent where the type has no native form. */
  readonly native?: NativeType;
}

export interface ScopeProvider {
  /** The name of the exported instance. */
  readonly name: string;
  readonly origin: Origin;
  readonly classExport: SourceExport;
  readonly doc?: Doc;
}

/** An error class that some `@throws` names. */
export interface ErrorType {
  readonly name: string;
  readonly classExport: SourceExport;
  /** Those beyond what every error has. */
  readonly fields: readonly Field[];
  readonly doc?: Doc;
}
