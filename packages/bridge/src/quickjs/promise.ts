import { memory } from './memory-watch.js';
import type { Microtasks } from './microtasks.js';

type Handler = (value: unknown) => unknown;
type Settle = (value: unknown) => void;
type Executor = (resolve: Settle, reject: Settle) => void;
type Constructor = new (executor: Executor) => object;

interface Capability {
  readonly promise: object;
  readonly resolve: Settle;
  readonly reject: Settle;
}

export interface Promises {
  readonly Promise: Constructor;
  /** What `await` does: goes on with the value, a microtask after it has settled. Neither function may throw. */
  whenSettled(value: unknown, onValue: Handler, onError: Handler): void;
  /** A promise that only the next two settle, once. It needs no closures, which QuickJS is slow to make. */
  pending(): object;
  resolve(promise: object, value: unknown): void;
  reject(promise: object, reason: unknown): void;
}

const [PENDING, FULFILLED, REJECTED] = [0, 1, 2];
/** In place of an executor: the promise is settled from within. */
const INTERNAL: Executor = () => {};
/** These work on any constructor of promises, and make no promise of the engine's own. */
const GENERIC_STATICS = ['all', 'allSettled', 'any', 'race', 'reject', 'try', 'withResolvers'];

function isObject(value: unknown): value is Record<PropertyKey, unknown> {
  return (typeof value === 'object' && value !== null) || typeof value === 'function';
}

function capabilityOf(Class: Constructor): Capability {
  let resolve: Settle | undefined, reject: Settle | undefined;
  const promise = new Class((first, second) => {
    if (resolve !== undefined || reject !== undefined) throw new TypeError('The executor has already been called.');
    [resolve, reject] = [first, second];
  });
  if (typeof resolve !== 'function' || typeof reject !== 'function') throw new TypeError('Not a promise constructor.');
  return { promise, resolve, reject };
}

function speciesOf({ constructor }: { constructor: unknown }, usual: Constructor): Constructor {
  if (constructor === undefined) return usual;
  if (constructor !== usual && !isObject(constructor))
    throw new TypeError('The constructor of a promise is not an object.');
  return ((constructor as Record<symbol, unknown>)[Symbol.species] ?? usual) as Constructor;
}

/** The language's `Promise`, step for step, on a queue of ours. The engine never learns of its rejections. */
export function createPromises(microtasks: Microtasks, Native: object): Promises {
  interface Reaction {
    readonly onValue: Handler | undefined;
    readonly onError: Handler | undefined;
    /** What gets the handler's outcome. An `await` has nothing. */
    readonly next: Promise | Capability | undefined;
  }

  let whenSettled!: Promises['whenSettled'];
  let settlers!: Pick<Promises, 'resolve' | 'reject'>;

  class Promise {
    #state = PENDING;
    #value: unknown;
    #reactions: Reaction[] | undefined;
    #isHandled = false;

    constructor(executor: Executor) {
      if (executor === INTERNAL) return;
      if (typeof executor !== 'function') throw new TypeError('The executor of a promise must be a function.');
      this.#run(executor, undefined);
    }

    static resolve(this: Constructor, value: unknown): object {
      if ((this as unknown) !== Promise && !isObject(this))
        throw new TypeError('Promise.resolve needs a constructor as its receiver.');
      if (typeof value === 'object' && value !== null && #state in value && value.constructor === this) return value;
      if ((this as unknown) === Promise) {
        const promise = new Promise(INTERNAL);
        promise.#resolve(value);
        return promise;
      }
      const { promise, resolve } = capabilityOf(this);
      resolve(value);
      return promise;
    }

    static get [Symbol.species](): unknown {
      return this;
    }

    then(onValue: unknown, onError: unknown): object {
      if (typeof this !== 'object' || this === null || !(#state in this))
        throw new TypeError('then needs a promise as its receiver.');
      const Class = speciesOf(this, Promise);
      const next = Class === Promise ? new Promise(INTERNAL) : capabilityOf(Class);
      this.#subscribe({
        onValue: typeof onValue === 'function' ? (onValue as Handler) : undefined,
        onError: typeof onError === 'function' ? (onError as Handler) : undefined,
        next,
      });
      return #state in next ? next : next.promise;
    }

    catch(onError: unknown): object {
      return this.then(undefined, onError);
    }

    finally(onEnd: unknown): object {
      const Class = speciesOf(this, Promise);
      if (typeof onEnd !== 'function') return this.then(onEnd, onEnd);
      const after = (go: () => unknown) => (resolved.call(Class, onEnd()) as Promise).then(go, undefined);
      return this.then(
        (value: unknown) => after(() => value),
        (reason: unknown) =>
          after(() => {
            throw reason;
          }),
      );
    }

    /** Gives an executor, or the `then` of a thenable, the two functions of which only the first call counts. */
    #run(executor: Executor, self: unknown): void {
      let isResolved = false;
      const resolve = (value: unknown) => {
        if (isResolved) return;
        isResolved = true;
        this.#resolve(value);
      };
      const reject = (reason: unknown) => {
        if (isResolved) return;
        isResolved = true;
        this.#settle(REJECTED, reason);
      };
      try {
        Reflect.apply(executor, self, [resolve, reject]);
      } catch (thrown) {
        memory.watch?.caught(thrown);
        reject(thrown);
      }
    }

    #resolve(value: unknown): void {
      if (typeof value === 'object' ? value === null : typeof value !== 'function')
        return this.#settle(FULFILLED, value);
      if (value === this) return this.#settle(REJECTED, new TypeError('A promise cannot be resolved with itself.'));
      let then;
      try {
        ({ then } = value as { then?: unknown });
      } catch (thrown) {
        memory.watch?.caught(thrown);
        return this.#settle(REJECTED, thrown);
      }
      if (typeof then !== 'function') return this.#settle(FULFILLED, value);
      microtasks.add((executor, self) => this.#run(executor, self), then as Executor, value);
    }

    #settle(state: number, value: unknown): void {
      const reactions = this.#reactions;
      this.#state = state;
      this.#value = value;
      this.#reactions = undefined;
      if (reactions !== undefined) {
        for (let index = 0; index < reactions.length; index++)
          microtasks.add(Promise.#react, this, reactions[index] as Reaction);
      } else if (state === REJECTED) {
        microtasks.whenIdle(() => this.#isHandled || microtasks.runner.report(value, this));
      }
    }

    #subscribe(reaction: Reaction): void {
      this.#isHandled = true;
      if (this.#state !== PENDING) microtasks.add(Promise.#react, this, reaction);
      else if (this.#reactions === undefined) this.#reactions = [reaction];
      else this.#reactions.push(reaction);
    }

    static #react(source: Promise, { onValue, onError, next }: Reaction): void {
      let isFulfilled = source.#state === FULFILLED;
      let value = source.#value;
      const handler = isFulfilled ? onValue : onError;
      if (next === undefined) return void handler?.(value);
      if (handler !== undefined) {
        try {
          value = handler(value);
          isFulfilled = true;
        } catch (thrown) {
          memory.watch?.caught(thrown);
          value = thrown;
          isFulfilled = false;
        }
      }
      if (!(#state in next)) (isFulfilled ? next.resolve : next.reject)(value);
      else if (isFulfilled) next.#resolve(value);
      else next.#settle(REJECTED, value);
    }

    static {
      settlers = {
        resolve: (promise, value) => (promise as Promise).#resolve(value),
        reject: (promise, reason) => (promise as Promise).#settle(REJECTED, reason),
      };
      whenSettled = (value, onValue, onError) => {
        if (typeof value === 'object' ? value === null : typeof value !== 'function')
          return microtasks.add(onValue, value, undefined);
        try {
          (resolved.call(Promise, value) as Promise).#subscribe({ onValue, onError, next: undefined });
        } catch (thrown) {
          memory.watch?.caught(thrown);
          onError(thrown);
        }
      };
    }
  }

  const resolved = Promise.resolve;
  for (const name of GENERIC_STATICS) {
    const descriptor = Object.getOwnPropertyDescriptor(Native, name);
    if (descriptor) Object.defineProperty(Promise, name, descriptor);
  }
  // Libraries such as Dexie trust the order of microtasks only if `then` looks like the engine's own.
  const toString = { value: () => 'function then() { [native code] }', writable: true, configurable: true };
  Object.defineProperty(Promise.prototype.then, 'toString', toString);
  Object.defineProperty(Promise, 'name', { value: 'Promise' });
  Object.defineProperty(Promise.prototype, Symbol.toStringTag, { value: 'Promise', configurable: true });
  return { Promise, whenSettled, pending: () => new Promise(INTERNAL), ...settlers };
}
