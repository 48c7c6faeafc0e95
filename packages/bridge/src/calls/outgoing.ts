import { ask } from '../host/channel.js';
import { tryWriting, writer } from '../wire/message.js';
import { type Observer, served } from '../api/module.js';
import { Promise, resolved } from '../basics/originals.js';
import { Kind } from '../wire/protocol.js';
import { iterateHost } from './host-iterator.js';
import { callMessage, type HostCall, startAbortable } from './host-job.js';
import type { Signature } from './signature.js';

export interface Overload {
  readonly number: number;
  readonly signature: Signature;
}

/** An object or a function of the host's. Whatever holds this keeps the stand-in, and so the handle, alive. */
export interface HostTarget {
  readonly id: number;
  readonly standIn: object;
}

/** Calls from TypeScript into the host, and gives what the member is declared to give. */
export function callHost(overloads: readonly Overload[], target: HostTarget, args: readonly unknown[]): unknown {
  const { number, signature } = chooseOverload(overloads, args);
  const { returns, stream } = signature.schema;
  const call: HostCall = {
    member: number,
    get target() {
      return target.id;
    },
    isStream: returns !== 'promise',
    writeArguments: (out) => signature.writeArguments(out, args),
    readItem: (input) => signature.readResult(input),
  };
  if (returns === 'value') return callNow(call);
  const signal = signature.wantsSignal ? signature.signalAmong(args) : undefined;
  if (returns === 'promise') {
    return new Promise((next, error) => startAbortable(call, signal, { next, error, complete() {} }));
  }
  const source = hostStream(stream?.as, call, signal);
  if (returns === 'state') {
    const getValue = () => callNow(call);
    Object.defineProperties(source, { value: { get: getValue }, getValue: { value: getValue } });
  }
  return stream?.promised ? resolved(source) : source;
}

/** Of the overloads that have room for the arguments and whose types they match, the first that loses the least. */
function chooseOverload(overloads: readonly Overload[], args: readonly unknown[]): Overload {
  if (overloads.length === 1) return overloads[0] as Overload;
  const out = writer([]);
  const roomy = overloads.filter(({ signature }) => signature.hasRest || args.length <= signature.codecs.length);
  // A caller such as `map` passes more than any overload takes.
  const candidates = roomy.length ? roomy : overloads;
  let best = { overload: candidates[0] as Overload, lost: Infinity };
  for (const overload of candidates) {
    try {
      const lost = tryWriting(out, () => overload.signature.writeArguments(out, args));
      if (lost < best.lost) best = { overload, lost };
      if (lost === 0) break;
    } catch {
      // If none matches, the call itself says why the first does not.
    }
  }
  return best.overload;
}

function callNow(call: HostCall): unknown {
  return call.readItem(ask(callMessage([Kind.CALL], call)));
}

function hostStream(form: string | undefined, call: HostCall, signal: AbortSignal | undefined): object {
  const { Observable, ReadableStream } = served;
  if (form === 'Observable') {
    const start = (observer: Observer) => observe(call, signal, observer);
    return Observable ? new Observable(start) : subscribable(start);
  }
  // One iterator serves those who treat the result as a generator. Each loop gets its own.
  const iterator = iterateHost(call, signal);
  if (form !== 'ReadableStream' || !ReadableStream) {
    let isUsed = false;
    const iterate = () => (isUsed ? iterateHost(call, signal) : ((isUsed = true), iterator));
    return { ...iterator, [Symbol.asyncIterator]: iterate };
  }
  return new ReadableStream(
    {
      async pull(controller) {
        const { done, value } = await iterator.next();
        if (done) controller.close();
        else controller.enqueue(value);
      },
      cancel: async () => void (await iterator.return(undefined)),
    },
    { highWaterMark: 0 },
  );
}

/** The least that an observable is, for a module without RxJS. */
function subscribable(start: (observer: Observer) => () => void): object {
  return {
    subscribe(first?: Partial<Observer> | Observer['next'], error?: Observer['error'], complete?: () => void) {
      const observer = typeof first === 'object' ? first : { next: first, error, complete };
      const unsubscribe = start({
        next: (item) => observer.next?.(item),
        error: (failure) => observer.error?.(failure),
        complete: () => observer.complete?.(),
      });
      return { unsubscribe };
    },
  };
}

function observe(call: HostCall, signal: AbortSignal | undefined, observer: Observer): () => void {
  const job = startAbortable(call, signal, {
    next(item) {
      observer.next(item);
      job.request(1);
    },
    error: (error) => observer.error(error),
    complete: () => observer.complete(),
  });
  return job.cancel;
}
