import fc from 'fast-check';
import { Observable } from 'rxjs';
import { CoroutineScope, Dispatchers, FlowWrapper, SuspendWrapper } from '../../src/index.js';
import { catchUncaught, deferred, settle } from '../support/recording.js';

const uncaught = catchUncaught();
const SETTINGS = { seed: 20_261_221, numRuns: 1500 };

/** Each source is driven by the same three verbs, and counts how often it was told to stop. */
const SOURCES = {
  observable() {
    let observer;
    const source = {
      stops: 0,
      stream: new Observable((given) => ((observer = given), () => source.stops++)),
      emit: (item) => observer.next(item),
      fail: (error) => observer.error(error),
      complete: () => observer.complete(),
    };
    return source;
  },
  iterator() {
    const results = [];
    let [written, read] = [0, 0];
    const slot = (index) => (results[index] ??= deferred());
    const iterator = {
      next: () => slot(read++).promise.then((result) => result()),
      return: async () => Promise.reject(source.stops++),
    };
    const source = {
      stops: 0,
      pulls: () => read,
      stream: { [Symbol.asyncIterator]: () => iterator },
      emit: (value) => slot(written++).resolve(() => ({ value })),
      fail: (error) => slot(written++).resolve(() => Promise.reject(error)),
      complete: () => slot(written++).resolve(() => ({ done: true })),
    };
    return source;
  },
};

const step = fc.oneof(
  { weight: 12, arbitrary: fc.constantFrom('emit', 'emit', 'request', 'tick', 'dispatch') },
  { weight: 2, arbitrary: fc.constantFrom('fail', 'complete', 'cancel', 'cancelScope', 'cancelParent') },
);
const steps = fc.array(step, { maxLength: 30, size: 'max' });
const dispatcherName = fc.constantFrom('Immediate', 'Microtask', 'manual');

/** A scope in a parent, a subscriber that keeps a log, and the steps that do not depend on the kind of job. */
function stage(name) {
  const tasks = [];
  const parent = new CoroutineScope({ dispatcher: Dispatchers[name] ?? ((task) => tasks.push(task)) });
  const scope = new CoroutineScope({ parent });
  const it = { log: [], job: undefined, cancelledAt: undefined };
  const hear = (kind) => (value) => void it.log.push({ kind, value, early: !it.job });
  const cancelling = (target) => () => {
    if (it.job.isActive) it.cancelledAt = it.log.length;
    target().cancel('reason');
    expect(it.job.isCompleted).toBe(true);
  };
  return Object.assign(it, {
    scope,
    hear,
    endings: {
      scope,
      onSuccess: hear('success'),
      onComplete: hear('complete'),
      onThrow: hear('fail'),
      onCancel: hear('cancel'),
    },
    actions: {
      tick: () => {},
      dispatch: () => tasks.shift()?.(),
      cancel: cancelling(() => it.job),
      cancelScope: cancelling(() => scope),
      cancelParent: cancelling(() => parent),
    },
    async play(script, actions) {
      for (const name of script) {
        actions[name]();
        if (name === 'tick') await null;
      }
    },
    async drain() {
      do {
        while (tasks.length) tasks.shift()();
        await settle();
      } while (tasks.length);
    },
    expectOneEnding(kind) {
      const cancelled = it.cancelledAt !== undefined;
      const ending = it.log.at(-1);
      expect(it.log.filter((event) => event.kind !== 'each')).toEqual([ending]);
      expect(ending.kind).toBe(cancelled ? 'cancel' : kind);
      if (cancelled) expect([it.log.length - 1, ending.value]).toEqual([it.cancelledAt, 'reason']);
      expect([it.job.isCancelled, it.job.signal.aborted]).toEqual([cancelled, cancelled]);
      expect([it.log.some(({ early }) => early), scope.size, uncaught]).toEqual([false, 0, []]);
    },
  });
}

describe('in any interleaving of emit, fail, cancel and scope cancel', () => {
  it('a call ends once, as the first deciding event says', async () => {
    const property = fc.asyncProperty(dispatcherName, steps, async (dispatcher, script) => {
      const run = stage(dispatcher);
      const { promise, resolve, reject } = deferred();
      const all = [...script, 'complete'];
      run.job = new SuspendWrapper(null, () => promise).subscribe(run.endings);
      await run.play(all, { ...run.actions, emit() {}, request() {}, complete: resolve, fail: reject });
      await run.drain();
      run.expectOneEnding(all.find((name) => name === 'fail' || name === 'complete') === 'fail' ? 'fail' : 'success');
    });
    await fc.assert(property, SETTINGS);
  }, 120_000);

  const plan = fc.record({
    kind: fc.constantFrom(...Object.keys(SOURCES)),
    dispatcher: dispatcherName,
    demand: fc.constantFrom(0, 1, Infinity),
    prefetch: fc.constantFrom(0, 3),
    slow: fc.boolean(),
    script: steps,
    // What the subscriber does from inside onEach, item by item.
    reactions: fc.array(
      step.filter((name) => name !== 'dispatch'),
      { maxLength: 5 },
    ),
  });

  it('a stream keeps order and demand, loses nothing, ends once and stops its source', async () => {
    const property = fc.asyncProperty(plan, async ({ kind, dispatcher, demand, prefetch, slow, script, reactions }) => {
      const run = stage(dispatcher);
      const source = SOURCES[kind]();
      let [emitted, allowed, overrun, ending] = [0, demand, false, undefined];
      const end = (name) => () => ending || ((ending = name), source[name]('error'));
      const request = (count = 1) => ((allowed += count), run.job.request(count));
      const actions = {
        ...run.actions,
        request,
        emit: () => ending || source.emit(emitted++),
        fail: end('fail'),
        complete: end('complete'),
      };

      const wrapper = new FlowWrapper(null, () => source.stream);
      run.job = (prefetch ? wrapper.buffered(prefetch) : wrapper).subscribe({
        ...run.endings,
        demand,
        onEach(item) {
          run.hear('each')(item);
          overrun ||= run.log.length > allowed || source.pulls?.() > run.log.length + prefetch + 1;
          actions[reactions[item] ?? 'tick']();
          return slow ? Promise.resolve() : undefined;
        },
      });
      await run.play([...script, 'complete'], actions);
      request(Infinity);
      await run.drain();

      run.expectOneEnding(ending);
      const items = run.log.slice(0, -1).map(({ value }) => value);
      expect(items).toEqual([...Array(run.job.isCancelled ? items.length : emitted).keys()]);
      expect(overrun).toBe(false);
      // An iterator that has ended needs no closing; one that was cancelled earlier is closed once.
      const sawEnd = source.pulls?.() > emitted;
      if (kind === 'observable' || (run.job.isCancelled && !sawEnd)) expect(source.stops).toBe(1);
      else expect(source.stops).toBeLessThanOrEqual(run.job.isCancelled ? 1 : 0);
    });
    await fc.assert(property, SETTINGS);
  }, 120_000);
});
