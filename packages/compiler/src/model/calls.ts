export type Literal = string | number | boolean;

export type ResultKind = 'value' | 'promise' | 'stream' | 'state';

/** How the source declares a stream, and so what it must get from a native implementation. */
export interface StreamForm {
  readonly as: 'AsyncIterable' | 'Observable' | 'ReadableStream';
  /** It is declared as a promise of a stream. */
  readonly promised?: true;
}

/** A parameter that callers pass, with its type in some form. */
export interface PassedParameter<Type> {
  readonly kind: 'value';
  readonly name: string;
  readonly type: Type;
  readonly optional: boolean;
  readonly rest: boolean;
  /** The default, where it is a literal of a primitive or an enum. Other optional parameters are natively optional. */
  readonly defaultValue?: Literal;
  /** That default is `-0`, which JSON lacks. */
  readonly negativeZero?: true;
  /** It is an options object whose `signal` the job supplies: always, or only if the caller gives the object. */
  readonly takesSignal?: 'always' | 'ifGiven';
  /** It admits both `null` and `undefined`. Nil is sent as `undefined`, so another overload passes `null`. */
  readonly nullable?: true;
}

/** A parameter that has no native form. TypeScript gets `undefined`, and native code nothing. */
export interface LeftOutParameter {
  readonly kind: 'leftOut';
  readonly name: string;
  /** Native code can then implement the function, but not call one of TypeScript's. */
  readonly required?: true;
}

/** A parameter that wrappers do not show, since the job supplies it: a signal, or options with nothing else. */
export interface SignalParameter {
  readonly kind: 'signal' | 'signalOptions';
}

/** A parameter of a member that stands for one key. The bridge supplies it, so native code neither passes nor gets it. */
export interface FixedParameter {
  readonly kind: 'fixed';
  /** Absent for a parameter to which the key leaves only `undefined`. */
  readonly key?: string | number;
}
