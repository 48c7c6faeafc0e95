import type { components } from './generated/schema.js';

export type Product = components['schemas']['Product'];
export type Order = components['schemas']['Order'];

/** The server has refused a request. */
export class Refused extends Error {
  constructor(
    readonly status: number,
    problem: components['schemas']['Problem'],
  ) {
    super(problem.title);
  }
}

/** @ToNativeFunction */
export function formatMoney(money: components['schemas']['Money']): string {
  return `${(money.cents / 100).toFixed(2)} ${money.currency}`;
}
