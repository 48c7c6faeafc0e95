import { exportScopeProvider, type FlowJob, type Job, type ScopeProvider, SuspendWrapper } from '@koru/runtime';
import { send, turn } from '../host/channel.js';
import { memberOf } from './codecs.js';
import { exportedHandle } from '../wire/handles.js';
import { malformed, type Reader, readNumber } from '../wire/message.js';
import { served } from '../api/module.js';
import { rejected, resolved } from '../basics/originals.js';
import { Kind, type Reply, type Slot, SpecialMember } from '../wire/protocol.js';
import type { MemberSchema } from '../api/schema.js';
import { errorMessage } from '../values/errors.js';
import { replyWith, sendValue } from './results.js';
import type { Signature } from './signature.js';

export type Callee = Signature<MemberSchema>;
/** It needs the job only if the member takes a signal. */
export type Run = (job?: Job) => unknown;
type Invocable = ((...args: unknown[]) => unknown) & (new (...args: unknown[]) => unknown);

export const jobs = new Map<number, Job | undefined>();

/** streams.ts sets these, if the API has a stream. */
export const streams: {
  start?(id: number, callee: Callee, slots: readonly Slot[], run: Run): void;
  currentValue?(run: Run): unknown;
} = {};

export function jobCount(): number {
  return jobs.size;
}

function calleeOf(member: number, target: number): Callee {
  const callee = member === SpecialMember.APPLY ? exportedHandle(target).signature : memberOf(member);
  if (callee === undefined) throw new TypeError(`The handle ${target} is not a function.`);
  return callee as Callee;
}

function receiverOf({ owner }: MemberSchema, target: number): unknown {
  return owner === undefined ? exportedHandle(target).value : served.exports[owner];
}

export function invoke(schema: MemberSchema, receiver: unknown, args: unknown[]): unknown {
  const { kind, name, optional, constructs } = schema;
  if (kind === 'constructor' || constructs) return new (receiver as Invocable)(...args);
  if (kind === 'function') return (receiver as Invocable)(...args);
  if (kind === 'self') return receiver;
  if (kind === 'store' || kind === 'event') return served.structuralStream?.(schema, receiver);
  if (kind === 'setter') return void ((receiver as Record<string, unknown>)[name] = args[0]);
  const holder = (schema.action ?? schema.takesState) ? served.storeCall?.(schema, receiver, args) : receiver;
  const member = (holder as Record<string, unknown>)[name];
  if (kind === 'property') return member;
  if (typeof member === 'function') return member.apply(holder, args);
  if (optional && (member === undefined || member === null)) return undefined;
  throw new TypeError(`The object has no method ${name}.`);
}

/** Reads a member, its target and its arguments. */
export function prepareCall(input: Reader): { callee: Callee; run: Run } {
  const member = readNumber(input);
  const target = readNumber(input);
  const callee = calleeOf(member, target);
  const { schema } = callee;
  const values = callee.readValues(input);
  const receiver = receiverOf(schema, target);
  return { callee, run: (job) => invoke(schema, receiver, callee.toArguments(values, job)) };
}

/** A synchronous call, or the current value of a state stream. */
export function call(input: Reader): Reply {
  const { callee, run } = prepareCall(input);
  return replyWith(callee, callee.schema.returns === 'state' ? streams.currentValue?.(run) : run());
}

/** Starts an async call or a stream. Whatever goes wrong ends the job. */
export function start(input: Reader): undefined {
  const { slots } = input;
  const id = slots[1] as number;
  try {
    const target = slots[7] as number;
    const callee = calleeOf(slots[6] as number, target);
    const { schema } = callee;
    input.at = 8;
    const values = callee.readValues(input);
    const receiver = receiverOf(schema, target);
    const run: Run = (job) => invoke(schema, receiver, callee.toArguments(values, job));
    if (schema.returns === 'promise') startCall(id, callee, slots[2] as boolean, run);
    else (streams.start ?? malformed)(id, callee, slots, run);
  } catch (error) {
    sendFailure(id, error);
  }
}

export function startCall(id: number, callee: Callee, isDetached: boolean, run: Run): void {
  const onThrow = (error: unknown) => failed(id, error);
  const onSuccess = (value: unknown) => {
    if (!jobs.has(id)) return;
    try {
      sendValue(Kind.DONE, id, callee, value);
      jobs.delete(id);
    } catch (error) {
      failed(id, error);
    }
  };
  const provider = providerOf(callee.schema, isDetached);
  if (provider || callee.wantsSignal) {
    const onCancel = () => ended(Kind.CANCELLED, id);
    return void jobs.set(id, new SuspendWrapper(provider, run).subscribe({ onSuccess, onThrow, onCancel }));
  }
  // No scope can end this call, and it would not hear of a cancellation. A job would take longer than all the rest.
  let result;
  try {
    result = resolved(run());
  } catch (error) {
    result = rejected(error);
  }
  result.then(onSuccess, onThrow);
  jobs.set(id, undefined);
}

export function ended(kind: number, id: number): void {
  turn.settle?.();
  if (jobs.delete(id)) send(kind, id);
}

export function failed(id: number, error: unknown): void {
  if (jobs.delete(id)) sendFailure(id, error);
}

export function sendFailure(id: number, error: unknown): void {
  turn.settle?.();
  send(...errorMessage([Kind.FAIL, id], error));
}

export function providerOf({ provider }: MemberSchema, isDetached: boolean): ScopeProvider | null {
  if (isDetached || provider === undefined) return null;
  return exportScopeProvider(served.exports[provider] as new () => ScopeProvider);
}

export function request(input: Reader): undefined {
  (jobs.get(readNumber(input)) as FlowJob | undefined)?.request(readNumber(input));
}

/** Nothing more is sent for the job. */
export function cancel(input: Reader): undefined {
  const id = readNumber(input);
  const job = jobs.get(id);
  jobs.delete(id);
  job?.cancel();
}
