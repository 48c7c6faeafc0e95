import { DOMException } from './dom-exception.js';
import { Event, EventTarget } from './events.js';
import { setTimeout } from './timers.js';

const ABORT = Symbol('abort');

export class AbortSignal extends EventTarget {
  #aborted = false;
  #reason: unknown;
  onabort: ((event: Event) => void) | null = null;

  static abort(reason?: unknown): AbortSignal {
    const signal = new AbortSignal();
    signal[ABORT](reason);
    return signal;
  }

  static timeout(milliseconds: number): AbortSignal {
    const signal = new AbortSignal();
    setTimeout(
      () => signal[ABORT](new DOMException('The operation was aborted due to timeout', 'TimeoutError')),
      milliseconds,
    );
    return signal;
  }

  static any(signals: Iterable<AbortSignal>): AbortSignal {
    const sources = [...signals];
    const signal = new AbortSignal();
    const follow = () => {
      const first = sources.find((source) => source.aborted);
      if (!first) return;
      for (const source of sources) source.removeEventListener('abort', follow);
      signal[ABORT](first.reason);
    };
    for (const source of sources) source.addEventListener('abort', follow);
    follow();
    return signal;
  }

  get aborted(): boolean {
    return this.#aborted;
  }

  get reason(): unknown {
    return this.#reason;
  }

  get [Symbol.toStringTag](): string {
    return 'AbortSignal';
  }

  throwIfAborted(): void {
    if (this.#aborted) throw this.#reason;
  }

  [ABORT](reason: unknown): void {
    if (this.#aborted) return;
    this.#aborted = true;
    this.#reason = reason === undefined ? new DOMException('This operation was aborted', 'AbortError') : reason;
    this.addEventListener('abort', this.onabort, { once: true });
    this.dispatchEvent(new Event('abort'));
  }
}

export class AbortController {
  readonly signal = new AbortSignal();

  abort(reason?: unknown): void {
    this.signal[ABORT](reason);
  }
}
