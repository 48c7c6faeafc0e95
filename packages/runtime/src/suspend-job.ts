import { Dispatchers } from './dispatchers.js';
import { reportUncaught } from './errors.js';
import { Job, type JobScope } from './job.js';

interface Callbacks<T> {
  readonly onSuccess?: ((value: T) => void) | undefined;
  readonly onThrow?: ((error: unknown) => void) | undefined;
  readonly onCancel?: ((reason: unknown) => void) | undefined;
}

/** The job of one call. */
export class SuspendJob<T> extends Job {
  constructor(scope: JobScope, block: (job: Job) => T | PromiseLike<T>, subscriber: Callbacks<T>) {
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
