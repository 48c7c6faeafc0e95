import {
  exportScopeProvider,
  type FlowJob,
  FlowWrapper,
  type Job,
  type Overflow,
  type ScopeProvider,
  StateFlowWrapper,
  type StateStream,
  type StreamSource,
  SuspendWrapper,
} from '@koru/runtime';
import { send, turn } from '../channel.js';
import { memberOf } from '../codecs.js';
import { exportedHandle } from '../handles.js';
import { type Reader, readNumber } from '../message.js';
import { served } from '../module.js';
import { APPLY, CANCELLED, DONE, FAIL, ITEM, type Reply, type Slot } from '../protocol.js';
import type { MemberSchema } from '../schema.js';
import { errorMessage } from '../values/errors.js';
import { replyWith, sendValue, WaitingItem } from './results.js';
import type { Signature } from './signature.js';

export type Callee = Signature<MemberSchema>;
type Run = (job: Job) => unknown;
type Invocable = ((...args: unknown[]) => unknown) & (new (...args: unknown[]) => unknown);

const OVERFLOWS = [undefined, 'fail', 'dropOldest', 'dropNewest'] as const;

const jobs = new Map<number, Job>();

export function jobCount(): number {
  return jobs.size;
}

function calleeOf(member: number, target: number): Callee {
  const callee = member === APPLY ? exportedHandle(target).signature : memberOf(member);
  if (callee === undefined) throw new TypeError(`The handle ${target} is not a function.`);
  return callee as Callee;
}

function receiverOf({ owner }: MemberSchema, target: number): unknown {
  return owner === undefined ? exportedHandle(target).value : served.exports[owner];
}

function invoke(schema: MemberSchema, receiver: unknown, args: unknown[]): unknown {
  const { kind, name, optional, constructs } = schema;
  if (kind === 'constructor' || constructs) return new (receiver as Invocable)(...args);
  if (kind === 'function') return (receiver as Invocable)(...args);
  if (kind === 'self') return receiver;
  if (kind === 'store' || kind === 'event') return served.structuralStream?.(schema, receiver);
  if (kind === 'setter') return void ((receiver as Record<string, unknown>)[name] = args[0]);
  const member = (receiver as Record<string, unknown>)[name];
  if (kind === 'property') return member;
  if (typeof member === 'function') return member.apply(receiver, args);
  if (optional && (member === undefined || member === null)) return undefined;
  throw new TypeError(`The object has no method ${name}.`);
}

/** Reads a member, its target and its arguments. */
export function prepareCall(input: Reader): { callee: Callee; run: (job?: Job) => unknown } {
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
  const result =
    callee.schema.returns === 'state' ? new StateFlowWrapper(null, run as () => StateStream<unknown>).value : run();
  return replyWith(callee, result);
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
    const run = (job: Job) => invoke(schema, receiver, callee.toArguments(values, job));
    if (schema.returns === 'promise') startCall(id, callee, slots[2] as boolean, run);
    else startStream(id, callee, slots, run);
  } catch (error) {
    sendFailure(id, error);
  }
}

export function startCall(id: number, callee: Callee, isDetached: boolean, run: Run): void {
  const job = new SuspendWrapper(providerOf(callee.schema, isDetached), run).subscribe({
    onSuccess(value) {
      try {
        sendValue(DONE, id, callee, value);
        jobs.delete(id);
      } catch (error) {
        failed(id, error);
      }
    },
    onThrow: (error) => failed(id, error),
    onCancel: () => ended(CANCELLED, id),
  });
  jobs.set(id, job);
}

function startStream(id: number, callee: Callee, slots: readonly Slot[], run: Run): void {
  const provider = providerOf(callee.schema, slots[2] as boolean);
  const flow =
    callee.schema.returns === 'state'
      ? new StateFlowWrapper(provider, run as () => StateStream<unknown>)
      : new FlowWrapper(provider, run as () => StreamSource<unknown>, {
          keeper: {
            keep: (item) => (typeof item === 'object' && item ? new WaitingItem(id, callee, item) : item),
            drop: (item) => item instanceof WaitingItem && item.discard(),
          },
        });
  const job = buffered(flow, slots[4] as number, OVERFLOWS[slots[5] as number]).subscribe({
    demand: slots[3] as number,
    onEach(item) {
      try {
        sendValue(ITEM, id, callee, item);
      } catch (error) {
        failed(id, error);
        job.cancel(error);
      }
    },
    onComplete: () => ended(DONE, id),
    onThrow: (error) => failed(id, error),
    onCancel: () => ended(CANCELLED, id),
  });
  jobs.set(id, job);
}

function ended(kind: number, id: number): void {
  turn.settle?.();
  if (jobs.delete(id)) send(kind, id);
}

function failed(id: number, error: unknown): void {
  if (jobs.delete(id)) sendFailure(id, error);
}

export function sendFailure(id: number, error: unknown): void {
  turn.settle?.();
  send(...errorMessage([FAIL, id], error));
}

function buffered(flow: FlowWrapper<unknown>, capacity: number, overflow: Overflow | undefined): FlowWrapper<unknown> {
  return capacity ? flow.buffered(capacity, overflow) : flow;
}

function providerOf({ provider }: MemberSchema, isDetached: boolean): ScopeProvider | null {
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
