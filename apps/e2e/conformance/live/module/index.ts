// The module that live.spec.ts edits under a running app. Its tests find the places to edit by their text.

import type { Int } from '@koru/runtime';
import { BehaviorSubject, type Observable, Subject } from 'rxjs';
import { createStore } from 'zustand/vanilla';

declare const process: { env: { SOCKET?: string } };

const GREETING = 'Hello';

// These are what a script must give back when it is replaced.
setInterval(() => undefined, 60_000);
if (process.env.SOCKET) new WebSocket(process.env.SOCKET);

/** @ToNativeClass */
export class Counter {
  readonly count = new BehaviorSubject<Int>(0);
  readonly #added = new Subject<string>();
  readonly added: Observable<string> = this.#added.asObservable();

  constructor(
    private readonly name: string,
    private readonly onAdd: (count: Int) => string,
  ) {}

  greet(): string {
    const greeting = `${GREETING}, ${this.name}`;
    return greeting;
  }

  /** Gives what the app's closure says of the new count. */
  add(): string {
    this.count.next(this.count.value + 1);
    this.#added.next(this.greet());
    return this.onAdd(this.count.value);
  }

  fork(): Counter {
    return new Counter(`${this.name} junior`, this.onAdd);
  }

  /** Needs a timer and a service of the host's. */
  async visit(): Promise<string> {
    await new Promise((resolve) => setTimeout(resolve, 1));
    const digest = await crypto.subtle.digest('SHA-256', new Uint8Array(100_000));
    return `${this.greet()} ${new Uint8Array(digest).length}`;
  }

  never(): Promise<string> {
    return new Promise(() => undefined);
  }

  complain(): void {
    console.warn(`${this.name} complains`);
    setTimeout(() => {
      throw new RangeError('Out of tea');
    });
  }
}

export interface NotesState {
  texts: string[];
  write(text: string): void;
}

/** @ToNativeClass */
export const notes = createStore<NotesState>()((set) => ({
  texts: [],
  write: (text) => set(({ texts }) => ({ texts: [...texts, text] })),
}));

/** @ToNativeClass */
export class Tools {
  version(): string {
    return GREETING;
  }

  spin(): void {
    for (;;);
  }

  hoard(): void {
    const all = [];
    for (;;) all.push({ place: all.length });
  }
}
