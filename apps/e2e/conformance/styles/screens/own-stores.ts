import { BehaviorSubject } from 'rxjs';

let subscriptions = 0;

/** @ToNativeFunction */
export function countSubscriptions(): number {
  return subscriptions;
}

/** @ToNativeFunction */
export async function spinFor(milliseconds: number, onStart: () => void): Promise<void> {
  onStart();
  for (const end = Date.now() + milliseconds; Date.now() < end;);
}

/**
 * It changes its state in place, and tells neither at once nor what the state is.
 * @ToNativeClass
 */
export class Basket {
  readonly state = { items: [] as string[], count: 0 };
  readonly #listeners = new Set<() => void>();

  subscribe(listener: () => void): { unsubscribe(): void } {
    this.#listeners.add(listener);
    subscriptions++;
    return { unsubscribe: () => void (this.#listeners.delete(listener) && subscriptions--) };
  }

  put(item: string): void {
    this.state.items.push(item);
    this.countTo(this.state.count + 1);
  }

  async putLater(item: string): Promise<void> {
    await new Promise((resolve) => setTimeout(resolve));
    this.put('first');
    this.put(item);
  }

  countTo(count: number): void {
    while (this.state.count < count) {
      this.state.count++;
      this.#listeners.forEach((it) => it());
    }
  }

  /** Makes the state one that cannot cross, or mends it. */
  setBroken(isBroken: boolean): void {
    this.state.items = isBroken ? [1 as never] : [];
    this.#listeners.forEach((it) => it());
  }
}

/**
 * It tells of a change only later.
 * @ToNativeClass
 */
export class Gauge {
  #level = 0;
  #listener: ((level: number) => void) | undefined;

  get(): number {
    return this.#level;
  }

  subscribe(listener: (level: number) => void): () => void {
    listener(this.#level);
    this.#listener = listener;
    return () => (this.#listener = undefined);
  }

  raise(): void {
    this.#level++;
    setTimeout(() => this.#listener?.(this.#level), 60_000);
  }
}

/** @ToNativeClass */
export class Tuner {
  station = new BehaviorSubject('a');

  tune(name: string): void {
    this.station.next(name);
  }

  replace(name: string): void {
    this.station = new BehaviorSubject(name);
  }

  replaceSoon(name: string): void {
    void Promise.resolve().then(() => this.replace(name));
  }
}
