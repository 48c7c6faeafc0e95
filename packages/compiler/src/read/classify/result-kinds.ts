import { ts } from 'ts-morph';
import type { ResultKind, StreamForm } from '../../model/calls.js';
import type { Context } from '../context.js';
import {
  isObjectType,
  isPrivate,
  isSymbolKeyed,
  NIL,
  symbolProperty,
  typeArgumentsOf,
  unionMembers,
  withoutNil,
  writtenType,
} from '../types/type-facts.js';
import { storeOf } from './stores.js';

export interface Classified {
  readonly kind: ResultKind;
  /** The value's type, or the items'. */
  readonly type: ts.Type;
  readonly stream?: StreamForm;
}

/**
 * Tells values, promises and streams apart by their structure, so that names do not matter.
 * @param isObject Whether an observable is more than a stream. A store is, since a stream of an actor could not `send`.
 */
export function classifyResult(
  context: Context,
  type: ts.Type,
  isObject = (observable: ts.Type) => storeOf(context, observable) !== undefined,
): Classified {
  const { checker } = context;
  const members = presentMembers(context, type);
  const isPromise = members.some((it) => !streamItem(context, it) && isThenable(context, it));
  const settled = isPromise ? awaited(context, type) : type;
  const streams = presentMembers(context, settled);
  const items = streams.map((it) => streamItem(context, it));

  const item = items.find((it) => it && items.every((other) => other && checker.isTypeAssignableTo(other, it)));
  // A union is a plain value if only some of its members are streams, or if their items differ.
  if (!item) return { kind: isPromise ? 'promise' : 'value', type: settled };

  if (streams.every((it) => !hasCurrentValue(context, it, item) && isObject(it)))
    return { kind: isPromise ? 'promise' : 'value', type: settled };

  const isAlwaysThere = !isPromise && streams.length === unionMembers(type).length;
  const isState = isAlwaysThere && streams.every((it) => hasCurrentValue(context, it, item));
  const stream = { as: formOf(context, streams[0] ?? type), promised: isPromise || undefined };
  return { kind: isState ? 'state' : 'stream', type: item, stream };
}

/** What a call of the signature gives. */
export function classifyCall(context: Context, signature: ts.Signature): Classified {
  const classified = classifyResult(context, signature.getReturnType());
  return hidesPromise(context, signature) ? { ...classified, kind: 'promise' } : classified;
}

/** Whether a result is written as `T | Promise<T>`, and is only `unknown` because `T` is. */
export function hidesPromise(context: Context, signature: ts.Signature): boolean {
  const written = writtenType(signature.declaration);
  if (!written || !(signature.getReturnType().flags & (ts.TypeFlags.Any | ts.TypeFlags.Unknown))) return false;
  const parts = ts.isUnionTypeNode(written) ? written.types : [written];
  return parts.some((it) => classifyResult(context, context.checker.getTypeFromTypeNode(it)).kind === 'promise');
}

export const PROMISE_METHODS = ['then', 'catch', 'finally'];

/** Whether each of its cases can be awaited, and has other methods too, as a query builder does. */
export function isBuilder(context: Context, type: ts.Type): boolean {
  const members = presentMembers(context, type);
  const isOwnMethod = (it: ts.Symbol) =>
    !PROMISE_METHODS.includes(it.name) &&
    !isSymbolKeyed(it) &&
    !isPrivate(it) &&
    withoutNil(context.checker, context.checker.getTypeOfSymbol(it)).getCallSignatures().length > 0;
  const isOne = (it: ts.Type) =>
    !isWellKnown(context, it) &&
    isThenable(context, it) &&
    !streamItem(context, it) &&
    it.getProperties().some(isOwnMethod);
  return members.length > 0 && members.every(isOne);
}

/** What an iterable or an iterator gives. */
export function sequenceItem(context: Context, type: ts.Type): ts.Type | undefined {
  const step = signaturesOf(context, iteratorOf(context, type, 'iterator') ?? type, 'next')[0]?.getReturnType();
  const isStep = step && unionMembers(step).every((it) => it.getProperty('done') && !isThenable(context, it));
  return isStep ? yielded(context, step) : undefined;
}

function formOf(context: Context, stream: ts.Type): StreamForm['as'] {
  if (stream.getProperty('getReader')) return 'ReadableStream';
  return iteratedItem(context, stream) ? 'AsyncIterable' : 'Observable';
}

/** `Promise<T>` gives `T`, where the checker would say `Awaited<T>`. */
function awaited(context: Context, type: ts.Type): ts.Type {
  const { checker } = context;
  const [promised] = context.isStandard(type.getSymbol(), 'Promise', 'PromiseLike')
    ? typeArgumentsOf(checker, type)
    : [];
  if (promised && !unionMembers(promised).some((it) => isThenable(context, it))) return promised;
  const settled = checker.getAwaitedType(type) ?? type;
  const [inner] = (context.isStandard(settled.aliasSymbol, 'Awaited') && settled.aliasTypeArguments) || [];
  return inner && !presentMembers(context, inner).some((it) => isThenable(context, it)) ? inner : settled;
}

function presentMembers({ checker }: Context, type: ts.Type): ts.Type[] {
  return unionMembers(type)
    .filter((member) => !(member.flags & NIL))
    .map((member) => (member.isTypeParameter() ? (checker.getBaseConstraintOfType(member) ?? member) : member));
}

/** Looking into these common types would make the checker instantiate each of their members, for each use. */
function isWellKnown(context: Context, type: ts.Type): boolean {
  return context.isStandard(type.getSymbol(), 'Promise', 'Array', 'ReadonlyArray', 'Map', 'Set');
}

function isThenable(context: Context, type: ts.Type): boolean {
  if (isWellKnown(context, type)) return type.symbol.name === 'Promise';
  return isObjectType(type) && signaturesOf(context, type, 'then').some(({ parameters }) => parameters.length > 0);
}

function signaturesOf(context: Context, type: ts.Type | undefined, method: string): readonly ts.Signature[] {
  const property = type && context.typeOfProperty(type, method);
  return property ? withoutNil(context.checker, property).getCallSignatures() : [];
}

function streamItem(context: Context, type: ts.Type): ts.Type | undefined {
  if (!isObjectType(type) || isWellKnown(context, type)) return undefined;
  return iteratedItem(context, type) ?? observedItem(context, type);
}

/** Covers `ReadableStream` too, which the reader's standard library declares as async iterable. */
function iteratedItem(context: Context, type: ts.Type): ts.Type | undefined {
  const step = signaturesOf(context, iteratorOf(context, type, 'asyncIterator'), 'next')[0]?.getReturnType();
  return step && yielded(context, context.checker.getAwaitedType(step) ?? step);
}

function iteratorOf({ checker }: Context, type: ts.Type, key: string): ts.Type | undefined {
  const method = symbolProperty(type, key);
  return method && checker.getTypeOfSymbol(method).getCallSignatures()[0]?.getReturnType();
}

function yielded(context: Context, step: ts.Type): ts.Type | undefined {
  const { checker } = context;
  const results = unionMembers(step);
  const standard = results.find((it) => context.isStandard(it.getSymbol(), 'IteratorYieldResult'));
  if (standard) return typeArgumentsOf(checker, standard)[0];
  const isDone = (it: ts.Type) => checker.typeToString(context.typeOfProperty(it, 'done') ?? it) === 'true';
  const unfinished = results.find((it) => !isDone(it));
  return unfinished && context.typeOfProperty(unfinished, 'value');
}

/** An observable takes an observer with a `next`, and gives back something with an `unsubscribe`. */
function observedItem(context: Context, type: ts.Type): ts.Type | undefined {
  const { checker } = context;
  for (const signature of signaturesOf(context, type, 'subscribe')) {
    if (!signature.parameters.length || !signaturesOf(context, signature.getReturnType(), 'unsubscribe').length)
      continue;
    for (const observer of unionMembers(signature.getTypeParameterAtPosition(0))) {
      const [item] = signaturesOf(context, observer, 'next')[0]?.parameters ?? [];
      if (item) return checker.getTypeOfSymbol(item);
    }
  }
  return undefined;
}

function hasCurrentValue(context: Context, stream: ts.Type, item: ts.Type): boolean {
  const current =
    signaturesOf(context, stream, 'getValue')[0]?.getReturnType() ?? context.typeOfProperty(stream, 'value');
  return current !== undefined && context.checker.isTypeAssignableTo(current, item);
}
