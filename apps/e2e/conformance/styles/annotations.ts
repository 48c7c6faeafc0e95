import { Decimal } from 'decimal.js';

/** @ToNativeFunction */
export { validate as isUuid } from 'uuid';

/** @ToNativeClass({ omit: ['toBinary', 'random'] }) */
export class Money extends Decimal {}

/** @ToNativeClass */
export const api = {
  async list(count: number): Promise<string[]> {
    return Array.from({ length: count }, (_, index) => `item ${index}`);
  },
  twice: (text: string) => text + text,
};

function createCart() {
  const items: string[] = [];
  return {
    get size() {
      return items.length;
    },
    add(item: string) {
      items.push(item);
      return this;
    },
  };
}

/** @ToNativeClass */
export const cart = createCart();

/** @ToNativeClass */
export const LIMITS = { most: 5, tiers: ['free', 'paid'], plans: [{ id: 'a' }, { id: 'b' }] } as const;

/** @ToNativeClass */
export const version = '1.2';

/** @ToNativeFunction */
export const shout = (text: string) => text.toUpperCase();

/** @ToNativeFunction */
export function createFrozenCounter() {
  let count = 0;
  return {
    get count() {
      return count;
    },
    add: () => void count++,
  };
}

function makeCounter() {
  let count = 0;
  return {
    get count() {
      return count;
    },
    add: () => void count++,
  };
}

/** @ToNativeClass */
export type Counter = ReturnType<typeof makeCounter>;

/** @ToNativeFunction */
export const createCounter = (): Counter => makeCounter();
