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
  /** It is an options object whose `signal` the job supplies: always, or only if the caller gives the object. */
  readonly takesSignal?: 'always' | 'ifGiven';
}

/** A parameter that wrappers do not show, since the job supplies it: a signal, or options with nothing else. */
export interface SignalParameter {
  readonly kind: 'signal' | 'signalOptions';
}
