import type { FixedParameter, PassedParameter, ResultKind, SignalParameter, StreamForm } from './calls.js';
import type { Doc } from './doc.js';
import type { Loss, Side } from './loss.js';
import type { DataType, Field, NativeType } from './native-type.js';
import type { ClassExport, Origin, SourceExport, TsType, TypeParameter } from './ts-type.js';

export const FORMAT_VERSION = 1;

/** All that Koru knows of an annotated module, as plain data. This is `api.json`. */
export interface Api {
  readonly formatVersion: typeof FORMAT_VERSION;
  /** The edition whose rules gave the names and forms. It is absent for edition 1. */
  readonly edition?: 2;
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
  /** Each enum that it leads to is open, and so is each tagged union where the edition allows. */
  readonly openEnums?: true;
  /** The entries of the option `integers` that hold for what it leads to. */
  readonly integers?: readonly string[];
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
  /** The property holds a store, and nothing can give it another: it is a `readonly` field, and hides no getter. */
  readonly fixedStore?: true;
  /**
   * Set if the member does more than call or read the original's member of its name. A `setter` assigns to a property.
   * `called`, `awaited` and `iterated` do that to the object itself, and `shared` gives an annotated constant. `state`
   * and `event` are the streams of a store and of an emitter. An event is a member of the wrapper's `events`.
   */
  readonly role?: 'setter' | 'called' | 'shared' | 'awaited' | 'iterated' | 'state' | 'event';
  /** For the role `state`, whose `sourceName` is what gives the state. */
  readonly store?: StoreForm;
  readonly event?: EventForm;
  /** It is a function of a store's state, and `sourceName` is its name there, or in the state's field `group`. */
  readonly action?: StateAccess & { readonly group?: string };
  /** It is a store's member that takes a state. The arguments `at` these places get the actions that a copy lacks. */
  readonly takesState?: StateAccess & { readonly at: readonly number[]; readonly actions: readonly string[] };
  /** The original has no such member. It is a second way to one, such as its setter, or it comes from a store's state. */
  readonly repeats?: true;
  /** A key chooses its types, so native code has a member for each key in its place. */
  readonly hasKeys?: true;
  /** It is such a member, and this is the name of the one that has the keys. Its key is a `FixedParameter`. */
  readonly keyOf?: string;
  /** Some class gives a method of this name other defaults, so TypeScript must learn which arguments were left out. */
  readonly variesDefaults?: true;
  /** A method's overloads. A property has one signature for each side, without parameters. */
  readonly signatures: readonly Signature[];
}

/** How a store gives its state. */
export interface StateAccess {
  readonly reader: string;
  /** The reader is a method. */
  readonly isCalled?: true;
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
  /** As for a member. Only native code has such a function. */
  readonly keyOf?: string;
  readonly signatures: readonly Signature[];
}

export interface Signature {
  readonly typeParameters: readonly TypeParameter[];
  /** The parameters of the original, in its order. */
  readonly parameters: readonly Parameter[];
  readonly result: Result;
  /** Names of entries in `Api.errors`. */
  readonly throws: readonly string[];
  /** The other side lacks it, or has a signature of its own for it. */
  readonly only?: Side;
  /** An implementation of its interface need not have it: the original lacks it, or an older edition once did. */
  readonly late?: true;
  /** The type checker might not follow a wrapper's call to the original. */
  readonly unchecked?: true;
  readonly losses?: readonly Loss[];
  readonly doc?: Doc;
}

export type Parameter = ValueParameter | SignalParameter | FixedParameter;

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
  /** Its fields beyond the name, message, stack and cause that every error has. */
  readonly fields: readonly Field[];
  readonly doc?: Doc;
}
