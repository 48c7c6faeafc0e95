import { BehaviorSubject, NEVER, Observable, of, Subject, throwError } from 'rxjs';
import { CancellationError, FlowWrapper, StateFlowWrapper, SuspendWrapper } from '../../src/index.js';
import { catchUncaught, counting, deferred, each, recorder, settle } from '../support/recording.js';

const uncaught = catchUncaught();
const boom = new Error('boom');
const fail = () => {
  throw boom;
};

async function eventsOf(wrapper) {
  const { events, subscriber } = recorder();
  const job = wrapper.subscribe(subscriber);
  expect(events).toEqual([]);
  await job.join();
  await settle();
  return events;
}

describe('a wrapper is cold', () => {
  it.each([SuspendWrapper, FlowWrapper, StateFlowWrapper])(
    '%p runs its block once for each subscription',
    (Wrapper) => {
      const block = jest.fn(() => new BehaviorSubject(0));
      const wrapper = new Wrapper(null, block);
      expect(block).not.toHaveBeenCalled();
      wrapper.subscribe().cancel();
      wrapper.subscribe().cancel();
      expect(block).toHaveBeenCalledTimes(2);
    },
  );

  it('misses nothing that a hot source emits right after subscribe', () => {
    const subject = new Subject();
    const { events, subscriber } = recorder();
    new FlowWrapper(null, () => subject).subscribe(subscriber);
    subject.next(1);
    subject.complete();
    expect(events).toEqual([...each(1), ['complete']]);
  });

  it('starts a generator before subscribe returns, so that it can listen to a hot source', () => {
    const source = counting();
    new FlowWrapper(null, source.open).subscribe().cancel();
    expect(source.made).toBe(1);
  });
});

describe('a job has one ending, after subscribe has returned', () => {
  it.each([
    ['a promise', async () => 1, [['success', 1]]],
    ['a plain value', () => 1, [['success', 1]]],
    ['a thenable that settles twice', () => ({ then: (ok, no) => [ok(1), ok(2), no(boom)] }), [['success', 1]]],
    ['a synchronous throw', fail, [['throw', boom]]],
    ['a rejection with null', () => Promise.reject(null), [['throw', null]]],
  ])('for a call that gives %s', async (_, block, expected) => {
    expect(await eventsOf(new SuspendWrapper(null, block))).toEqual(expected);
  });

  const readable = () =>
    new ReadableStream({ start: (controller) => void [controller.enqueue(1), controller.close()] });
  const unruly = {
    subscribe(observer) {
      for (const event of ['next', 'complete', 'next', 'error', 'complete']) observer[event](1);
      return { unsubscribe() {} };
    },
  };
  const iterable = (next) => () => ({ [Symbol.asyncIterator]: () => ({ next }) });
  const one = [...each(1), ['complete']];
  const typeError = [['throw', expect.any(TypeError)]];

  it.each([
    ['a synchronous observable', () => of(1), one],
    ['a promise of a stream', async () => of(1), one],
    ['a ReadableStream', readable, one],
    ['a source that goes on after its end', () => unruly, one],
    ['no stream', () => undefined, [['complete']]],
    ['a synchronous throw', fail, [['throw', boom]]],
    ['a rejected promise', () => Promise.reject(boom), [['throw', boom]]],
    ['an observable that fails with undefined', () => throwError(() => undefined), [['throw', undefined]]],
    ['an iterator whose next throws', iterable(fail), [['throw', boom]]],
    ['an iterator without results', iterable(async () => undefined), typeError],
    ['something that is no stream', () => 7, typeError],
  ])('for a stream that gives %s', async (_, block, expected) => {
    expect(await eventsOf(new FlowWrapper(null, block))).toEqual(expected);
  });

  it('fails a stream whose iterator result throws when it is read', async () => {
    const result = Object.defineProperty({}, 'value', { get: fail });
    expect(
      await eventsOf(
        new FlowWrapper(
          null,
          iterable(async () => result),
        ),
      ),
    ).toEqual([['throw', boom]]);
  });

  it('tells its state, and ignores a cancel after its end', async () => {
    const { events, subscriber } = recorder();
    const job = new SuspendWrapper(null, () => 1).subscribe(subscriber);
    expect([job.isActive, job.isCompleted, job.isCancelled]).toEqual([true, false, false]);
    await job.join();
    job.cancel();
    await job.join();
    expect([job.isActive, job.isCompleted, job.isCancelled, job.signal.aborted]).toEqual([false, true, false, false]);
    expect(events).toEqual([['success', 1]]);
  });

  it.each([SuspendWrapper, FlowWrapper])('%p reports a failure that nobody listens for', async (Wrapper) => {
    await new Wrapper(null, fail).subscribe().join();
    expect(uncaught).toEqual([boom]);
  });
});

describe('cancellation reaches the source', () => {
  it.each(['resolve', 'reject'])('aborts the signal, and ignores a late %s', async (settler) => {
    const late = deferred();
    const { events, subscriber } = recorder();
    let signal;
    const job = new SuspendWrapper(null, (job) => ((signal = job.signal), late.promise)).subscribe(subscriber);
    job.cancel('enough');
    expect([job.isCancelled, job.isCompleted, signal.reason]).toEqual([true, true, 'enough']);
    late[settler](boom);
    await settle();
    expect(events).toEqual([['cancel', 'enough']]);
    expect(uncaught).toEqual([]);
  });

  it('gives an aborted signal and an AbortError to those who ask afterwards', async () => {
    const { events, subscriber } = recorder();
    const job = new FlowWrapper(null, () => NEVER).subscribe(subscriber);
    job.cancel();
    await job.join();
    expect(job.signal.reason).toBeInstanceOf(CancellationError);
    expect(job.signal.reason.name).toBe('AbortError');
    expect(events[0][1]).toBe(job.signal.reason);
  });

  it('closes a generator once when the loop is left', async () => {
    const source = counting();
    for await (const item of new FlowWrapper(null, source.open)) if (item === 1) break;
    await settle();
    expect(source).toMatchObject({ made: 2, closed: 1 });
  });

  it('unsubscribes from an observable', () => {
    const subject = new Subject();
    new FlowWrapper(null, () => subject).subscribe().cancel();
    expect(subject.observed).toBe(false);
  });

  it('cancels and unlocks a ReadableStream with a pending read', async () => {
    const cancel = jest.fn();
    const stream = new ReadableStream({ cancel });
    new FlowWrapper(null, () => stream).subscribe().cancel('enough');
    await settle();
    expect(cancel.mock.calls).toEqual([['enough']]);
    expect(stream.locked).toBe(false);
  });

  it('closes a stream that arrives after the cancel, and never starts an observable', async () => {
    const [cancel, start] = [jest.fn(), jest.fn()];
    new FlowWrapper(null, async () => new ReadableStream({ cancel })).subscribe().cancel();
    new FlowWrapper(null, async () => new Observable(start)).subscribe().cancel();
    await settle();
    expect([cancel.mock.calls.length, start.mock.calls.length]).toEqual([1, 0]);
  });

  it('ends at once though the source is stuck, and though closing it fails', async () => {
    const stuck = { [Symbol.asyncIterator]: () => ({ next: () => new Promise(() => {}), return: fail }) };
    const { events, subscriber } = recorder();
    const job = new FlowWrapper(null, () => stuck).subscribe(subscriber);
    job.cancel('enough');
    await job.join();
    expect([events, uncaught]).toEqual([[['cancel', 'enough']], []]);
  });

  it('lets a timer cancel a generator that never pauses', async () => {
    const source = counting();
    const job = new FlowWrapper(null, source.open).subscribe();
    setTimeout(() => job.cancel(), 1);
    await job.join();
    await settle();
    expect(source.closed).toBe(1);
  });

  it('stops an observable that never pauses', async () => {
    const endless = new Observable((observer) => {
      for (let count = 0; !observer.closed; count++) observer.next(count);
    });
    const { events, subscriber } = recorder();
    const job = new FlowWrapper(null, async () => endless).subscribe({
      ...subscriber,
      onEach: (item) => item === 2 && job.cancel('enough'),
    });
    await job.join();
    expect(events).toEqual([['cancel', 'enough']]);
  });

  it("follows toPromise's signal, and does not start under an aborted one", async () => {
    const block = jest.fn(() => new Promise(() => {}));
    const controller = new AbortController();
    const pending = new SuspendWrapper(null, block).toPromise(controller.signal);
    controller.abort('enough');
    await expect(pending).rejects.toBe('enough');
    await expect(new SuspendWrapper(null, block).toPromise(controller.signal)).rejects.toBe('enough');
    expect(block.mock.calls.map(([job]) => job.isCancelled)).toEqual([true]);
  });
});

describe("a subscriber's own exception", () => {
  it.each([
    ['thrown', fail],
    ['rejected', async () => fail()],
  ])('%s in onEach cancels the job, and is uncaught', async (_, onEach) => {
    const source = counting();
    const { events, subscriber } = recorder({ onEach });
    await new FlowWrapper(null, source.open).subscribe(subscriber).join();
    await settle();
    expect(events).toEqual([['cancel', expect.any(CancellationError)]]);
    expect([uncaught, source.closed]).toEqual([[boom], 1]);
  });

  it.each([
    ['onSuccess', new SuspendWrapper(null, () => 1)],
    ['onComplete', new FlowWrapper(null, () => of())],
    ['onThrow', new SuspendWrapper(null, () => Promise.reject(null))],
  ])('in %s is uncaught, and no second ending', async (callback, wrapper) => {
    const { events, subscriber } = recorder({ [callback]: fail });
    await wrapper.subscribe(subscriber).join();
    expect([events, uncaught]).toEqual([[], [boom]]);
  });

  it('is thrown from a timer where the platform has no reportError', async () => {
    delete globalThis.reportError;
    jest.useFakeTimers();
    await new SuspendWrapper(null, () => 1).subscribe({ onSuccess: fail }).join();
    expect(() => jest.runAllTimers()).toThrow(boom);
    jest.useRealTimers();
  });
});
