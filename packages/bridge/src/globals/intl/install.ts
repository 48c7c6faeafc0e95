import type * as Implementation from './index.js';
import { provideLazily } from '../provide.js';

const METHODS = {
  Date: ['toLocaleString', 'toLocaleDateString', 'toLocaleTimeString'],
  Number: ['toLocaleString'],
  BigInt: ['toLocaleString'],
  Array: ['toLocaleString'],
  String: ['localeCompare', 'toLocaleLowerCase', 'toLocaleUpperCase'],
};

type Methods = Record<string, Record<string, (...values: unknown[]) => unknown> | undefined>;

/** Puts `Intl` and the methods that heed locales in place. Their code runs when the first of them is used. */
export function provideIntl(globals: readonly string[], load: () => typeof Implementation): void {
  provideLazily(globals, load);
  for (const [owner, names] of Object.entries(METHODS)) {
    for (const name of names) {
      Object.defineProperty(globalThis[owner as keyof typeof METHODS].prototype, name, {
        value(this: unknown, ...values: unknown[]) {
          return (load().methods as unknown as Methods)[owner]?.[name]?.(this, ...values);
        },
        writable: true,
        configurable: true,
      });
    }
  }
}
