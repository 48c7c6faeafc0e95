import { defineInterface, needArguments, toText } from '../../web-idl.js';
import { illegal } from '../errors.js';
import type { Source } from '../storage/schema.js';

/** The names of some stores or indexes, in order. */
export class DOMStringList {
  readonly #names: readonly string[];

  constructor(sources: readonly Source[] = illegal()) {
    this.#names = sources.map(({ name }) => name).sort();
    this.#names.forEach((value, index) => Object.defineProperty(this, index, { value, enumerable: true }));
  }

  get length(): number {
    return this.#names.length;
  }

  item(index: number): string | null {
    needArguments(arguments.length, 1);
    return this.#names[index >>> 0] ?? null;
  }

  contains(name: string): boolean {
    needArguments(arguments.length, 1);
    return this.#names.includes(toText(name));
  }
}

defineInterface('DOMStringList', DOMStringList);
Object.defineProperty(DOMStringList.prototype, Symbol.iterator, {
  value: Array.prototype.values,
  writable: true,
  configurable: true,
});
