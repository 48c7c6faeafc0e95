import type { Int } from '@koru/runtime';
import { orderOf, type Order } from '../../module/orders.js';

export interface Books {
  orders: Order[];
  byKey: Record<string, Order>;
  /** It comes last, so that a comparison of two states cannot stop at it before it has reached the records. */
  revision: Int;
}

/** Makes the next state from the present one, as a store's reducer would. */
type Change = (state: Books, revision: number) => Books;

const ordersFrom = (first: number, length: number) => Array.from({ length }, (_, index) => orderOf(first + index));
const repriced = (order: Order | undefined, revision: number) => ({ ...(order as Order), price: -revision });

const CHANGES: Record<string, Change> = {
  record({ orders, byKey }, revision) {
    const middle = orders.length >> 1;
    return { orders: orders.map((it, index) => (index === middle ? repriced(it, revision) : it)), byKey, revision };
  },
  insertion: ({ orders, byKey }, revision) => ({ orders: [orderOf(1e6 + revision), ...orders], byKey, revision }),
  reversal: ({ orders, byKey }, revision) => ({ orders: [...orders].reverse(), byKey, revision }),
  new: ({ orders }, revision) => ({
    orders: ordersFrom(revision * (orders.length + 7), orders.length),
    byKey: {},
    revision,
  }),
  download: ({ orders }, revision) => ({ orders: ordersFrom(revision * 7, orders.length), byKey: {}, revision }),
  entry: ({ orders, byKey }, revision) => ({
    orders,
    byKey: { ...byKey, 'order-500': repriced(byKey['order-500'], revision) },
    revision,
  }),
  // Redux Toolkit freezes its states, and an engine reads a frozen list more slowly.
  frozen(state, revision) {
    const next = (CHANGES['record'] as Change)(state, revision);
    Object.freeze(next.orders);
    return Object.freeze(next);
  },
  inPlace(state, revision) {
    (state.orders[state.orders.length >> 1] as Order).price = -revision;
    return Object.assign(state, { revision });
  },
};

/**
 * A store whose update is in two steps, so that only the second is timed.
 * @ToNativeClass
 */
export class Ledger {
  readonly #change: Change;
  readonly #listeners = new Set<() => void>();
  #state: Books;
  /** The next state before `publish`, and the last one after it. Freeing that is then part of `prepare`. */
  #other: Books;

  constructor(change: string, records: Int) {
    const orders = ordersFrom(0, records);
    this.#change = CHANGES[change] as Change;
    this.#state = this.#other =
      change === 'entry'
        ? { orders: [], byKey: Object.fromEntries(orders.map((it) => [`order-${it.id}`, it])), revision: 0 }
        : { orders, byKey: {}, revision: 0 };
  }

  getState(): Books {
    return this.#state;
  }

  subscribe(listener: () => void): () => void {
    this.#listeners.add(listener);
    return () => this.#listeners.delete(listener);
  }

  prepare(): void {
    this.#other = this.#change(this.#state, this.#state.revision + 1);
  }

  publish(): void {
    [this.#state, this.#other] = [this.#other, this.#state];
    this.#listeners.forEach((it) => it());
  }
}
