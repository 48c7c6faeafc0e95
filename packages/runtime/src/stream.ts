export interface Observer<T> {
  next(item: T): void;
  error(error: unknown): void;
  complete(): void;
}

export interface Unsubscribable {
  unsubscribe(): void;
}

/** An RxJS observable or subject, or anything else that takes an observer. */
export interface Subscribable<T> {
  subscribe(observer: Observer<T>): Unsubscribable;
}

/** The part of `ReadableStream` that is used. */
export interface Readable<T> {
  getReader(): {
    read(): Promise<{ done: boolean; value?: T }>;
    cancel(reason?: unknown): Promise<void>;
    releaseLock(): void;
  };
}

/** A promise, or anything else that `await` waits for. */
export type Thenable<T> =
  PromiseLike<T> | { then(onValue: (value: T) => void, onError: (error: unknown) => void): unknown };

export type Stream<T> = AsyncIterable<T> | Subscribable<T> | Readable<T>;

/** What a `FlowWrapper` can run. An absent stream counts as an empty one. */
export type StreamSource<T> = Stream<T> | null | undefined | Thenable<Stream<T> | null | undefined>;

/** A stream with a current value, such as a `BehaviorSubject`. */
export type StateStream<T> = Stream<T> & ({ getValue(): T } | { readonly value: T });

/** The item type of a stream, or of a promise of one. */
export type StreamItem<S> =
  NonNullable<Awaited<S>> extends AsyncIterable<infer T>
    ? T
    : NonNullable<Awaited<S>> extends { forEach(next: (item: infer T) => void, ...rest: never[]): unknown }
      ? T
      : NonNullable<Awaited<S>> extends Stream<infer T>
        ? T
        : never;

export function hasMethod(value: unknown, key: PropertyKey): boolean {
  return typeof (value as Record<PropertyKey, unknown> | null | undefined)?.[key] === 'function';
}

export function isStream(value: unknown): value is Stream<unknown> {
  return hasMethod(value, Symbol.asyncIterator) || hasMethod(value, 'subscribe') || hasMethod(value, 'getReader');
}

export function isThenable(value: unknown): value is PromiseLike<unknown> {
  return hasMethod(value, 'then');
}
