// This process reads and writes with blocking calls, since a script's call of its host is synchronous.

import { readSync, writeSync } from 'node:fs';
import inspector from 'node:inspector';
import { lineOf, Lines, type Order, PIPE, type Report } from '../orders.js';

const lines = new Lines<Order>();
const buffer = Buffer.alloc(65_536);
/** Read, and not yet taken. */
const waiting: Order[] = [];
/** How many orders the server has announced beyond those that were read. Below zero if the pipe is ahead. */
let unread = 0;

/** For when the server has gone. */
export function quit(): never {
  // Node would otherwise wait for the debugger to let go.
  inspector.close();
  process.exit();
}

export function report(value: Report): void {
  const bytes = Buffer.from(lineOf(value));
  for (let at = 0; at < bytes.length;) at += retrying(() => writeSync(PIPE, bytes, at));
}

export function announce(count: number): void {
  unread += count;
}

/** The next order of any app, if one has been announced. */
export function nextOrder(): Order | undefined {
  while (!waiting.length && unread > 0) read();
  return waiting.shift();
}

/** Waits for the next order of one app. Those of the others keep their turn. */
export function awaitOrder(app: number): Order {
  for (;;) {
    const index = waiting.findIndex((it) => it.app === app);
    if (index >= 0) return waiting.splice(index, 1)[0] as Order;
    read();
  }
}

function read(): void {
  const count = retrying(() => readSync(PIPE, buffer));
  if (!count) quit();
  for (const order of lines.add(buffer.subarray(0, count))) {
    waiting.push(order);
    unread--;
  }
}

function retrying(transfer: () => number): number {
  for (;;) {
    try {
      return transfer();
    } catch (failure) {
      const { code } = failure as NodeJS.ErrnoException;
      if (code === 'EPIPE' || code === 'ECONNRESET' || code === 'EOF') quit();
      if (code !== 'EINTR' && code !== 'EAGAIN') throw failure;
    }
  }
}
