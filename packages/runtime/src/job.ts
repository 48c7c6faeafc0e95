import type { Child, Link } from './children.js';
import { type Dispatcher, Dispatchers } from './dispatchers.js';
import { CancellationError, reportUncaught } from './errors.js';

/** What a job needs of its `CoroutineScope`. */
export interface JobScope {
  readonly dispatcher: Dispatcher;
  /** @internal */
  attach(child: Child): Link | undefined;
  /** @internal */
  detach(link: Link | undefined): void;
}

/** One run of a call or a stream. It ends once: in success, failure or cancellation. */
export class Job {
  readonly #scope: JobScope;
  readonly #onCancel: ((reason: unknown) => void) | undefined;
  #link: Link | undefined;
  #state: 'active' | 'finished' | 'cancelled' = 'active';
  #reason: unknown;
  #aborted = false;
  #controller: AbortController | undefined;
  /** Null once the last callback has run. */
  #joiners: (() => void)[] | null | undefined;

  /** Not for direct use: jobs come from `subscribe` and `launch`. */
  constructor(scope: JobScope, onCancel?: (reason: unknown) => void) {
    this.#scope = scope;
    this.#onCancel = onCancel;
  }

  /** True until the job ends. */
  get isActive(): boolean {
    return this.#state === 'active';
  }

  /** True if the job ended by cancellation. */
  get isCancelled(): boolean {
    return this.#state === 'cancelled';
  }

  /** True once the job has ended, in whatever way. */
  get isCompleted(): boolean {
    return this.#state !== 'active';
  }

  /** Aborts when the job is cancelled. */
  get signal(): AbortSignal {
    // A controller costs far more than the rest of a job, so it is made on demand.
    if (!this.#controller) {
      this.#controller = new AbortController();
      if (this.#aborted) this.#controller.abort(this.#abortReason());
    }
    return this.#controller.signal;
  }

  /** Ends the job at once and stops its source. Does nothing if the job has ended. */
  cancel(reason?: unknown): void {
    if (!this.#end('cancelled')) return;
    this.abortSource(reason);
    // Deferred, so that `onCancel` never runs inside `subscribe` or inside another callback.
    Dispatchers.Microtask(() =>
      this.dispatch(() => this.#lastCallback(this.#onCancel, this.#onCancel && this.#abortReason())),
    );
  }

  /** Resolves once the job has ended and its last callback has run. Never rejects. */
  join(): Promise<void> {
    return new Promise((resolve) => (this.#joiners === null ? resolve() : (this.#joiners ??= []).push(resolve)));
  }

  /** @internal Joins the scope. If that has been cancelled, so is this job, and the answer is false. */
  protected enter(): boolean {
    this.#link = this.#scope.attach(this);
    return this.#link !== undefined;
  }

  /** @internal */
  protected dispatch(task: () => void): void {
    const { dispatcher } = this.#scope;
    dispatcher(task);
  }

  /** @internal Tells the source to stop. */
  protected abortSource(reason: unknown): void {
    if (this.#aborted) return;
    this.#aborted = true;
    this.#reason = reason;
    this.#controller?.abort(this.#abortReason());
  }

  /** @internal Ends the job with this callback, unless it has ended already. */
  protected finish<T>(callback: ((value: T) => void) | undefined, value: T): void {
    if (this.#end('finished')) this.#lastCallback(callback, value);
  }

  #end(state: 'finished' | 'cancelled'): boolean {
    if (this.#state !== 'active') return false;
    this.#state = state;
    this.#scope.detach(this.#link);
    return true;
  }

  #abortReason(): unknown {
    if (this.#reason === undefined) this.#reason = new CancellationError();
    return this.#reason;
  }

  #lastCallback<T>(callback: ((value: T) => void) | undefined, value: T): void {
    try {
      callback?.(value);
    } catch (error) {
      reportUncaught(error);
    }
    this.#joiners?.forEach((resolve) => resolve());
    this.#joiners = null;
  }
}
