// What the web globals are built on. All of it works while the module's own files are being evaluated.

import { iterateHost } from './calls/host-iterator.js';
import { ask, handlers, reportUncaught, send, uncaught } from './channel.js';
import { put, type Reader, readCount, readNumber, readString, type Writer } from './message.js';
import { CLEAR_TIMER, FETCH, LOG, NOW, RANDOM, SET_TIMER, TIMER } from './protocol.js';
import { readBytes, uint8Array } from './values/scalars.js';
import { toWellFormed } from './values/text.js';

export { reportUncaught };

const timers = new Map<number, () => void>();
let lastTimer = 0;

/**
 * Runs the callback once, in a turn of its own, and gives a positive id. Timers that are due fire in the order of
 * their deadlines, then of their creation. What the callback throws is reported as uncaught.
 */
export function setTimer(callback: () => void, milliseconds: number): number {
  handlers[TIMER] ??= fireTimer;
  timers.set(++lastTimer, callback);
  send(SET_TIMER, lastTimer, milliseconds > 0 ? Math.min(milliseconds, 2 ** 31) : 0);
  return lastTimer;
}

export function clearTimer(id: number): void {
  if (timers.delete(id)) send(CLEAR_TIMER, id);
}

function fireTimer(input: Reader): undefined {
  const id = readNumber(input);
  const callback = timers.get(id);
  timers.delete(id);
  try {
    callback?.();
  } catch (error) {
    if (!uncaught.intercept?.(error)) throw error;
  }
}

export type LogLevel = 'debug' | 'info' | 'warn' | 'error';

export function log(level: LogLevel, text: string): void {
  send(LOG, level, toWellFormed(text));
}

/** Milliseconds since the engine started, on a clock that never goes back. */
export function now(): number {
  return readNumber(ask([NOW]));
}

/** Up to 65,536 bytes that are fit for cryptography. */
export function randomBytes(count: number): Uint8Array {
  return readBytes(ask([RANDOM, count]));
}

export type HeaderList = readonly (readonly [name: string, value: string])[];

export interface FetchRequest {
  readonly url: string;
  readonly method: string;
  readonly headers: HeaderList;
  readonly body: Uint8Array | undefined;
  /** Unless it is `follow`, the host hands over a redirect as the response. */
  readonly redirect: 'follow' | 'manual' | 'error';
}

export interface FetchHead {
  readonly status: number;
  readonly statusText: string;
  /** After any redirects. */
  readonly url: string;
  readonly headers: HeaderList;
}

/**
 * The first `next` sends the request, and gives the head; each later one gives a chunk of the body.
 * `return` cancels at once. So does the signal, whose reason the next or pending `next` then throws.
 */
export function fetch(request: FetchRequest, signal?: AbortSignal): AsyncGenerator<FetchHead | Uint8Array, undefined> {
  const writeArguments = (out: Writer) => writeRequest(out, request);
  return iterateHost({ member: FETCH, target: 0, isStream: true, writeArguments, readItem: readPart }, signal);
}

function writeRequest(out: Writer, { url, method, headers, body, redirect }: FetchRequest): void {
  put(out, toWellFormed(url), toWellFormed(method), redirect === 'follow', headers.length);
  for (const [name, value] of headers) put(out, toWellFormed(name), toWellFormed(value));
  put(out, body !== undefined);
  if (body) uint8Array.write(out, body);
}

function readPart(input: Reader): FetchHead | Uint8Array {
  if (readNumber(input) === 1) return readBytes(input);
  return {
    status: readNumber(input),
    statusText: readString(input),
    url: readString(input),
    headers: Array.from({ length: readCount(input) }, () => [readString(input), readString(input)] as const),
  };
}
