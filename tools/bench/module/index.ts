import type { Int } from '@koru/runtime';

export interface Order {
  id: Int;
  title: string;
  customer: string;
  price: number;
  paid: boolean;
}

const orders: Order[] = Array.from({ length: 1000 }, (_, id) => ({
  id,
  title: `Order number ${id}`,
  customer: `customer${id % 97}`,
  price: (id * 137) / 100,
  paid: id % 3 === 0,
}));

const bytes = new Uint8Array(10_000_000).fill(7);

/** @ToNativeClass */
export class Work {
  add(a: number, b: number): number {
    return a + b;
  }

  orders(): Order[] {
    return orders;
  }

  bytes(): Uint8Array {
    return bytes;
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

  /** Changes one field of the last record. */
  reprice(price: number): void {
    this.#state = { orders: this.#state.orders.map((it) => (it.id === 999 ? { ...it, price } : it)) };
    this.#listeners.forEach((it) => it());
  }

  async spin(milliseconds: number): Promise<void> {
    for (const end = Date.now() + milliseconds; Date.now() < end;);
  }
}
