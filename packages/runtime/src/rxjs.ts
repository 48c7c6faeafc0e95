import { Observable } from 'rxjs';
import type { FlowWrapper } from './flow-wrapper.js';
import type { CoroutineScope } from './scope.js';
import type { SuspendWrapper } from './suspend-wrapper.js';

/** Emits the call's value and completes. Unsubscribing cancels the job; a cancelled scope errors with its reason. */
export function createSingle<T>(wrapper: SuspendWrapper<T>, scope?: CoroutineScope): Observable<T> {
  return new Observable((observer) => {
    const fail = (error: unknown) => observer.error(error);
    const onSuccess = (value: T) => {
      observer.next(value);
      observer.complete();
    };
    const job = wrapper.subscribe({ scope, onSuccess, onThrow: fail, onCancel: fail });
    return () => job.cancel();
  });
}

/** Emits the stream's items. Unsubscribing cancels the job; a cancelled scope errors with its reason. */
export function createObservable<T>(wrapper: FlowWrapper<T>, scope?: CoroutineScope): Observable<T> {
  return new Observable((observer) => {
    const fail = (error: unknown) => observer.error(error);
    const job = wrapper.subscribe({
      scope,
      onEach: (item) => observer.next(item),
      onComplete: () => observer.complete(),
      onThrow: fail,
      onCancel: fail,
    });
    return () => job.cancel();
  });
}
