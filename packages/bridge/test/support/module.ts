export const MODULE = `
import { type Int, ToNativeClass } from '@koru/runtime';

export class ShortError extends Error {
  constructor(readonly missing: Int) { super('short'); }
}

export interface Line { sku: string; price: number; note?: string }
export interface Tree { children: Tree[] }
export type Payment = { by: 'cash' } | { by: 'card'; last4: string };

/** @ToNativeInterface */
export interface Stock {
  count(sku: string): Int;
  reserve(sku: string, signal?: AbortSignal): Promise<boolean>;
  arrivals(): AsyncIterable<string>;
}

@ToNativeClass()
export class Till {
  cleanUps: Int = 0;
  add(a: number, b: number): number { return a + b; }
  lines(lines: Line[]): Line[] { return lines; }
  pay(payment: Payment): Payment { return payment; }
  reverse(bytes: Uint8Array): Uint8Array { return bytes.reverse(); }
  self(): Till { return this; }
  half(): { till: Till; count: Int } { return { till: new Till(), count: 0.5 }; }
  cycle(): Tree { const tree: Tree = { children: [] }; tree.children.push(tree); return tree; }
  async later(text: string): Promise<string> { return text; }
  async hold(signal: AbortSignal, count: Int): Promise<void> { signal.onabort = () => (this.cleanUps += count); await new Promise(() => {}); }
  /** @throws {ShortError} */
  async fail(): Promise<void> { throw new ShortError(2); }
  async *numbers(): AsyncIterable<Int> { try { for (let n = 0; ; n++) yield n; } finally { this.cleanUps++; } }
  ask(stock: Stock): Int { return stock.count('a') + 1; }
  order(stock: Stock, signal?: AbortSignal): Promise<boolean> { return stock.reserve('a', signal); }
  async first(stock: Stock): Promise<string> { for await (const sku of stock.arrivals()) return sku; return ''; }
  private secret(): string { return 'secret'; }
}

console.log('loading');
`;
