import { Kind } from '../../src/wire/protocol.js';
import { build, Host } from '../support/host.js';
import { MODULE } from '../support/module.js';

const { CALL, CANCEL, CANCELLED, DONE, FAIL, HELLO, ITEM, LOG, PACKED, RELEASE, REQUEST, RETURN, START, SWEEP, THROW } =
  Kind;
const STOCK = -1;

let built, host, till, onLoad;

beforeAll(async () => {
  built = await build(MODULE);
}, 120_000);

beforeEach(async () => {
  host = new Host(built.script);
  onLoad = await host.received();
  till = host.send(CALL, built.member('new'), 0)[1];
});

const call = (name, ...slots) => host.send(CALL, built.member(name), till, ...slots);
const start = (job, name, demand, ...slots) =>
  host.send(START, job, false, demand, 0, 0, built.member(name), till, ...slots);
const messageOf = (reply) => (reply[0] === THROW ? reply[3] : reply);

function tables() {
  const [, handles, jobs, hostJobs] = host.send(SWEEP);
  return { handles, jobs, hostJobs };
}

describe('loading', () => {
  it('answers with the checksum of the bindings, which changes with the API', async () => {
    expect(host.send(HELLO)).toEqual([RETURN, built.checksum]);
    expect((await build(MODULE.replace('a: number', 'a: Int'))).checksum).not.toBe(built.checksum);
  }, 120_000);

  it('serves the module while it is being evaluated', () => {
    expect(onLoad).toEqual([[LOG, 'info', 'loading']]);
  });
});

describe('values', () => {
  it('sends the numbers that JSON lacks as text', () => {
    expect([call('add', 1, 2), call('add', '-0', '-0'), call('add', 'Infinity', '-Infinity')]).toEqual([
      [RETURN, 3],
      [RETURN, '-0'],
      [RETURN, 'NaN'],
    ]);
  });

  it('writes structs by position, in either form', () => {
    const lines = [4, 'a', 1, false, 'b', 2.5, true, 'gift', 'c', 3, false, 'd', 4, false];
    expect(call('lines', ...lines)).toEqual([RETURN, ...lines]);
    expect(host.send(PACKED, JSON.stringify([CALL, built.member('lines'), till, ...lines]))).toEqual([
      RETURN,
      ...lines,
    ]);
  });

  it('sends the index of a case in place of its tag', () => {
    expect([call('pay', 0), call('pay', 1, '4242')]).toEqual([
      [RETURN, 0],
      [RETURN, 1, '4242'],
    ]);
  });

  it('carries bytes beside the slots', () => {
    const text = JSON.stringify([CALL, built.member('reverse'), till, 2]);
    expect(host.send(PACKED, text, Int8Array.of(9, 1, -1).subarray(1))).toEqual([RETURN, 2, [255, 1]]);
  });

  it('names the path of a wrong value, and takes back the handles before it', () => {
    expect(messageOf(call('half'))).toBe('result.count: expected a safe integer, got 0.5');
    expect(tables().handles).toBe(1);
  });

  it('stops at a cycle', () => {
    expect(messageOf(call('cycle'))).toMatch(/^result\.children\[0\].*\.\.\.: nested more than 500 levels/);
  });
});

describe('short cuts', () => {
  it.each([['add', 1, 2], ['add', 'NaN', 1], ['add', '-0', '-0'], ['cleanUps'], ['self'], ['half']])(
    'answer %s as a message does',
    (name, ...slots) => {
      expect(messageOf(host.shortCut(built.member(name))(till, ...slots))).toEqual(messageOf(call(name, ...slots)));
    },
  );

  const startShort = (job, name, target, ...slots) =>
    host.shortCut(built.member(name))(job, false, 1, 0, 0, built.member(name), target, ...slots);

  it('start async calls, which end as those of a message do', async () => {
    startShort(1, 'later', till, 'a');
    startShort(2, 'fail', till);
    startShort(3, 'later', 99, 'a');
    const endings = (await host.received()).map(([kind, job, value, , message]) => [kind, job, message ?? value]);
    expect(endings).toEqual([
      [FAIL, 3, 'There is no handle 99.'],
      [DONE, 1, 'a'],
      [FAIL, 2, 'short'],
    ]);
    expect(tables().jobs).toBe(0);
  });

  it("give an async call its job's signal", () => {
    startShort(1, 'hold', till, 3);
    host.send(CANCEL, 1);
    expect(call('cleanUps')).toEqual([RETURN, 3]);
  });

  it('are not offered for streams, or for what takes more than a slot for an argument', () => {
    expect(['lines', 'numbers'].map((name) => host.shortCut(built.member(name)))).toEqual([undefined, undefined]);
  });
});

describe('handles', () => {
  it('keeps an object until every receipt has been released', () => {
    expect(call('self')[1]).toBe(till);
    host.send(RELEASE, till, 1);
    expect(call('add', 1, 1)).toEqual([RETURN, 2]);
    host.send(RELEASE, till, 1);
    expect(messageOf(call('add', 1, 1))).toBe(`There is no handle ${till}.`);
  });

  it.each(['secret', 'constructor', 'length', 999, -1])(
    'reaches nothing outside the API as the member %s',
    (member) => {
      expect(messageOf(host.send(CALL, member, till))).toMatch(/has no member|not a function|does not match/);
    },
  );

  it('refuses a message of no known kind', () => {
    expect(messageOf(host.send(99))).toBe('The bridge knows no message of kind 99.');
  });
});

describe('jobs', () => {
  it('ends an async call with its value', async () => {
    start(1, 'later', 1, 'a');
    expect(await host.received()).toEqual([[DONE, 1, 'a']]);
    expect(tables().jobs).toBe(0);
  });

  it('ends a failure with the error, its stack, class and fields', async () => {
    start(1, 'fail', 1);
    const stack = expect.stringContaining('index.ts:');
    expect(await host.received()).toEqual([[FAIL, 1, 0, 'Error', 'short', stack, false, false, 0, 2]]);
  });

  it('sends no more items than were demanded', async () => {
    start(1, 'numbers', 2);
    expect(await host.received()).toEqual([0, 1].map((item) => [ITEM, 1, item]));
    host.send(REQUEST, 1, 1);
    expect(await host.received()).toEqual([[ITEM, 1, 2]]);
  });

  it('closes the source of a cancelled job, and sends nothing more', async () => {
    start(1, 'numbers', 1);
    start(2, 'later', 1, 'a');
    host.send(CANCEL, 2);
    await host.received();
    host.send(CANCEL, 1);
    host.send(REQUEST, 1, 1);
    expect(await host.received()).toEqual([]);
    expect([call('cleanUps'), tables().jobs]).toEqual([[RETURN, 1], 0]);
  });
});

describe('calls into the host', () => {
  it('reads a reply, or throws the error in it', async () => {
    host.reply = 4;
    expect(call('ask', STOCK)).toEqual([RETURN, 5]);
    expect(await host.received()).toEqual([[CALL, built.member('count'), STOCK, 'a']]);

    host.reply = [THROW, -7, 'Offline', 'no signal', '', false, false, -1];
    expect(call('ask', STOCK).slice(0, 4)).toEqual([THROW, -7, 'Offline', 'no signal']);
  });

  it('awaits a job of the host', async () => {
    start(1, 'order', 1, STOCK);
    expect(await host.received()).toEqual([[START, 1, built.member('reserve'), STOCK, 'a']]);
    host.send(DONE, 1, true);
    expect(await host.received()).toEqual([[DONE, 1, true]]);
  });

  it('passes a cancellation on, and waits for the ending', async () => {
    start(5, 'order', 1, STOCK);
    host.send(CANCEL, 5);
    expect((await host.received()).slice(1)).toEqual([[CANCEL, 1]]);
    expect(tables().hostJobs).toBe(1);
    host.send(CANCELLED, 1);
    expect(tables()).toEqual({ handles: 1, jobs: 0, hostJobs: 0 });
  });

  it('cancels a stream of the host when the loop is left', async () => {
    start(5, 'first', 1, STOCK);
    await host.received();
    host.send(ITEM, 1, 'a');
    expect(await host.received()).toEqual([
      [CANCEL, 1],
      [DONE, 5, 'a'],
    ]);
  });
});
