import { type Buffering, type Keeper, Queue } from './buffer.js';
import { closeQuietly, connect, type Connection } from './connection.js';
import { Dispatchers } from './dispatchers.js';
import { BufferOverflowError, reportUncaught } from './errors.js';
import { Job } from './job.js';
import { Pacer } from './pacer.js';
import type { CoroutineScope } from './scope.js';
import { hasMethod, isStream, isThenable, type Stream, type StreamSource } from './stream.js';
import type { FlowSubscriber } from './subscriber.js';

/** The job of one stream. */
export interface FlowJob extends Job {
  /** Allows `count` more items, for a subscriber that set a `demand`. */
  request(count: number): void;
}

/**
 * Moves items from a source, through a buffer, to a subscriber, as far as its demand allows.
 * An item's usual way has few calls and no getters, which are slow in the interpreters of native apps.
 */
export class StreamJob<T> extends Job implements FlowJob {
  readonly #subscriber: FlowSubscriber<T>;
  readonly #buffering: Buffering;
  readonly #keeper: Keeper | undefined;
  readonly #isImmediate: boolean;
  readonly #pacer = new Pacer(() => this.#pull());
  #items = new Queue<T>();
  #demand: number;
  #connection: Connection<T> | undefined;
  /** How the source ended. It is delivered after the last item. */
  #ending: (() => void) | undefined;
  /** False once the source has ended, or the job has been cancelled. */
  #wantsItems = true;
  #pulling = false;
  /** True while no delivery may start: inside `subscribe`, on the way through the dispatcher, or in `onEach`. */
  #busy = true;

  constructor(
    scope: CoroutineScope,
    block: (job: Job) => StreamSource<T>,
    subscriber: FlowSubscriber<T>,
    buffering: Buffering,
    keeper?: Keeper,
  ) {
    super(scope, subscriber.onCancel);
    this.#subscriber = subscriber;
    this.#buffering = buffering;
    this.#keeper = keeper;
    this.#isImmediate = scope.dispatcher === Dispatchers.Immediate;
    this.#demand = subscriber.demand ?? Infinity;
    if (!this.enter()) return;
    this.#open(() => block(this));
    this.#pull(true);
    this.#busy = false;
    if (this.#items.length || this.#ending) Dispatchers.Microtask(() => this.#advance());
  }

  request(count: number): void {
    if (!(count > 0)) return;
    this.#demand += count;
    this.#advance();
  }

  protected override abortSource(reason: unknown): void {
    this.#wantsItems = false;
    super.abortSource(reason);
    if (this.#connection) closeQuietly(this.#connection, reason);
    this.#connection = undefined;
    if (!this.isCancelled) return;
    while (this.#keeper && this.#items.length) this.#keeper.drop(this.#items.shift());
    this.#items = new Queue();
  }

  #open(getSource: () => unknown): void {
    try {
      const source = getSource();
      if (isStream(source)) {
        // Subscribing to an observable starts it; the other kinds are open already, and need closing.
        if (this.#wantsItems || !hasMethod(source, 'subscribe')) this.#connect(source as Stream<T>);
      } else if (isThenable(source)) {
        Promise.resolve(source).then((stream) => this.#open(() => stream), this.#fail);
      } else if (source === null || source === undefined) {
        this.#complete();
      } else {
        throw new TypeError('Expected an async iterable, an observable or a ReadableStream.');
      }
    } catch (error) {
      this.#fail(error);
    }
  }

  #connect(stream: Stream<T>): void {
    connect(stream, { next: this.#pushed, error: this.#fail, complete: this.#complete }, (connection) => {
      if (this.#wantsItems) this.#connection = connection;
      else closeQuietly(connection, undefined);
    });
    this.#pull();
  }

  /** Asks a pull source for one item, if there is room for it. Nothing is delivered during this call. */
  #pull(consumerIsReady = !this.#busy): void {
    const connection = this.#connection;
    if (this.#pulling || connection?.next === undefined) return;
    const room = this.#buffering.prefetch + (consumerIsReady && this.#demand > 0 ? 1 : 0);
    if (this.#items.length >= room || !this.#pacer.mayPull()) return;
    this.#pulling = true;
    let result;
    try {
      result = Promise.resolve(connection.next());
    } catch (error) {
      result = Promise.reject(error);
    }
    result.then(this.#pulled, this.#fail);
  }

  readonly #pulled = (result: { done?: false; value: T } | { done: true }): void => {
    this.#pulling = false;
    if (!this.#wantsItems) return;
    let done, item;
    try {
      if (typeof result !== 'object' || result === null) throw new TypeError('The iterator gave no result object.');
      if (result.done) done = true;
      else item = result.value;
    } catch (error) {
      return this.#fail(error);
    }
    if (done) this.#complete();
    else this.#accept(item as T);
  };

  readonly #pushed = (item: T): void => {
    const { capacity, overflow } = this.#buffering;
    // What waited only for `subscribe` to return is delivered first, and so takes no room.
    if (this.#items.length >= capacity) this.#advance();
    if (!this.#wantsItems) return;
    if (this.#items.length >= capacity) {
      if (overflow === 'dropNewest') return;
      if (overflow === 'fail') return this.#overflow(new BufferOverflowError(capacity));
      const oldest = this.#items.shift();
      this.#keeper?.drop(oldest);
    }
    this.#accept(item);
  };

  #accept(item: T): void {
    if (this.#isImmediate && !this.#busy && this.#items.length === 0 && this.#demand > 0) {
      this.#busy = true;
      if (this.#handOver(item)) this.#deliver();
    } else {
      this.#items.push(this.#keeper ? (this.#keeper.keep(item) as T) : item);
      this.#advance();
    }
  }

  #overflow(error: BufferOverflowError): void {
    const connection = this.#connection;
    this.#fail(error);
    if (connection) closeQuietly(connection, error);
    this.abortSource(error);
  }

  readonly #complete = (): void => this.#end(() => this.finish(() => this.#subscriber.onComplete?.(), undefined));

  readonly #fail = (error: unknown): void =>
    this.#end(() => this.finish(this.#subscriber.onThrow ?? reportUncaught, error));

  #end(ending: () => void): void {
    if (!this.#wantsItems) return;
    this.#wantsItems = false;
    this.#ending = ending;
    this.#connection = undefined;
    this.#advance();
  }

  #advance(): void {
    if (!this.#busy && this.isActive && (this.#items.length ? this.#demand > 0 : this.#ending)) {
      this.#busy = true;
      this.dispatch(this.#deliver);
    }
    this.#pull();
  }

  readonly #deliver = (): void => {
    while (this.#items.length > 0 && this.#demand > 0) if (!this.#handOver(this.#items.shift())) return;
    this.#busy = false;
    if (this.#items.length === 0) this.#ending?.();
    this.#pull();
  };

  /** Says whether the subscriber is ready for the next item. */
  #handOver(item: T): boolean {
    this.#demand--;
    try {
      const result = this.#subscriber.onEach?.(item);
      if (!result || !isThenable(result)) return true;
      result.then(this.#resume, this.#subscriberFailed);
      this.#pull();
    } catch (error) {
      this.#subscriberFailed(error);
    }
    return false;
  }

  readonly #resume = (): void => {
    this.#busy = false;
    this.#advance();
  };

  readonly #subscriberFailed = (error: unknown): void => {
    this.cancel();
    reportUncaught(error);
  };
}
