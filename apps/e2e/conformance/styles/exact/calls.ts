import type { Int } from '@koru/runtime';

/** @ToNativeFunction */
export function countItems(...items: (string | undefined)[]): Int {
  return items.length;
}

/** @ToNativeFunction */
export function countArguments(first: string | undefined, second?: string): Int;
export function countArguments(...given: unknown[]): Int {
  return given.length;
}

/** @ToNativeFunction */
export function inverseOf(x = -0): number {
  return 1 / x;
}

/**
 * @ToNativeClass
 * @ToNativeInterface
 */
export class Greeter {
  greet(name = 'you', mark = '.'): string {
    return name + mark;
  }

  async greetLater(name = 'you'): Promise<string> {
    return name;
  }
}

class LoudGreeter extends Greeter {
  override greet(name = 'YOU', mark = '!'): string {
    return name + mark;
  }

  override async greetLater(name = 'YOU'): Promise<string> {
    return name;
  }
}

/** @ToNativeClass */
export class Caller {
  greet(name = 'you'): string {
    return name;
  }
}

/** @ToNativeClass */
export class LoudCaller extends Caller {
  override greet(name = 'YOU'): string {
    return name;
  }
}

/** @ToNativeFunction */
export function loudGreeter(): Greeter {
  return new LoudGreeter();
}

/** @ToNativeInterface */
export interface Digits {
  toString(radix: number): string;
}

/** @ToNativeClass */
export class Numeral implements Digits {
  toString(radix = 10): string {
    return (255).toString(radix);
  }
}

/** @ToNativeInterface */
export interface Meter {
  read(kind: 'text'): string;
  read(kind: 'size', scale?: number): number;
  on(listener: (n: number) => void): void;
  off(fn: (value: number) => void): void;
}

/** @ToNativeClass */
export class Sensor implements Meter {
  readonly #listeners = new Set<(n: number) => void>();

  read(kind: 'text'): string;
  read(kind: 'size', scale?: number): number;
  read(kind: string, scale = 1): string | number {
    return kind === 'text' ? 'four' : 4 * scale;
  }

  on(listener: (n: number) => void): void {
    this.#listeners.add(listener);
  }

  off(fn: (value: number) => void): void {
    this.#listeners.delete(fn);
  }

  fire(n: number): void {
    for (const listener of this.#listeners) listener(n);
  }
}

/** @ToNativeFunction */
export function unitOf(kind: 'time'): string;
export function unitOf(kind: 'mass', ...more: string[]): boolean;
export function unitOf(kind: string): string | boolean {
  return kind === 'time' ? 's' : true;
}

/** @ToNativeInterface */
export interface Seeker {
  find(q: string, limit: number | undefined): string;
}

/** @ToNativeClass */
export class Index implements Seeker {
  find(q: string, limit?: number): string;
  find(q: string, exact?: boolean): string;
  find(q: string, how?: number | boolean): string {
    return `${q} ${how}`;
  }
}
