import type { FlowJob } from './flow-job.js';
import type { FlowSubscriber } from './subscriber.js';

interface Waiter<T> {
  resolve(result: IteratorResult<T>): void;
  reject(error: unknown): void;
}

/** Pulls from a stream: each `next()` demands one item. The first one subscribes. */
export function iterate<T>(subscribe: (subscriber: FlowSubscriber<T>) => FlowJob): AsyncIterableIterator<T> {
  const waiters: Waiter<T>[] = [];
  const done = { done: true, value: undefined } as const;
  let job: FlowJob | undefined;
  let ended = false;
  let unheardFailure: { error: unknown } | undefined;

  const end = () => {
    ended = true;
    for (const waiter of waiters.splice(0)) waiter.resolve(done);
  };
  const fail = (error: unknown) => {
    if (ended) return;
    if (waiters.length) waiters.shift()?.reject(error);
    else unheardFailure = { error };
    end();
  };

  return {
    next: () =>
      new Promise((resolve, reject) => {
        if (unheardFailure) reject(unheardFailure.error);
        else if (ended) resolve(done);
        else waiters.push({ resolve, reject });
        unheardFailure = undefined;
        if (ended) return;
        if (job) return job.request(1);
        job = subscribe({
          demand: 1,
          onEach: (value) => waiters.shift()?.resolve({ done: false, value }),
          onComplete: end,
          onThrow: fail,
          onCancel: fail,
        });
      }),
    async return() {
      unheardFailure = undefined;
      end();
      job?.cancel();
      return done;
    },
    [Symbol.asyncIterator]() {
      return this;
    },
  };
}
