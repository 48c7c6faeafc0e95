import { DOMException } from './dom-exception.js';
import { Event, EventTarget } from './events.js';
import { setTimeout } from './timers.js';

const ABORT = Symbol('abort');

export class AbortSignal extends EventTarget {
  #aborted = false;
  #reason: unknown;
  /** Those that `any` made of this one, and for such a one what it follows. */
  #dependents: Set<AbortSignal> | undefined;
  #sources: AbortSignal[] | undefined;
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
    const given = [...signals];
    const aborted = given.find((it) => it.aborted);
    if (aborted) return AbortSignal.abort(aborted.reason);
    const signal = new AbortSignal();
    signal.#sources = given.flatMap((it) => it.#sources ?? it);
    for (const source of signal.#sources) (source.#dependents ??= new Set()).add(signal);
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
    if (reason === undefined) reason = new DOMException('This operation was aborted', 'AbortError');
    // All are aborted before any listener runs, and the source's listeners run first.
    const signals = [this, ...(this.#dependents ?? [])];
    for (const signal of signals) {
      signal.#aborted = true;
      signal.#reason = reason;
      for (const source of signal.#sources ?? []) source.#dependents?.delete(signal);
    }
    for (const signal of signals) {
      signal.addEventListener('abort', signal.onabort, { once: true });
      signal.dispatchEvent(new Event('abort'));
    }
  }
}

export class AbortController {
  readonly signal = new AbortSignal();

  abort(reason?: unknown): void {
    this.signal[ABORT](reason);
  }
}
