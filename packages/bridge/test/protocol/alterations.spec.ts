import { Kind } from '../../src/wire/protocol.js';
import { alterations } from '../support/alterations.js';
import { build, Host } from '../support/host.js';
import { MODULE } from '../support/module.js';

it('answers a message that is cut short or altered with a value or an error, and goes on', async () => {
  const { script, member } = await build(MODULE);
  const host = new Host(script);
  const [, till] = host.send(Kind.CALL, member('new'), 0);
  const error = [0, 'Error', 'bad', '', true, 'E', true, 0, 'Error', 'why', '', false, false, -1, 0, 2];
  const sound = [
    [Kind.CALL, member('lines'), till, 2, 'a"\n', 1, false, 'b', '-0', true, 'gift'],
    [Kind.CALL, member('reverse'), till, 3],
    [Kind.CALL, member('pay'), till, 1, '4242'],
    [Kind.CALL, member('ask'), till, -1],
    [Kind.START, 1, false, 1, 0, 0, member('order'), till, -1],
    [Kind.ITEM, 1, 'a'],
    [Kind.DONE, 1, true],
    [Kind.FAIL, 1, ...error],
  ];
  const blob = Uint8Array.of(1, 2, 3);
  const replies = alterations([[Kind.RETURN, 4], [Kind.THROW, ...error], [Kind.RETURN]], blob, Infinity);
  const counts = { [Kind.RETURN]: 0, [Kind.THROW]: 0 };
  for (const message of alterations(sound, blob, 20_000)) {
    host.reply = replies.next().value;
    counts[host.send(...message)[0]]++;
  }
  expect(Object.keys(counts)).toHaveLength(2);
  expect(Math.min(...Object.values(counts))).toBeGreaterThan(2000);
  expect(host.send(Kind.CALL, member('add'), host.send(Kind.CALL, member('new'), 0)[1], 1, 2)).toEqual([
    Kind.RETURN,
    3,
  ]);
  expect(host.send(Kind.CALL, member('lines'), till, 2 ** 24, 'a')[3]).toMatch(/does not match the bindings|no handle/);
}, 120_000);
