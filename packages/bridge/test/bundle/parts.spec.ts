// A bundle has only the parts of the bridge that its API uses, so each part must work without the others.

import { Kind } from '../../src/wire/protocol.js';
import { build, Host } from '../support/host.js';

const withFunction = (declaration, rest = '') => build(`${rest}\n/** @ToNativeFunction */\nexport ${declaration}`);

async function load(declaration, rest = '') {
  const { script, member } = await withFunction(declaration, rest);
  const host = new Host(script);
  return { host, member: (name) => member(`${name}Native`) };
}

jest.setTimeout(120_000);

it.each([
  ['number | undefined', [true, 1]],
  ['boolean[]', [1, true]],
  ['Set<string>', [1, 'a']],
  ['Map<string, number>', [1, 'a', 2]],
  ['Record<string, number>', [1, 'a', 2]],
  ['unknown', [4, 1, 3, 'a']],
  ['RegExp', ['a+', 'g']],
  ["'on' | 'off'", [1]],
  ['{ id: string }', ['a']],
  ['[string, number]', ['a', 2]],
  ["{ by: 'cash' } | { by: 'card'; last4: string }", [1, '4242']],
  ['() => void', [-1]],
])('moves %s across', async (type, slots) => {
  const { host, member } = await load(`function same(value: ${type}): ${type} { return value; }`);
  expect(host.send(Kind.CALL, member('same'), 0, ...slots)).toEqual([Kind.RETURN, ...slots]);
});

it.each(['Uint8Array', 'Uint8ClampedArray', 'DataView', 'Int16Array'])('moves a %s across', async (type) => {
  const { host, member } = await load(`function same(value: ${type}): ${type} { return value; }`);
  const text = JSON.stringify([Kind.CALL, member('same'), 0, 2]);
  expect(host.send(Kind.PACKED, text, Uint8Array.of(1, 2))).toEqual([Kind.RETURN, 2, [1, 2]]);
});

it.each([
  ['Blob', [false, 2, 'a/b']],
  ['Blob', [true, 2, 'a/b', 'c.txt', 5]],
  ['File', [2, 'a/b', 'c.txt', 5]],
])('moves a %s across as %j', async (type, slots) => {
  const { host, member } = await load(`function same(value: ${type}): ${type} { return value; }`);
  const text = JSON.stringify([Kind.CALL, member('same'), 0, ...slots]);
  expect(host.send(Kind.PACKED, text, Uint8Array.of(1, 2))).toEqual([Kind.RETURN, ...slots, [1, 2]]);
});

it('gives the fields of an error where nothing else is a struct', async () => {
  const { script, member } = await build(`
    export class Short extends Error { constructor(readonly missing: number) { super(); } }
    /**
     * @ToNativeFunction
     * @throws {Short}
     */
    export function fail(): void { throw new Short(2); }`);
  expect(new Host(script).send(Kind.CALL, member('failNative'), 0).slice(-2)).toEqual([0, 2]);
});

it('runs a stream that is only a field', async () => {
  const { host, member } = await load(
    'function open(): { items: AsyncIterable<number> } { return { items: (async function* () { yield 7; })() }; }',
  );
  const [, carrier] = host.send(Kind.CALL, member('open'), 0);
  host.send(Kind.START, 1, false, 2, 0, 0, -1, carrier);
  expect(await host.received()).toEqual([
    [Kind.ITEM, 1, 7],
    [Kind.DONE, 1],
  ]);
});

it("takes an object of the host's that is only a field", async () => {
  const { host, member } = await load(
    'function ask(given: { stock: Stock }): number { return given.stock.count() + 1; }',
    '/** @ToNativeInterface */\nexport interface Stock { count(): number }',
  );
  host.reply = 4;
  expect(host.send(Kind.CALL, member('ask'), 0, -1)).toEqual([Kind.RETURN, 5]);
});

it('leaves out what the API does not use', async () => {
  const { script } = await withFunction('async function add(a: number): Promise<number> { return a + 1; }');
  const marks = [
    'The iterator gave no result object',
    'native code implements this object',
    'a JSON value',
    'slots[at++] = ',
  ];
  expect(marks.filter((it) => script.includes(it))).toEqual([]);
  const whole = await withFunction(
    'async function* all(stock: Stock, more: unknown): AsyncIterable<{ id: string }> {}',
    '/** @ToNativeInterface */\nexport interface Stock { count(): number }',
  );
  expect(marks.filter((it) => whole.script.includes(it))).toEqual(marks);
});
