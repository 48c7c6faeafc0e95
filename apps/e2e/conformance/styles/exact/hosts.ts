/** @ToNativeInterface */
export interface Teller {
  get(): string;
}

/** @ToNativeInterface */
export interface Lookup {
  get(key: string): string;
}

/**
 * No call shows whether it means this `get` or that of `Teller`.
 * @ToNativeInterface
 */
export interface Guesser {
  get(hint?: number): string;
}

/** @ToNativeInterface */
export interface Sink<T> {
  put(item: T): string;
}

/** @ToNativeInterface */
export interface Knob {
  level: number;
}

/** @ToNativeInterface */
export interface Addon {
  onStart?(): void;
  onStop?(): void;
}

/** @ToNativeClass */
export class Drain implements Sink<number>, Sink<string> {
  put(item: number | string): string {
    return typeof item;
  }
}

/** @ToNativeClass */
export class Hosts {
  ask(teller: Teller, lookup: Lookup, guesser: Guesser): string {
    return [teller.get(), lookup.get('k'), guesser.get(), Object.is(teller, lookup)].join();
  }

  fill(numbers: Sink<number>, texts: Sink<string>): string {
    return [numbers.put(1), texts.put('s')].join();
  }

  turn(knob: Knob): void {
    knob.level = 7;
  }

  hooks(addon: Addon): boolean[] {
    return [addon.onStart !== undefined, 'onStop' in addon];
  }
}
