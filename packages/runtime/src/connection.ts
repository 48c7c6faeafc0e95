import { hasMethod } from './stream.js';
import type { Observer, Readable, Stream, Subscribable, Unsubscribable } from './stream.js';

/** An open stream. One without `next` pushes its items to the observer that it was opened with. */
export interface Connection<T> {
  next?(): PromiseLike<{ done?: false; value: T } | { done: true }>;
  /** Stops a stream that has not ended. */
  close(reason: unknown): unknown;
}

interface Liftable<T> extends Subscribable<T> {
  lift?(operator: {
    call(subscriber: Observer<T> & Unsubscribable, source: Subscribable<T>): unknown;
  }): Subscribable<T>;
}

/** Opens a stream. `opened` gets the connection as early as possible, and may get a better one later. */
export function connect<T>(
  stream: Stream<T>,
  observer: Observer<T>,
  opened: (connection: Connection<T>) => void,
): void {
  if (hasMethod(stream, 'getReader')) {
    // Unlike the stream's iterator, a reader can be cancelled while a read is pending.
    const reader = (stream as Readable<T>).getReader();
    opened({
      next: () => reader.read() as Promise<IteratorResult<T>>,
      close: (reason) => reader.cancel(reason).finally(() => reader.releaseLock()),
    });
  } else if (hasMethod(stream, Symbol.asyncIterator)) {
    const iterator = (stream as AsyncIterable<T>)[Symbol.asyncIterator]();
    opened({ next: () => iterator.next(), close: () => iterator.return?.() });
  } else {
    const subscribed = (subscription: Unsubscribable) => opened({ close: () => subscription.unsubscribe() });
    // An observable that never pauses never returns from `subscribe`. `lift` is RxJS's way to its subscriber before that.
    const lifted = (stream as Liftable<T>).lift?.({
      call(subscriber, source) {
        subscribed(subscriber);
        return source.subscribe(subscriber);
      },
    });
    subscribed((lifted ?? (stream as Subscribable<T>)).subscribe(observer));
  }
}

/** Closes a connection. Nobody is left to hear of what that throws. */
export function closeQuietly(connection: Connection<unknown>, reason: unknown): void {
  new Promise((resolve) => resolve(connection.close(reason))).catch(() => {});
}
