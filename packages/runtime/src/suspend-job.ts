import { Dispatchers } from './dispatchers.js';
import { reportUncaught } from './errors.js';
import { Job } from './job.js';
import type { CoroutineScope } from './scope.js';
import type { SuspendSubscriber } from './subscriber.js';

/** The job of one call. */
export class SuspendJob<T> extends Job {
  constructor(scope: CoroutineScope, block: (job: Job) => T | PromiseLike<T>, subscriber: SuspendSubscriber<T>) {
    super(scope, subscriber.onCancel);
    if (!this.enter()) return;
    let result: Promise<T>;
    try {
      result = Promise.resolve(block(this));
    } catch (error) {
      result = Promise.reject(error);
    }
    const succeed = (value: T) => this.finish(subscriber.onSuccess, value);
    result.then(
      scope.dispatcher === Dispatchers.Immediate ? succeed : (value) => this.dispatch(() => succeed(value)),
      (error: unknown) => this.dispatch(() => this.finish(subscriber.onThrow ?? reportUncaught, error)),
    );
  }
}
