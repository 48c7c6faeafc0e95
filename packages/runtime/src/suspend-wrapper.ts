import { freeze } from './freeze.js';
import type { Job } from './job.js';
import { chooseScope, type ScopeProvider } from './scope.js';
import type { Thenable } from './stream.js';
import type { SuspendSubscriber, WrapperOptions } from './subscriber.js';
import { SuspendJob } from './suspend-job.js';

/** A call that has not started. Each subscription makes it anew, and can be cancelled. */
export class SuspendWrapper<T> {
  readonly #scopeProvider: ScopeProvider | null;
  readonly #block: (job: Job) => T | PromiseLike<T>;

  constructor(scopeProvider: ScopeProvider | null, block: (job: Job) => T | Thenable<T>, options?: WrapperOptions) {
    this.#scopeProvider = scopeProvider;
    const start = block as (job: Job) => T | PromiseLike<T>;
    this.#block = options?.freeze ? async (job) => freeze(await start(job)) : start;
    if (options?.freeze) Object.freeze(this);
  }

  /** Starts the call. Exactly one of the callbacks runs, and never before this returns. */
  subscribe(subscriber: SuspendSubscriber<T> = {}): Job {
    return new SuspendJob(chooseScope(subscriber.scope, this.#scopeProvider), this.#block, subscriber);
  }

  /** Starts the call. If `signal` aborts or the scope is cancelled, the promise rejects with the reason. */
  toPromise(signal?: AbortSignal): Promise<T> {
    return new Promise((resolve, reject) => {
      if (signal?.aborted) return reject(signal.reason);
      const job = this.subscribe({ onSuccess: resolve, onThrow: reject, onCancel: reject });
      if (!signal) return;
      const cancel = () => job.cancel(signal.reason);
      if (signal.aborted) return cancel();
      signal.addEventListener('abort', cancel);
      void job.join().then(() => signal.removeEventListener('abort', cancel));
    });
  }
}
