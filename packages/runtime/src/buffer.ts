/** What happens to an item that a push source emits into a full buffer. */
export type Overflow = 'fail' | 'dropOldest' | 'dropNewest';

export interface Buffering {
  /** How many items a pull source may run ahead of its consumer. */
  readonly prefetch: number;
  /** How many undelivered items of a push source are kept. */
  readonly capacity: number;
  readonly overflow: Overflow;
}

/** Stands between a buffer and its items, for a subscriber that must get each as it was when it was emitted. */
export interface Keeper {
  /** Gives what waits in place of the item, and is delivered in its place. */
  keep(item: unknown): unknown;
  /** Hears of what was kept, and will not be delivered. */
  drop(kept: unknown): void;
}

export const defaultBuffering: Buffering = { prefetch: 0, capacity: 100_000, overflow: 'fail' };

/** A first-in, first-out queue whose operations take constant time, which `Array.shift` does not. */
export class Queue<T> {
  length = 0;
  #front: T[] = [];
  #back: T[] = [];

  push(item: T): void {
    this.length++;
    this.#back.push(item);
  }

  /** The queue must not be empty. */
  shift(): T {
    this.length--;
    if (!this.#front.length) {
      const empty = this.#front;
      this.#front = this.#back.reverse();
      this.#back = empty;
    }
    return this.#front.pop() as T;
  }
}
