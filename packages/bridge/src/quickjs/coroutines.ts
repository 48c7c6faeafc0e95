import { noteHelper } from './async-functions.js';
import { memory } from './memory-watch.js';
import type { Promises } from './promise.js';

// The bundler turns each async function into a generator, which one of these then drives. Its own helpers for that
// cut a `finally` short at its first `await`, so the bundle takes these in their place.

type Body = (...args: unknown[]) => Generator<unknown, unknown, unknown>;
type Method = 'next' | 'throw' | 'return';
type Step = IteratorResult<unknown, unknown>;
type Iterated = Partial<Record<Method, (value: unknown) => unknown>>;

export interface Coroutines {
  /** Calls an async function, whose generator yields what it awaits. */
  run(self: unknown, args: ArrayLike<unknown> | null, body: Body): object;
  /** Calls an async generator function, whose generator yields its items, and the two marks below. */
  generate(self: unknown, args: ArrayLike<unknown> | null, body: Body): object;
  noteHelper: typeof noteHelper;
  Await: new (value: unknown) => object;
  delegate(iterable: unknown): Generator<unknown, unknown, unknown>;
}

interface Request {
  readonly method: Method;
  readonly value: unknown;
  readonly promise: object;
}

class Await {
  constructor(readonly value: unknown) {}
}

/** What a `yield*` passes requests on to. */
class Delegate {
  readonly iterator: Iterated;
  readonly isSynchronous: boolean;

  constructor(iterable: Partial<AsyncIterable<unknown> & Iterable<unknown>>) {
    const open = iterable[Symbol.asyncIterator] ?? iterable[Symbol.iterator];
    if (typeof open !== 'function') throw new TypeError('yield* needs an iterable.');
    this.isSynchronous = !iterable[Symbol.asyncIterator];
    this.iterator = Reflect.apply(open, iterable, []) as Iterated;
  }
}

/** @param asyncIteratorPrototype The one that the engine's own async iterators inherit from. */
export function createCoroutines(promises: Promises, asyncIteratorPrototype: object): Coroutines {
  const { whenSettled, pending, resolve, reject } = promises;

  class AsyncGenerator {
    readonly #generator: ReturnType<Body>;
    /** The first is being served. */
    readonly #requests: Request[] = [];
    #delegate: Delegate | undefined;

    constructor(generator: ReturnType<Body>) {
      this.#generator = generator;
    }

    next(value: unknown): object {
      return this.#request('next', value);
    }

    return(value: unknown): object {
      return this.#request('return', value);
    }

    throw(value: unknown): object {
      return this.#request('throw', value);
    }

    #request(method: Method, value: unknown): object {
      const promise = pending();
      if (this.#requests.push({ method, value, promise }) === 1) this.#serve();
      return promise;
    }

    #serve(): void {
      const { method, value } = this.#requests[0] as Request;
      if (method !== 'return') return this.#resume(method, value);
      whenSettled(value, (settled) => this.#resume('return', settled), this.#throw);
    }

    readonly #next = (value: unknown): void => this.#resume('next', value);
    readonly #throw = (reason: unknown): void => this.#resume('throw', reason);
    readonly #yield = (value: unknown): void => this.#answer(value, false);

    #resume(method: Method, sent: unknown): void {
      if (this.#delegate) return this.#pass(this.#delegate, method, sent);
      let step: Step;
      try {
        step = this.#generator[method](sent);
      } catch (thrown) {
        memory.watch?.caught(thrown);
        return this.#fail(thrown);
      }
      const { done, value } = step;
      if (done) {
        if (value === undefined || (method === 'return' && value === sent)) this.#answer(value, true);
        else
          whenSettled(
            value,
            (settled) => this.#answer(settled, true),
            (reason) => this.#fail(reason),
          );
      } else if (value instanceof Await) {
        whenSettled(value.value, this.#next, this.#throw);
      } else if (value instanceof Delegate) {
        this.#pass((this.#delegate = value), 'next', undefined);
      } else {
        whenSettled(value, this.#yield, this.#throw);
      }
    }

    #pass({ iterator, isSynchronous }: Delegate, method: Method, sent: unknown): void {
      const leave = (how: Method, value: unknown) => {
        this.#delegate = undefined;
        this.#resume(how, value);
      };
      const fail = (reason: unknown) => leave('throw', reason);
      const take = (result: unknown) => {
        try {
          if (typeof result !== 'object' || result === null) throw new TypeError('The iterator gave no result object.');
          const { done, value } = result as Step;
          const go = (settled: unknown) =>
            done ? leave(method === 'return' ? method : 'next', settled) : this.#answer(settled, false);
          if (!isSynchronous) go(value);
          else whenSettled(value, (settled) => whenSettled(undefined, () => go(settled), fail), fail);
        } catch (thrown) {
          memory.watch?.caught(thrown);
          fail(thrown);
        }
      };
      try {
        const call = iterator[method];
        if (call && isSynchronous) take(call.call(iterator, sent));
        else if (call) whenSettled(call.call(iterator, sent), take, fail);
        else if (method === 'return') leave(method, sent);
        else
          whenSettled(iterator.return?.(undefined), () => fail(new TypeError(`The iterator has no ${method}.`)), fail);
      } catch (thrown) {
        memory.watch?.caught(thrown);
        fail(thrown);
      }
    }

    #answer(value: unknown, done: boolean): void {
      this.#finish(resolve, { value, done });
    }

    #fail(reason: unknown): void {
      this.#finish(reject, reason);
    }

    #finish(settle: typeof resolve, outcome: unknown): void {
      settle((this.#requests[0] as Request).promise, outcome);
      this.#requests.shift();
      if (this.#requests.length > 0) this.#serve();
    }
  }
  Object.setPrototypeOf(AsyncGenerator.prototype, asyncIteratorPrototype);
  Object.defineProperty(AsyncGenerator.prototype, Symbol.toStringTag, { value: 'AsyncGenerator', configurable: true });

  function resume(promise: object, generator: ReturnType<Body>, value: unknown, hasFailed: boolean): void {
    let step;
    try {
      step = hasFailed ? generator.throw(value) : generator.next(value);
    } catch (thrown) {
      memory.watch?.caught(thrown);
      return reject(promise, thrown);
    }
    if (step.done) return resolve(promise, step.value);
    whenSettled(
      step.value,
      (settled) => resume(promise, generator, settled, false),
      (reason) => resume(promise, generator, reason, true),
    );
  }

  return {
    run(self, args, body) {
      const promise = pending();
      try {
        resume(promise, body.apply(self, args as unknown[]), undefined, false);
      } catch (thrown) {
        memory.watch?.caught(thrown);
        reject(promise, thrown);
      }
      return promise;
    },
    generate: (self, args, body) => new AsyncGenerator(body.apply(self, args as unknown[])),
    noteHelper,
    Await,
    *delegate(iterable) {
      return yield new Delegate(iterable as Iterable<unknown>);
    },
  };
}
