import { type Reader, reader } from '../wire/message.js';
import { Kind, type Message, type Reply } from '../wire/protocol.js';
import { errorMessage, readError } from '../values/errors.js';

/** The one function that the host defines, before it evaluates the bundle. */
declare const koruHost: (...message: Message) => Reply;

export const send = koruHost;

/** What to do with each kind of message. A part of the bridge that is not bundled adds none. */
export const handlers: (((input: Reader) => Reply) | undefined)[] = [];

/** Sends a message, and gives its reply to read, or throws the host's error. */
export function ask(message: Message): Reader {
  const reply = send(...message);
  const input = reader(typeof reply === 'object' && reply ? reply : [Kind.RETURN, reply ?? false]);
  if (input.slots[0] === Kind.THROW) throw readError(input);
  return input;
}

/** Set if the module listens for errors. It says whether the error is handled. */
export const uncaught: { intercept?(error: unknown, promise?: unknown): boolean } = {};

/** @param promise The one that was rejected with it, if any. */
export function reportUncaught(error: unknown, promise?: unknown): void {
  if (!uncaught.intercept?.(error, promise)) send(...errorMessage([Kind.UNCAUGHT], error));
}

/** Set while the host watches a state. It sends what has changed, before the host hears that a call has ended. */
export const turn: { settle: (() => void) | undefined } = { settle: undefined };

function receive(...message: Message): Reply {
  try {
    const input = reader(message);
    const kind = input.slots[0];
    const handler = typeof kind === 'number' ? handlers[kind] : undefined;
    if (handler === undefined) throw new RangeError(`The bridge knows no message of kind ${kind}.`);
    try {
      return handler(input);
    } finally {
      turn.settle?.();
    }
  } catch (error) {
    return describe(error);
  }
}

export function describe(thrown: unknown): Message {
  return errorMessage([Kind.THROW], thrown);
}

/** What the host calls. It is there before any of the module's code runs, so that the host can learn why that failed. */
export const bridge: Record<string, unknown> = { receive, describe, report: reportUncaught };

Object.defineProperty(globalThis, 'koruBridge', { value: bridge });
