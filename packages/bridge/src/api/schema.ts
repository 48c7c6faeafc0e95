// What the compiler tells the bridge of an API. A number in place of a class or function is an index into `exports`.

export type Literal = string | number | boolean;

export type WebClassName = 'URL' | 'URLSearchParams' | 'Headers' | 'Blob' | 'File';

export type ViewName =
  | 'DataView'
  | 'Uint8ClampedArray'
  | `${'Int8' | 'Int16' | 'Uint16' | 'Int32' | 'Uint32' | 'BigInt64' | 'BigUint64'}Array`
  | `Float${16 | 32 | 64}Array`;

export type TypeSchema =
  | 'string'
  | 'boolean'
  | 'number'
  | 'int'
  | 'bigint'
  | 'date'
  | 'json'
  | 'error'
  | 'void'
  | 'null'
  | 'regexp'
  | 'Uint8Array'
  | 'ArrayBuffer'
  | ViewName
  | WebClassName
  /** Each crosses as a function, which `carrier` describes. */
  | { readonly kind: 'promise' | 'stream' | 'Iterable' | 'Iterator'; readonly carrier: TypeSchema }
  /** `nil` is what TypeScript gets for no value. With `either`, the host tells the two apart. */
  | { readonly kind: 'optional'; readonly of: TypeSchema; readonly nil: 'null' | 'undefined' | 'either' }
  | { readonly kind: 'array' | 'set'; readonly of: TypeSchema }
  | { readonly kind: 'map'; readonly key: TypeSchema; readonly value: TypeSchema }
  | {
      readonly kind: 'record';
      readonly key: TypeSchema;
      readonly value: TypeSchema;
      readonly named?: readonly NamedKey[] | undefined;
    }
  | { readonly kind: 'data'; readonly index: number; readonly typeArguments: readonly TypeSchema[] }
  | { readonly kind: 'parameter' | 'object'; readonly index: number }
  /** An instance of an entry of `Schema.errors`. It crosses as an `error` does. */
  | { readonly kind: 'typedError'; readonly index: number; readonly name: string }
  | ({ readonly kind: 'function' } & SignatureSchema);

/** A property that a type declares beside its index signature. It is left out unless its name is a key of that. */
export interface NamedKey {
  readonly name: string;
  readonly optional?: true | undefined;
  readonly leftOut?: true | undefined;
}

export type FieldSchema = readonly [name: string, type: TypeSchema];

export interface ShapeSchema {
  readonly kind: 'shape';
  readonly fields: readonly FieldSchema[];
  readonly constants: readonly (readonly [name: string, value: Literal | null])[];
  readonly tuple?: true | undefined;
  /** The fields that can be `null` as well as absent. */
  readonly nullable?: readonly string[] | undefined;
  /** The fields that need their object as `this`. */
  readonly methods?: readonly string[] | undefined;
  /** A required property that the host lacks, so that it cannot send one. */
  readonly lacks?: string | undefined;
  readonly class?: number | undefined;
}

export type CaseSchema =
  | ShapeSchema
  | { readonly kind: 'literal'; readonly value: Literal }
  | { readonly kind: 'value'; readonly type: TypeSchema }
  /** The last case of an open union. */
  | { readonly kind: 'unknown'; readonly tag: TypeSchema };

/** The property that tells the object cases of a union apart. */
export interface TagSchema {
  readonly name: string;
  /** Its values in each case. None for a case that is not chosen by it. */
  readonly values: readonly (readonly Literal[])[];
  /** Its values in the cases that the host lacks. */
  readonly leftOut?: readonly Literal[] | undefined;
}

export type DataSchema = { readonly name: string } & (
  | ShapeSchema
  | { readonly kind: 'enum'; readonly values: readonly Literal[]; readonly open?: TypeSchema | undefined }
  | {
      readonly kind: 'union';
      readonly cases: readonly CaseSchema[];
      readonly refuses?: readonly (readonly string[])[] | undefined;
      readonly tag?: TagSchema | undefined;
    }
);

export interface ValueParameterSchema {
  readonly name: string;
  readonly type: TypeSchema;
  readonly rest?: true | undefined;
  readonly optional?: true | undefined;
  readonly default?: Literal | undefined;
  /** The default is `-0`, which JSON lacks. */
  readonly negativeZero?: true | undefined;
  readonly takesSignal?: 'always' | 'ifGiven' | undefined;
}

export type ParameterSchema = ValueParameterSchema | 'signal' | 'signalOptions' | 'leftOut';

export interface SignatureSchema {
  readonly parameters: readonly ParameterSchema[];
  readonly returns: 'value' | 'promise' | 'stream' | 'state';
  readonly result: TypeSchema;
  /** After its arguments, the host says which of them its caller left out. */
  readonly tellsOmitted?: true | undefined;
  /** The arguments that make it the member for one key. The host lacks their parameters, which are `leftOut`. */
  readonly keys?: readonly (readonly [index: number, key: Literal])[] | undefined;
  /** It is a function that TypeScript calls with `new`. */
  readonly constructs?: true | undefined;
  /** A required parameter that the host lacks, so that it cannot make the call. */
  readonly lacks?: string | undefined;
  readonly stream?:
    { readonly as: 'AsyncIterable' | 'Observable' | 'ReadableStream'; readonly promised?: true } | undefined;
}

/** The method or the property that gives a store's state. */
export interface StateAccess {
  readonly reader: string;
  readonly isCalled?: true;
}

/** One overload of something that can be called. */
export interface MemberSchema extends SignatureSchema {
  /** `self` gives the target, or the owner, itself. The `name` of a `store` is what gives its state. */
  readonly kind: 'method' | 'property' | 'setter' | 'constructor' | 'function' | 'self' | 'store' | 'event';
  readonly name: string;
  /** What native code calls it, if that differs. Members that differ only in this are two members of a host's object. */
  readonly nativeName?: string | undefined;
  readonly store?: { readonly isCalled?: true; readonly takesObserver?: true } | undefined;
  readonly event?:
    { readonly key: string | number; readonly on: string; readonly off?: string; readonly takesAll?: true } | undefined;
  /** It is a function of a store's state. Its `name` is that in the state, or in the state's field `group`. */
  readonly action?: (StateAccess & { readonly group?: string }) | undefined;
  /** It is a store's member, and its arguments `at` these places may be a state that lacks these actions. */
  readonly takesState?:
    (StateAccess & { readonly at: readonly number[]; readonly actions: readonly string[] }) | undefined;
  /** It is a property that may come to hold another state stream. */
  readonly replaceable?: true | undefined;
  /** The function, or the class of a constructor or a static member. */
  readonly owner?: number | undefined;
  readonly optional?: true | undefined;
  /** Only for a reload, and if the API has changed: the state's type as the source now has it, with every field. */
  readonly stateToday?: TypeSchema | undefined;
  /** The class of the scope provider. */
  readonly provider?: number | undefined;
}

export interface WrapperSchema {
  readonly name: string;
  readonly class?: number | undefined;
  /** The class is generic, so an instance does not show which wrapper is its own. */
  readonly generic?: true | undefined;
  /** The numbers of the wrappers whose interfaces are above it. */
  readonly above?: readonly number[] | undefined;
  /** The numbers of its instance members. */
  readonly members: readonly number[];
  /** The numbers of the members for its state and its events, which the original does not declare. */
  readonly streams?: readonly number[] | undefined;
}

export interface ErrorSchema extends Pick<ShapeSchema, 'fields' | 'nullable'> {
  readonly class: number;
}

export interface Schema {
  readonly members: readonly MemberSchema[];
  readonly wrappers: readonly WrapperSchema[];
  readonly types: readonly DataSchema[];
  readonly errors: readonly ErrorSchema[];
}
