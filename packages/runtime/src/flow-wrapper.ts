import { type Buffering, defaultBuffering, type Keeper, type Overflow } from './buffer.js';
import { iterate } from './flow-iterator.js';
import { type FlowJob, StreamJob } from './flow-job.js';
import { freeze } from './freeze.js';
import { Job } from './job.js';
import { chooseScope, type ScopeProvider } from './scope.js';
import type { StateStream, StreamSource } from './stream.js';
import type { FlowSubscriber, WrapperOptions } from './subscriber.js';

interface FlowOptions extends WrapperOptions {
  /** @internal */
  readonly buffering?: Buffering;
  /** For the bridge to native code, whose items are copies. */
  readonly keeper?: Keeper;
}

/** A stream that has not started. Each subscription opens it anew, and can be cancelled. */
export class FlowWrapper<T> implements AsyncIterable<T> {
  readonly #scopeProvider: ScopeProvider | null;
  readonly #block: (job: Job) => StreamSource<T>;
  readonly #options: FlowOptions | undefined;

  constructor(scopeProvider: ScopeProvider | null, block: (job: Job) => StreamSource<T>, options?: FlowOptions) {
    this.#scopeProvider = scopeProvider;
    this.#block = block;
    this.#options = options;
    // A subclass has its own fields still to add, and freezes itself.
    if (options?.freeze && new.target === FlowWrapper) Object.freeze(this);
  }

  /** Opens the stream. After its items, exactly one other callback runs; none runs before this returns. */
  subscribe(subscriber: FlowSubscriber<T> = {}): FlowJob {
    return new StreamJob(
      chooseScope(subscriber.scope, this.#scopeProvider),
      this.#block,
      this.#options?.freeze ? { ...subscriber, onEach: (item) => subscriber.onEach?.(freeze(item)) } : subscriber,
      this.#options?.buffering ?? defaultBuffering,
      this.#options?.keeper,
    );
  }

  /**
   * The same stream, whose pull source may run `capacity` items ahead of its consumer.
   * With an `overflow` policy, the buffer of a push source holds just `capacity` items; without, it never shrinks.
   */
  buffered(capacity: number, overflow?: Overflow): FlowWrapper<T> {
    if (!(capacity >= 1)) throw new RangeError(`A buffer holds at least 1 item, not ${capacity}.`);
    const current = this.#options?.buffering ?? defaultBuffering;
    const buffering = {
      prefetch: capacity,
      capacity: overflow ? capacity : Math.max(capacity, current.capacity),
      overflow: overflow ?? current.overflow,
    };
    return new FlowWrapper(this.#scopeProvider, this.#block, { ...this.#options, buffering });
  }

  /** Leaving the loop cancels the job. If the scope is cancelled, the loop throws the reason. */
  [Symbol.asyncIterator](): AsyncIterableIterator<T> {
    return iterate((subscriber) => this.subscribe(subscriber));
  }
}

/** A stream with a current value. A subscriber that falls behind gets only the newest. */
export class StateFlowWrapper<T> extends FlowWrapper<T> {
  readonly #read: () => T;

  constructor(scopeProvider: ScopeProvider | null, block: (job: Job) => StateStream<T>, options?: WrapperOptions) {
    super(scopeProvider, block, { ...options, buffering: { prefetch: 0, capacity: 1, overflow: 'dropOldest' } });
    this.#read = () => {
      const job = new Job(chooseScope(undefined, null));
      try {
        const stream = block(job);
        const value = 'getValue' in stream ? stream.getValue() : stream.value;
        return options?.freeze ? freeze(value) : value;
      } finally {
        job.cancel();
      }
    };
    if (options?.freeze) Object.freeze(this);
  }

  get value(): T {
    return this.#read();
  }
}
