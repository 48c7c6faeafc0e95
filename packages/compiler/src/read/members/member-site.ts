import { ts } from 'ts-morph';
import type { ResultKind } from '../../model/calls.js';
import type { Side } from '../../model/loss.js';
import type { TsType } from '../../model/ts-type.js';
import type { Classified } from '../classify/result-kinds.js';
import type { Context } from '../context.js';
import type { Site } from '../native/place.js';
import type { MemberRules } from './member-rules.js';

/** A method, property, function or constructor, as far as reading its signatures needs to know it. */
export interface MemberSite extends Site {
  readonly rules: MemberRules;
  /** How a message speaks of it when it is left out: "the member `find`". Without it, nothing is reported. */
  readonly what: string | undefined;
  /** Whether TypeScript's wrapper has it, the native ones, or both. */
  readonly sides: readonly Side[];
  /** What `this` stands for. */
  readonly self?: TsType;
  /** The member's type as TypeScript can spell it, such as `Orders['find']`. Types that are not exported derive from it. */
  readonly access?: TsType;
  /** The original may lack it, and then the result is `undefined`. */
  readonly optional?: boolean;
  /** A wrapper interface promises a `SuspendWrapper`, whatever this returns. */
  readonly alwaysAsync?: boolean;
  /** True if the type is that of a setter's argument or an event's item, where a promise is a value like any other. */
  readonly isArgument?: boolean;
  /** True for the member `shared` of an annotated constant. */
  readonly isConstant?: boolean;
  /** The property that it is, or for a constructor the class, and the type that has it. */
  readonly property?: { readonly owner: ts.Type; readonly symbol: ts.Symbol };
  /** In a member for one key: that key, by the index of the parameter that takes it. */
  readonly keys?: ReadonlyMap<number, string | number>;
  /** Declarations whose doc comment serves where a signature has none. */
  readonly documentedBy?: readonly ts.Node[];
}

/** Whether the wrapper's member gives a value, a promise or a stream, and of which type. */
export function resultOf(context: Context, type: ts.Type, callable: MemberSite): Classified {
  const { alwaysAsync, optional, isArgument, rules } = callable;
  if (isArgument) return { kind: 'value', type };
  const classified = rules.classify(context, type);
  let kind: ResultKind = classified.kind === 'value' && alwaysAsync ? 'promise' : classified.kind;
  if (kind === 'state' && optional) kind = 'stream';
  const mayBeAbsent = optional && (kind === 'value' || kind === 'promise');
  const inner = mayBeAbsent
    ? context.checker.getNullableType(classified.type, ts.TypeFlags.Undefined)
    : classified.type;
  return { kind, type: inner, stream: classified.stream };
}
