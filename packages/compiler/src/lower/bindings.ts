import { SpecialMember } from '../../../bridge/src/wire/protocol.js';
import type { Api, Member, Wrapper } from '../model/api.js';
import type { Literal, ResultKind, StreamForm } from '../model/calls.js';
import type { Doc } from '../model/doc.js';
import type { DataType, NativeParameter, NativeSignature, NativeType } from '../model/native-type.js';
import type { ClassExport } from '../model/ts-type.js';
import type { Conventions } from './editions/conventions.js';
import type { BoundError } from './errors.js';

/** The model with every decision that Swift and Kotlin share. The bundle and each host's bindings are made from it. */
export interface Bindings {
  readonly api: Api;
  readonly conventions: Conventions;
  /** Each at the index that is its number. */
  readonly callables: readonly Callable[];
  /** Each at the index that is its number. Generic ones are there only as their specialisations. */
  readonly wrappers: readonly BoundWrapper[];
  readonly functions: readonly Callable[];
  readonly errors: readonly BoundError[];
  wrapper(id: string): BoundWrapper;
  dataType(name: string): DataType;
  /** A function type, with its parameters settled as a callable's are. */
  signatureOf(signature: NativeSignature): BoundSignature;
}

export interface BoundWrapper {
  readonly number: number;
  readonly model: Wrapper;
  /** None without a wrapper class. Each gives an `object`. */
  readonly constructors: readonly Callable[];
  readonly members: readonly Callable[];
  /** None without a wrapper class. */
  readonly statics: readonly Callable[];
  /** The members of its `events`. */
  readonly events: readonly Callable[];
  /** Its doc comment, which also lists the members that native code lacks. */
  readonly doc: Doc | undefined;
  /** The wrappers whose classes are above this one's, nearest first. */
  readonly bases: BoundWrapper[];
  /** Every wrapper whose interface is above this one. */
  readonly supertypes: BoundWrapper[];
  /** The supertypes of its bases, to which it need not conform again. */
  readonly inheritedSupertypes: BoundWrapper[];
  /** The wrappers that have this one among their bases. */
  readonly subclasses: BoundWrapper[];
  /** The wrappers that have this one among their supertypes. */
  readonly implementers: BoundWrapper[];
}

export interface BoundSignature {
  /** All of TypeScript's parameters, including a signal that the job supplies. */
  readonly sourceParameters: NativeSignature['parameters'];
  /**
   * The parameters that native code passes. One that may be left out has a `defaultValue` that suits its type, or else
   * an optional type. A rest parameter is an array.
   */
  readonly parameters: readonly BoundParameter[];
  readonly returns: ResultKind;
  readonly result: NativeType;
  readonly stream: StreamForm | undefined;
}

export interface BoundParameter extends NativeParameter {
  /** Its default records that it was used. See `Callable.tellsOmitted`. */
  readonly isNoted?: true;
}

/** One overload. */
export interface Callable extends BoundSignature {
  readonly number: number;
  readonly kind: Member['kind'] | 'constructor' | 'function' | 'setter';
  readonly role?: Member['role'];
  /** How the bridge gets at the source of a stream, where the member's name does not say it all. */
  readonly origin?: Pick<Member, 'store' | 'event' | 'replaceable' | 'action' | 'takesState'>;
  /** The original has no such member. */
  readonly isSynthetic?: boolean;
  readonly name: string;
  readonly sourceName: string;
  /** The function, or the class of a constructor or a static member. */
  readonly owner: ClassExport | undefined;
  readonly optional?: boolean;
  readonly launchOnScope: string | undefined;
  readonly throws: readonly string[];
  readonly doc: Doc | undefined;
  /** What it does in a native implementation that leaves it out. Undefined if every implementation must have it. */
  readonly whenAbsent: 'givesVoid' | 'givesNil' | 'givesNoItems' | 'fails' | undefined;
  /**
   * Set if all its callers share one result: an annotated constant's wrapper, the wrapper of the store that a `readonly`
   * property holds, a store's state or a property's.
   */
  readonly shares: 'constant' | 'fixed' | 'store' | 'property' | undefined;
  /** A subclass in TypeScript gives it other defaults, so each call says which arguments were left out. */
  readonly tellsOmitted?: boolean;
  /** What sets the property. */
  readonly setter?: Callable;
  /** The same overload, with some of the parameters that admit both `null` and `undefined` as `null`. */
  readonly withNulls?: readonly Callable[];
  /** Set if such an overload is a member in its own right. An implementation that lacks it gets nil in this one. */
  readonly nullVariantOf?: Callable;
  readonly byLiteral?: LiteralOverload;
}

/** A second way to an overload that a literal chooses: `readText()` for `read(kind: 'text')`. */
export interface LiteralOverload {
  /** The overload under its new name, and without the literal's parameter. */
  readonly shorter: Callable;
  /** The index, type and value of that parameter. */
  readonly index: number;
  readonly type: NativeType;
  readonly value: Literal;
}

/** The methods that an implementation may leave out. The bridge asks the host whether an object has each. */
export function optionalMethods({ model, members }: BoundWrapper): Callable[] {
  return model.wrapperInterface ? members.filter(({ optional, kind }) => optional && kind === 'method') : [];
}

/** The number under which the bridge asks that. */
export function lacksNumber({ number }: Callable): number {
  return SpecialMember.LACKS - number;
}
