import { BehaviorSubject, range, Subject } from 'rxjs';
import { BufferOverflowError, FlowWrapper, StateFlowWrapper } from '../../src/index.js';
import { counting, deferred, each, recorder, settle } from '../support/recording.js';

describe('a pull source', () => {
  it('makes only what a loop asks for', async () => {
    const source = counting();
    const items = new FlowWrapper(null, source.open)[Symbol.asyncIterator]();
    expect((await Promise.all([items.next(), items.next()])).map(({ value }) => value)).toEqual([0, 1]);
    await settle();
    expect(source.made).toBe(2);
  });

  it('waits for the promise of onEach', async () => {
    const source = counting();
    const busy = deferred();
    const job = new FlowWrapper(null, source.open).subscribe({
      onEach: (item) => (item ? job.cancel() : busy.promise),
    });
    await settle();
    expect(source.made).toBe(1);
    busy.resolve();
    await job.join();
    expect(source.made).toBe(2);
  });

  it('runs as far ahead as buffered allows', async () => {
    const source = counting();
    const { events, subscriber } = recorder({ demand: 2 });
    const job = new FlowWrapper(null, source.open).buffered(5).subscribe(subscriber);
    await settle();
    expect([events, source.made]).toEqual([each(0, 1), 7]);
    job.request(1);
    await settle();
    expect([events, source.made]).toEqual([each(0, 1, 2), 8]);
  });

  it.each([0, -1, NaN])('cannot have a buffer of %d', (capacity) => {
    expect(() => new FlowWrapper(null, () => null).buffered(capacity)).toThrow(RangeError);
  });
});

describe('a push source', () => {
  it('loses nothing of a large burst', async () => {
    let [count, inOrder] = [0, true];
    for await (const item of new FlowWrapper(null, () => range(50_000))) inOrder &&= item === count++;
    expect([count, inOrder]).toEqual([50_000, true]);
  });

  it('is stopped, and fails after its items, once the default buffer is full', async () => {
    let count = 0;
    const { events, subscriber } = recorder({ onEach: () => void count++ });
    await new FlowWrapper(null, () => range(Infinity)).subscribe(subscriber).join();
    expect([count, events]).toEqual([100_000, [['throw', expect.any(BufferOverflowError)]]]);
  });

  it.each([
    ['fail', [...each(1, 2), ['throw', expect.any(BufferOverflowError)]]],
    ['dropOldest', [...each(3, 4), ['complete']]],
    ['dropNewest', [...each(1, 2), ['complete']]],
  ])('follows the policy %s', async (overflow, expected) => {
    const { events, subscriber } = recorder({ demand: 0 });
    const job = new FlowWrapper(null, () => range(1, 4)).buffered(2, overflow).subscribe(subscriber);
    job.request(Infinity);
    await job.join();
    expect(events).toEqual(expected);
  });

  it('never enters onEach twice at once', () => {
    const subject = new Subject();
    const log = [];
    new FlowWrapper(null, () => subject).subscribe({
      onEach(item) {
        if (item === 1) subject.next(2);
        log.push(item);
      },
    });
    subject.next(1);
    expect(log).toEqual([1, 2]);
  });
});

describe('a state stream', () => {
  it('has a value without a subscription', () => {
    const subject = new BehaviorSubject(1);
    const state = new StateFlowWrapper(null, () => subject);
    subject.next(2);
    expect([state.value, subject.observed]).toEqual([2, false]);
  });

  it('gives every value to a subscriber that keeps up, and the newest to one that does not', async () => {
    const subject = new BehaviorSubject(0);
    const state = new StateFlowWrapper(null, () => subject);
    const [quick, slow] = [recorder(), recorder({ demand: 0 })];
    state.subscribe(quick.subscriber);
    const job = state.subscribe(slow.subscriber);
    for (const value of [1, 2]) subject.next(value);
    job.request(5);
    await settle();
    expect([quick.events, slow.events]).toEqual([each(0, 1, 2), each(2)]);
  });
});
