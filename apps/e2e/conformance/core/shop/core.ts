import { MutationObserver, QueryClient, QueryObserver } from '@tanstack/query-core';
import createClient from 'openapi-fetch';
import { createActor, fromPromise } from 'xstate';
import { type Order, Refused } from './api.js';
import { checkoutMachine } from './checkout.js';
import type { paths } from './generated/schema.js';
import { DEFAULT_FLAGS, type Events, type Flags } from './settings.js';

const ORDERS = ['orders'];

/** @ToNativeClass */
export class ShopCore {
  readonly #api;
  readonly #queries = new QueryClient();
  readonly #flags = { ...DEFAULT_FLAGS };
  readonly tracked: string[] = [];

  constructor(baseUrl: string) {
    this.#api = createClient<paths>({ baseUrl });
  }

  /** @throws {Refused} */
  async listProducts(search: string) {
    const { data, error, response } = await this.#api.GET('/products', { params: { query: { search } } });
    if (error) throw new Refused(response.status, error);
    return data;
  }

  /** The orders, which are fetched again and again while something observes them. */
  orders(everyMilliseconds = 5000) {
    return new QueryObserver(this.#queries, {
      queryKey: ORDERS,
      queryFn: async ({ signal }) => {
        const { data, error, response } = await this.#api.GET('/orders', { signal });
        if (error) throw new Refused(response.status, error);
        return data;
      },
      refetchInterval: everyMilliseconds,
    });
  }

  /** Shows an order as cancelled at once, and as it was if the server refuses. */
  cancellation() {
    const queries = this.#queries;
    return new MutationObserver(queries, {
      mutationFn: async (id: string) => {
        const { data, error, response } = await this.#api.POST('/orders/{id}/cancel', { params: { path: { id } } });
        if (error) throw new Refused(response.status, error);
        return data;
      },
      onMutate: async (id) => {
        await queries.cancelQueries({ queryKey: ORDERS });
        const before = queries.getQueryData<Order[]>(ORDERS);
        queries.setQueryData<Order[]>(ORDERS, (orders) =>
          orders?.map((it) => (it.id === id ? { ...it, status: 'cancelled' } : it)),
        );
        return { before };
      },
      onError: (_error, _id, context) => queries.setQueryData(ORDERS, context?.before),
    });
  }

  checkout(productId: string) {
    const machine = checkoutMachine.provide({
      actors: {
        place: fromPromise(async ({ input }) => {
          const { data, error, response } = await this.#api.POST('/orders', { body: input });
          if (error) throw new Refused(response.status, error);
          return data;
        }),
      },
    });
    return createActor(machine, { input: { productId } }).start();
  }

  track<E extends keyof Events>(event: E, props: Events[E]): void {
    this.tracked.push(`${event} ${JSON.stringify(props)}`);
  }

  getFlag<K extends keyof Flags>(key: K): Flags[K] {
    return this.#flags[key];
  }

  setFlag<K extends keyof Flags>(key: K, value: Flags[K]): void {
    this.#flags[key] = value;
  }
}
