import type { Int } from '@koru/runtime';

const named = (name: string) => Object.assign(new Error('named'), { name });
const trap = () => {
  throw new Error('trap');
};

function knotted(): unknown[] {
  const array: unknown[] = [];
  array.push(array, array);
  return array;
}

function revoked(): object {
  const { proxy, revoke } = Proxy.revocable({}, {});
  revoke();
  return proxy;
}

/** Values that a conversion to a host's own types is apt to choke on. */
const ODDITIES: (() => unknown)[] = [
  () => 10n ** 30n,
  () => Symbol('odd'),
  () => named('[;/ not a class'),
  () => named('java.lang.String'),
  () => named('\ud800\0😀'),
  knotted,
  () => new Set([knotted()]),
  () => new Array(2 ** 32 - 1),
  revoked,
  () => new Proxy({}, { get: trap, getPrototypeOf: trap, ownKeys: trap }),
  () => Object.defineProperty(new Error(), 'message', { get: trap }),
  () => Object.create(null),
  () => Array.from({ length: 100_000 }).reduce((inner) => [inner], []),
];

const oddity = (index: Int) => ODDITIES[index]?.();

/** @ToNativeClass */
export class Oddities {
  readonly count: Int = ODDITIES.length;

  throwNow(index: Int): void {
    throw oddity(index);
  }

  async reject(index: Int): Promise<void> {
    throw oddity(index);
  }

  async *failStream(index: Int): AsyncIterable<Int> {
    yield index;
    throw oddity(index);
  }

  give(index: Int): string {
    return oddity(index) as string;
  }

  /** Four errors that nothing catches, and a line in the log. */
  scatter(index: Int): void {
    void Promise.reject(oddity(index));
    void this.reject(index);
    setTimeout(() => this.throwNow(index));
    queueMicrotask(() => this.throwNow(index));
    console.log(oddity(index));
  }

  rejectUnheard(): void {
    for (const code of ['A', 'B'])
      void Promise.reject(Object.assign(new RangeError('unheard', { cause: new Error('why') }), { code }));
  }

  promiseFacts(): boolean[] {
    const knot: { self?: object } = {};
    knot.self = knot;
    const made = (async () => {})();
    return [!(knot instanceof Promise), made instanceof Promise, made.constructor === globalThis.Promise];
  }

  /** Passes and takes a megabyte, many times in one call. */
  churn(times: Int, text: (value: string) => string, bytes: (value: Uint8Array) => Uint8Array): Int {
    let total = 0;
    for (let left = times; left > 0; left--)
      total += text('x'.repeat(2 ** 20)).length + bytes(new Uint8Array(2 ** 20)).length;
    return total;
  }
}
