// Calls to the host's services that are bundled only with the globals that need them.

import { ask } from '../channel.js';
import type { Reader, Writer } from '../message.js';
import { CALL } from '../protocol.js';
import { callMessage, type HostCall, startAbortable } from './host-job.js';

type Write = (out: Writer) => void;

export function serviceCall(member: number, writeArguments: Write, readItem: (input: Reader) => unknown): HostCall {
  return { member, target: 0, isStream: false, writeArguments, readItem };
}

export function askService<T>(member: number, write: Write, read: (input: Reader) => T): T {
  return read(ask(callMessage([CALL], serviceCall(member, write, read))));
}

export function awaitService<T>(member: number, write: Write, read: (input: Reader) => T): Promise<T> {
  return new Promise((resolve, error) => {
    const next = (value: unknown) => resolve(value as T);
    startAbortable(serviceCall(member, write, read), undefined, { next, error, complete() {} });
  });
}
