import { BehaviorSubject, of, Subject } from 'rxjs';
import { FlowWrapper, freeze, StateFlowWrapper, SuspendWrapper } from '../../src/index.js';

const nested = () => ({ items: [{ price: 1 }] });

describe('freeze', () => {
  it('reaches all that a value holds, through cycles and any depth', () => {
    const first = { key: nested() };
    let last = first;
    for (let depth = 0; depth < 50_000; depth++) last = last.next = {};
    last.next = first;
    expect(freeze(first)).toBe(first);
    expect([last, first.key.items[0]].map(Object.isFrozen)).toEqual([true, true]);
  });

  it('makes maps, sets and dates refuse changes, and leaves them readable', () => {
    const { map, set, date } = freeze({ map: new Map([['a', nested()]]), set: new Set([1]), date: new Date(5) });
    const changes = [
      () => map.set('b', 1),
      () => map.clear(),
      () => set.add(2),
      () => set.delete(1),
      () => date.setTime(0),
    ];
    for (const change of changes) expect(change).toThrow('frozen');
    expect([Object.isFrozen(map.get('a')), [...set], date.getTime()]).toEqual([true, [1], 5]);
    expect(() => freeze(map)).not.toThrow();
  });

  it('runs no getter, and spares what would stop working', () => {
    const get = jest.fn();
    const value = freeze(Object.defineProperty({ bytes: new Uint8Array(1), events: new Subject() }, 'lazy', { get }));
    expect([value.bytes, value.events].map(Object.isFrozen)).toEqual([false, false]);
    expect(get).not.toHaveBeenCalled();
  });

  it('leaves a global regular expression usable', () => {
    const { pattern } = freeze({ pattern: /a/g });
    expect('aba'.replace(pattern, '')).toBe('b');
  });
});

describe.each([true, false])('wrappers with freeze: %s', (wanted) => {
  it('treat themselves and what they hand out accordingly', async () => {
    const options = { freeze: wanted };
    const call = new SuspendWrapper(null, async () => nested(), options);
    const flow = new FlowWrapper(null, () => of(nested()), options).buffered(2);
    const state = new StateFlowWrapper(null, () => new BehaviorSubject(nested()), options);
    const first = async (stream) => (await stream[Symbol.asyncIterator]().next()).value;

    const values = [await call.toPromise(), await first(flow), await first(state), state.value];
    const frozen = [call, flow, state, ...values.map(({ items }) => items[0])].map(Object.isFrozen);
    expect(frozen).toEqual(Array(7).fill(wanted));
  });
});
