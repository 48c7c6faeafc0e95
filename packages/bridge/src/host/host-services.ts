// Timers, the log, the clock and randomness, which every host has. All of it works while the module's own files are being evaluated.

import { ask, handlers, reportUncaught, send, uncaught } from './channel.js';
import { type Reader, readNumber } from '../wire/message.js';
import { Kind } from '../wire/protocol.js';
import { readBytes } from '../values/scalars.js';
import { toWellFormed } from '../values/text.js';

export { reportUncaught };

const timers = new Map<number, () => void>();
let lastTimer = 0;

/**
 * Runs the callback once, in a turn of its own, and gives a positive id. Timers that are due fire in the order of
 * their deadlines, then of their creation. What the callback throws is reported as uncaught.
 */
export function setTimer(callback: () => void, milliseconds: number): number {
  handlers[Kind.TIMER] ??= fireTimer;
  timers.set(++lastTimer, callback);
  send(Kind.SET_TIMER, lastTimer, milliseconds > 0 ? Math.min(milliseconds, 2 ** 31) : 0);
  return lastTimer;
}

export function clearTimer(id: number): void {
  if (timers.delete(id)) send(Kind.CLEAR_TIMER, id);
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
  send(Kind.LOG, level, toWellFormed(text));
}

/** Milliseconds since the engine started, on a clock that never goes back. */
export function now(): number {
  return readNumber(ask([Kind.NOW]));
}

/** Up to 65,536 bytes that are fit for cryptography. */
export function randomBytes(count: number): Uint8Array {
  return readBytes(ask([Kind.RANDOM, count]));
}
