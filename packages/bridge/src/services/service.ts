import { callMessage, type HostCall, startAbortable } from '../calls/host-job.js';
import { ask } from '../host/channel.js';
import { put, type Reader, type Writer } from '../wire/message.js';
import { Promise } from '../basics/originals.js';
import { Kind, ServiceVersion, type Slot, SpecialMember } from '../wire/protocol.js';
import { uint8Array } from '../values/scalars.js';

/** Names what is asked for, and then has its arguments. */
export type Operation = readonly [service: keyof typeof ServiceVersion, name: string, ...values: Argument[]];
type Argument = Slot | Uint8Array | ((out: Writer) => void);
type Read<T> = (input: Reader) => T;

function hostCall([service, ...values]: Operation, readItem: Read<unknown>, isStream: boolean): HostCall {
  const writeArguments = (out: Writer) => {
    put(out, service, ServiceVersion[service]);
    for (const value of values) {
      if (typeof value === 'function') value(out);
      else if (typeof value === 'object') uint8Array.write(out, value);
      else put(out, value);
    }
  };
  return { member: SpecialMember.SERVICE, target: 0, isStream, writeArguments, readItem };
}

/** For an operation that the host answers at once. */
export function askService<T>(operation: Operation, read: Read<T>): T {
  return read(ask(callMessage([Kind.CALL], hostCall(operation, read, false))));
}

/** For an operation that the host answers later. */
export function awaitService<T>(operation: Operation, read: Read<T>): Promise<T> {
  return new Promise((resolve, error) => {
    const next = (value: unknown) => resolve(value as T);
    startAbortable(hostCall(operation, read, false), undefined, { next, error, complete() {} });
  });
}

/** For an operation that is a stream. It starts when it is given to `iterateHost` or `startAbortable`. */
export function serviceStream(operation: Operation, readItem: Read<unknown>): HostCall {
  return hostCall(operation, readItem, true);
}
