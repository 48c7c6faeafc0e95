import type { Int } from '@koru/runtime';
import { createStore } from 'zustand/vanilla';
import { delay } from './delay.js';

export interface Product {
  id: string;
  name: string;
  cents: Int;
}

export interface CartLine extends Product {
  count: Int;
}

export interface ShopState {
  results: Product[];
  isSearching: boolean;
  /** How many searches a later one has cancelled. */
  cancelledSearches: Int;
  cart: CartLine[];
  /** Cancels the search before it. */
  search(query: string): void;
  add(product: Product): void;
}

const CATALOGUE: Product[] = [
  { id: 'tea', name: 'Green tea', cents: 450 },
  { id: 'teapot', name: 'Teapot', cents: 2400 },
  { id: 'toast', name: 'Toast rack', cents: 1200 },
  { id: 'honey', name: 'Honey', cents: 780 },
];

/** Stands in for a request to a server. */
async function findProducts(query: string, signal: AbortSignal): Promise<Product[]> {
  await delay(200, signal);
  return CATALOGUE.filter(({ name }) => name.toLowerCase().includes(query.toLowerCase()));
}

let lastSearch: AbortController | undefined;

/**
 * A cart with a search.
 * @ToNativeClass
 */
export const shop = createStore<ShopState>()((set) => ({
  results: [],
  isSearching: false,
  cancelledSearches: 0,
  cart: [],
  search(query) {
    lastSearch?.abort();
    lastSearch = new AbortController();
    set({ isSearching: true });
    findProducts(query, lastSearch.signal).then(
      (results) => set({ results, isSearching: false }),
      () => set(({ cancelledSearches }) => ({ cancelledSearches: cancelledSearches + 1 })),
    );
  },
  add(product) {
    set(({ cart }) => ({
      cart: cart.some(({ id }) => id === product.id)
        ? cart.map((line) => (line.id === product.id ? { ...line, count: line.count + 1 } : line))
        : [...cart, { ...product, count: 1 }],
    }));
  },
}));
