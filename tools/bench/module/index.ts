import type { Int } from '@koru/runtime';

export type Status = 'open' | 'paid' | 'void';

export interface Address {
  street: string;
  city: string;
  floor?: Int;
}

export interface Order {
  id: Int;
  title: string;
  customer: string;
  status: Status;
  price: number;
  paid: boolean;
  placed: Date;
  note?: string;
  discount?: number;
  address: Address;
  tags: string[];
}

// No emoji, which quickjs-kt would garble for the baseline on a desktop JVM.
const CUSTOMERS = ['Zoë Müller', 'François Lefèvre', 'José Núñez', 'Łucja Wiśniewska', '山田 花子', 'Anna Smith'];

const orders: Order[] = Array.from({ length: 1000 }, (_, id) => ({
  id,
  title: id % 2 ? `Order ${id}: "crème brûlée", 12" tin` : `Order ${id}, C:\\invoices\\${id}`,
  customer: CUSTOMERS[id % CUSTOMERS.length] as string,
  status: (['open', 'paid', 'void'] as const)[id % 3] as Status,
  price: id % 2 ? (id * 137) / 100 : id / 7,
  paid: id % 3 === 1,
  placed: new Date(1.7e12 + id * 3_600_123),
  ...(id % 3 ? {} : { note: 'Ring twice.\nLeave it at the café – thanks!' }),
  ...(id % 4 ? {} : { discount: 0.15 }),
  address: {
    street: `${id} Rue de l'Église`,
    city: id % 2 ? 'Besançon' : 'Leeds',
    ...(id % 2 ? { floor: id % 9 } : {}),
  },
  tags: ['gift', 'fragile', 'express'].slice(id % 4),
}));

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

  /** Changes one field of the last record. */
  reprice(price: number): void {
    this.#state = { orders: this.#state.orders.map((it) => (it.id === 999 ? { ...it, price } : it)) };
    this.#listeners.forEach((it) => it());
  }

  async spin(milliseconds: number): Promise<void> {
    for (const end = Date.now() + milliseconds; Date.now() < end;);
  }
}
