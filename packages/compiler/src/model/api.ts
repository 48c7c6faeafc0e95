import type { PassedParameter, ResultKind, SignalParameter, StreamForm } from './calls.js';
import type { Doc } from './doc.js';
import type { Loss, Side } from './loss.js';
import type { DataType, Field, NativeType } from './native-type.js';
import type { ClassExport, Origin, SourceExport, TsType, TypeParameter } from './ts-type.js';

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

/** What is annotated, or an object that the API reaches. At least one of `wrapperClass` and `wrapperInterface` is there. */
export interface Wrapper {
  /** The name of the wrapper class, else of the wrapper interface. */
  readonly id: string;
  /** What is annotated. An object that is merely reached has none, and no TypeScript wrapper. */
  readonly origin?: Origin;
  /** The type that a TypeScript wrapper holds, where that is not `origin` with `typeParameters`. */
  readonly wraps?: TsType;
  /** Where the class is declared. An interface has none. */
  readonly classExport?: ClassExport;
  /** The annotated constant, which the member `shared` gives. */
  readonly value?: { readonly origin: Origin; readonly source: SourceExport; readonly isData?: true };
  /** The side that has it, where its other properties do not tell. See `isOn`. */
  readonly only?: Side;
  /** Its class is generic, so an instance does not show which wrapper is its own. */
  readonly generic?: true;
  /** The id of the wrapper whose native class is the base of this one's. */
  readonly extends?: string;
  readonly losses?: readonly Loss[];
  readonly wrapperClass?: { readonly name: string } & LaunchOptions;
  readonly wrapperInterface?: { readonly name: string; readonly only?: 'native' };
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
  /** Each enum that it leads to is open. */
  readonly openEnums?: true;
}

export interface Supertype {
  readonly id: string;
  readonly typeArguments: readonly TsType[];
  /** What native targets implement: `id`, or its specialisation. */
  readonly nativeId: string;
  readonly only?: 'native';
}

export interface Member {
  readonly kind: 'method' | 'property';
  readonly name: string;
  readonly sourceName: string;
  readonly static: boolean;
  /** The original may lack it. */
  readonly optional: boolean;
  /** Native code can set the property. */
  readonly settable?: true;
  /** The property may come to hold another state stream. */
  readonly replaceable?: true;
  /**
   * It assigns to a property of the original; calls the original; gives it, as a constant, a promise or a sequence; or
   * streams its state, or one of its events. Events are members of a wrapper's `events`, and not of the wrapper.
   */
  readonly role?: 'setter' | 'called' | 'shared' | 'awaited' | 'iterated' | 'state' | 'event';
  /** For the role `state`, whose `sourceName` is what gives the state. */
  readonly store?: StoreForm;
  readonly event?: EventForm;
  /** It is a second way to a member that is listed too: to set it, or to get a builder rather than await it. */
  readonly repeats?: true;
  /** Some class gives a method of this name other defaults, so TypeScript must learn which arguments were left out. */
  readonly variesDefaults?: true;
  /** A method's overloads. A property has one signature for each side, without parameters. */
  readonly signatures: readonly Signature[];
}

export interface StoreForm {
  /** The state is the result of a method. */
  readonly isCalled?: true;
  /** `subscribe` takes an object with `next`, `error` and `complete`. */
  readonly takesObserver?: true;
}

export interface EventForm {
  /** What the emitter calls it. */
  readonly key: string | number;
  /** The methods that add and remove a listener. */
  readonly on: string;
  readonly off?: string;
  /** An item is the list of the listener's arguments, and not the first of them. */
  readonly takesAll?: true;
  /** The names under which an item has those in TypeScript. */
  readonly fields?: readonly string[];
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
  /** The other side lacks it, or has a signature of its own for it. */
  readonly only?: Side;
  /** The first release did not give it to native code, so an implementation of its interface need not have it. */
  readonly late?: true;
  /** The type checker might not follow a wrapper's call to the original. */
  readonly unchecked?: true;
  readonly losses?: readonly Loss[];
  readonly doc?: Doc;
}

export type Parameter = ValueParameter | SignalParameter;

export type ValueParameter = PassedParameter<Type>;

export interface Result {
  readonly kind: ResultKind;
  /** The type of the value, or of each item. */
  readonly type: Type;
  readonly stream?: StreamForm;
  /** Its type holds an `Awaited<T>`, which the type checker cannot match with what the original gives. */
  readonly asserted?: true;
}

export interface Type {
  readonly ts: TsType;
  /** Absent where the type has no native form. If it is an optional parameter's, only that is left out. */
  readonly native?: NativeType;
}

export interface ScopeProvider {
  /** The name of the exported instance. */
  readonly name: string;
  readonly origin: Origin;
  readonly classExport: SourceExport;
  readonly doc?: Doc;
}

/** An error class that some `@throws` names, or that is the type of a value. */
export interface ErrorType {
  readonly name: string;
  readonly classExport: ClassExport;
  /** The name of the nearest of these that it extends. */
  readonly extends?: string;
  /** No `@throws` names it. */
  readonly onlyData?: true;
  /** Those beyond what every error has. */
  readonly fields: readonly Field[];
  readonly doc?: Doc;
}
