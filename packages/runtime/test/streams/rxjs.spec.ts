import { lastValueFrom, NEVER, of, take, throwError, toArray } from 'rxjs';
import { FlowWrapper, MainScope, SuspendWrapper } from '../../src/index.js';
import { createObservable, createSingle } from '../../src/rxjs.js';
import { counting, settle } from '../support/recording.js';

const all = (observable) => lastValueFrom(observable.pipe(toArray()));
const single = (block, scope) => createSingle(new SuspendWrapper(null, block), scope);
const observable = (block, scope) => createObservable(new FlowWrapper(null, block), scope);

describe('the RxJS adapters', () => {
  it('emit values, null among them, and complete', async () => {
    expect(await all(single(async () => null))).toEqual([null]);
    expect(await all(observable(() => of(1, null)))).toEqual([1, null]);
  });

  it('pass a failure on', async () => {
    await expect(all(single(() => Promise.reject('boom')))).rejects.toBe('boom');
    await expect(all(observable(() => throwError(() => 'boom')))).rejects.toBe('boom');
  });

  it('close the source when an operator has had enough', async () => {
    const source = counting();
    expect(await all(observable(source.open).pipe(take(2)))).toEqual([0, 1]);
    await settle();
    expect(source).toMatchObject({ made: 2, closed: 1 });
  });

  describe.each([
    ['createSingle', single, () => new Promise(() => {})],
    ['createObservable', observable, () => NEVER],
  ])('%s', (_, adapt, endless) => {
    it('is cold, and cancels the job quietly on unsubscribe', async () => {
      const [block, error] = [jest.fn(endless), jest.fn()];
      const source = adapt(block);
      expect(block).not.toHaveBeenCalled();
      source.subscribe({ error }).unsubscribe();
      await settle();
      expect(block.mock.calls.map(([job]) => job.isCancelled)).toEqual([true]);
      expect(error).not.toHaveBeenCalled();
    });

    it('ends with the reason of a cancelled scope', async () => {
      const scope = MainScope();
      const pending = all(adapt(endless, scope));
      scope.cancel('gone');
      await expect(pending).rejects.toBe('gone');
    });
  });
});
