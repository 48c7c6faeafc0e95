import { NEVER, of, Subject } from 'rxjs';
import {
  CoroutineScope,
  Dispatchers,
  exportScopeProvider,
  FlowWrapper,
  MainScope,
  SuspendWrapper,
} from '../../src/index.js';
import { catchUncaught, each, recorder, settle, turn } from '../support/recording.js';

const uncaught = catchUncaught();
const forever = () => new Promise(() => {});

describe('a scope', () => {
  it("that is named wins over the provider's", () => {
    const [provided, named] = [MainScope(), MainScope()];
    const wrapper = new SuspendWrapper({ scope: provided }, forever);
    const jobs = [wrapper.subscribe(), wrapper.subscribe({ scope: named })];
    provided.cancel();
    expect(jobs.map((job) => job.isCancelled)).toEqual([true, false]);
  });

  it('cancels its jobs and child scopes with its reason, but not its parent', () => {
    const root = MainScope();
    const parent = new CoroutineScope({ parent: root });
    const child = new CoroutineScope({ parent });
    const jobs = [parent.launch(forever), child.launch(forever)];
    parent.cancel('leaving');
    expect(jobs.map((job) => job.signal.reason)).toEqual(['leaving', 'leaving']);
    expect([root.isActive, root.size, parent.size, child.isCancelled]).toEqual([true, 0, 0, true]);
  });

  it.each([SuspendWrapper, FlowWrapper])('that is cancelled starts no %p', async (Wrapper) => {
    const scope = MainScope();
    scope.cancel('gone');
    const block = jest.fn();
    const { events, subscriber } = recorder({ scope });
    const job = new Wrapper(null, block).subscribe(subscriber);
    expect(events).toEqual([]);
    await job.join();
    expect([events, block.mock.calls]).toEqual([[['cancel', 'gone']], []]);
    expect(new CoroutineScope({ parent: scope }).isCancelled).toBe(true);
  });

  it('ends promises and loops when it is cancelled', async () => {
    const scope = MainScope();
    const pending = [
      new SuspendWrapper({ scope }, forever).toPromise(),
      new FlowWrapper({ scope }, () => NEVER)[Symbol.asyncIterator]().next(),
    ];
    scope.cancel('gone');
    expect(await Promise.allSettled(pending)).toEqual(Array(2).fill({ status: 'rejected', reason: 'gone' }));
  });

  it('ends a loop that was busy when it was cancelled', async () => {
    const scope = MainScope();
    const items = new FlowWrapper({ scope }, () => of(1, 2))[Symbol.asyncIterator]();
    await items.next();
    scope.cancel('gone');
    await settle();
    await expect(items.next()).rejects.toBe('gone');
    expect((await items.next()).done).toBe(true);
  });

  it('keeps its other jobs when one fails, and forgets those that ended', async () => {
    const scope = MainScope();
    const survivor = scope.launch(forever);
    scope.launch(() => Promise.reject('boom'));
    scope.launch(forever).cancel();
    new FlowWrapper({ scope }, () => of(1)).subscribe();
    await settle();
    expect([survivor.isActive, scope.size, uncaught]).toEqual([true, 1, ['boom']]);
  });

  it('has one exported provider for each class', () => {
    class Provider {
      scope = MainScope();
    }
    expect(exportScopeProvider(Provider)).toBe(exportScopeProvider(Provider));
    expect(exportScopeProvider(class extends Provider {})).not.toBe(exportScopeProvider(Provider));
  });
});

describe('the dispatcher', () => {
  it('runs every kind of callback, in child scopes too', async () => {
    const tasks = [];
    const scope = new CoroutineScope({ parent: new CoroutineScope({ dispatcher: (task) => tasks.push(task) }) });
    const { events, subscriber } = recorder({ scope });
    new SuspendWrapper(null, () => 1).subscribe(subscriber);
    new SuspendWrapper(null, () => Promise.reject(2)).subscribe(subscriber);
    new FlowWrapper(null, () => of(3)).subscribe(subscriber);
    new FlowWrapper(null, () => NEVER).subscribe(subscriber).cancel(4);
    await settle();
    expect(events).toEqual([]);
    for (const task of tasks) task();
    expect(events).toEqual([['success', 1], ['throw', 2], ...each(3), ['complete'], ['cancel', 4]]);
  });

  it.each([
    ['Immediate', [1, 1, 1]],
    ['Microtask', [0, 1, 1]],
    ['Macrotask', [0, 0, 1]],
  ])('%s delivers when it says', async (name, expected) => {
    const subject = new Subject();
    const { events, subscriber } = recorder({ scope: new CoroutineScope({ dispatcher: Dispatchers[name] }) });
    new FlowWrapper(null, () => subject).subscribe(subscriber);
    subject.next(1);
    const counts = [events.length];
    for (const wait of [async () => {}, turn]) {
      await wait();
      counts.push(events.length);
    }
    expect(counts).toEqual(expected);
  });
});
