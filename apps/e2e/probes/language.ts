import 'reflect-metadata';
import { container, injectable, singleton } from 'tsyringe';
import { expecting, pause, type Probe } from './outcome.js';

@singleton()
class Clock {
  readonly now = 7;
}

@injectable()
class Alarm {
  constructor(readonly clock: Clock) {}
}

// The host must wait for this before any call.
const awaited = await pause(30).then(() => 'at the top level');

export const language: Record<string, Probe> = {
  'top-level await': () => awaited,

  async 'yield* in both kinds of generator'() {
    const holder = {
      *plain(options = { first: 1, second: [2] }) {
        yield options.first;
        try {
          yield* options.second;
        } finally {
          yield* new Set([3]);
        }
      },
    };
    async function* later() {
      const inner = function* () {
        yield* holder.plain();
      };
      for (const it of inner()) yield* [Promise.resolve(it * 10)];
      yield* inner();
    }
    const items: number[] = [];
    for await (const it of later()) items.push(it);
    return items;
  },

  // Node's side is bundled without metadata.
  tsyringe: expecting([7, true], () => [
    container.resolve(Alarm).clock.now,
    container.resolve(Alarm).clock === container.resolve(Clock),
  ]),

  using: expecting(['body', 'async', 'deferred', 'sync', 'SuppressedError'], async () => {
    const order: string[] = [];
    {
      using sync = { [Symbol.dispose]: () => void order.push('sync') };
      using stack = new DisposableStack();
      await using later = { [Symbol.asyncDispose]: () => pause(1).then(() => void order.push('async')) };
      stack.defer(() => order.push('deferred'));
      if (sync && later) order.push('body');
    }
    try {
      using failing = { [Symbol.dispose]: () => JSON.parse('{') as void };
      throw new Error(typeof failing);
    } catch (error) {
      order.push((error as Error).name);
    }
    return order;
  }),

  'recent built-ins': expecting(
    [[1, 2], [2], { odd: [1], even: [2] }, [1, 2], [2, 1], 'aGk=', 5, true, '\\x61\\.', 3, [2, 4]],
    async () => [
      await Array.fromAsync([Promise.resolve(1), 2]),
      [...new Set([1, 2]).intersection(new Set([2]))],
      Object.groupBy([1, 2], (it) => (it % 2 ? 'odd' : 'even')),
      [2, 1].toSorted(),
      [1, 2].toReversed(),
      Uint8Array.of(104, 105).toBase64(),
      await Promise.try(() => 5),
      Error.isError(new Error()),
      RegExp.escape('a.'),
      new Map<string, number>().getOrInsert('a', 3),
      [1, 2]
        .values()
        .map((it) => it * 2)
        .toArray(),
    ],
  ),
};
