import { handlers, send } from '../host/channel.js';
import { discard, pack, type Reader, readNumber, type Writer, writer } from '../wire/message.js';
import type { Observer } from '../api/module.js';
import { Kind, type Message } from '../wire/protocol.js';
import { readError } from '../values/errors.js';
import { toError } from '../wire/mismatch.js';

/** A stream or an async call that the host can run. An async call is a stream of one item. */
export interface HostCall {
  readonly member: number;
  readonly target: number;
  readonly isStream: boolean;
  writeArguments(out: Writer): void;
  readItem(input: Reader): unknown;
}

export interface HostJob {
  request(count: number): void;
  cancel(): void;
}

interface Running {
  readonly call: HostCall;
  /** None once cancelled. What is still on its way must be read all the same, for the handles in it. */
  observer: Observer | undefined;
}

const running = new Map<number, Running>();
let lastId = 0;

export function hostJobCount(): number {
  return running.size;
}

/** Throws if an argument cannot cross. */
export function callMessage(head: readonly number[], call: HostCall): Message {
  const out = writer([...head, call.member, call.target]);
  try {
    call.writeArguments(out);
    return pack(out);
  } catch (thrown) {
    discard(out);
    throw toError(thrown, 'arguments');
  }
}

/** Starts the call, with a demand of one item. */
function startHostJob(call: HostCall, observer: Observer): HostJob {
  const id = ++lastId;
  const message = callMessage([Kind.START, id], call);
  const job: Running = { call, observer };
  if (!handlers[Kind.ITEM]) listen();
  running.set(id, job);
  send(...message);
  const isActive = () => job.observer && running.has(id);
  return {
    request(count) {
      if (isActive()) send(Kind.REQUEST, id, count);
    },
    cancel() {
      if (!isActive()) return;
      job.observer = undefined;
      send(Kind.CANCEL, id);
    },
  };
}

function listen(): void {
  const on = (kind: number, handle: (job: Running, input: Reader, id: number) => void) => {
    handlers[kind] = (input) => {
      const id = readNumber(input);
      const job = running.get(id);
      if (!job) throw new RangeError(`There is no job ${id}.`);
      if (kind !== Kind.ITEM) running.delete(id);
      return void handle(job, input, id);
    };
  };
  const deliver = (job: Running, input: Reader, id: number) => {
    let item;
    try {
      item = job.call.readItem(input);
    } catch (error) {
      const { observer } = job;
      job.observer = undefined;
      if (observer && running.has(id)) send(Kind.CANCEL, id);
      return observer?.error(error);
    }
    job.observer?.next(item);
  };
  on(Kind.ITEM, deliver);
  on(Kind.DONE, (job, input, id) => {
    if (!job.call.isStream) deliver(job, input, id);
    job.observer?.complete();
  });
  on(Kind.FAIL, (job, input) => {
    const error = readError(input);
    job.observer?.error(error);
  });
  on(Kind.CANCELLED, (job) =>
    job.observer?.error(Object.assign(new Error('The job was cancelled.'), { name: 'AbortError' })),
  );
}

/** Like `startHostJob`, but the signal cancels the job, and the observer then gets its reason. */
export function startAbortable(call: HostCall, signal: AbortSignal | undefined, observer: Observer): HostJob {
  if (!signal) return startHostJob(call, observer);
  if (signal.aborted) throw signal.reason;
  const forget = () => signal.removeEventListener('abort', abort);
  const abort = () => {
    job.cancel();
    observer.error(signal.reason);
  };
  const job = startHostJob(call, {
    next: (item) => observer.next(item),
    error: (error) => (forget(), observer.error(error)),
    complete: () => (forget(), observer.complete()),
  });
  signal.addEventListener('abort', abort, { once: true });
  return { request: job.request, cancel: () => (forget(), job.cancel()) };
}
