import type { Int } from '@koru/runtime';
import { orderOf, type Order } from './orders.js';

const orders = Array.from({ length: 1000 }, (_, id) => orderOf(id));

const buffers = new Map<number, Uint8Array>();

/** @ToNativeClass */
export class Work {
  add(a: number, b: number): number {
    return a + b;
  }

  orders(): Order[] {
    return orders;
  }

  /** Gives the year of the last. */
  save(given: Order[]): Int {
    return given[999]?.placed.getUTCFullYear() ?? 0;
  }

  bytes(length: Int): Uint8Array {
    if (!buffers.has(length)) buffers.set(length, new Uint8Array(length).fill(7));
    return buffers.get(length) as Uint8Array;
  }

  measure(given: Uint8Array): Int {
    return given.length;
  }

  async double(value: number): Promise<number> {
    return value * 2;
  }

  async *count(limit: number): AsyncIterable<number> {
    for (let item = 0; item < limit; item++) yield item;
  }
}

/**
 * A store of those records.
 * @ToNativeClass
 */
export class Ledger {
  #state = { orders };
  #listeners = new Set<() => void>();

  getState(): { orders: Order[] } {
    return this.#state;
  }

  subscribe(listener: () => void): () => void {
    this.#listeners.add(listener);
    return () => this.#listeners.delete(listener);
  }

  async spin(milliseconds: number): Promise<void> {
    for (const end = Date.now() + milliseconds; Date.now() < end;);
  }
}
