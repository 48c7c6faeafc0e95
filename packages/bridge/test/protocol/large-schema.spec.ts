import { Kind } from '../../src/wire/protocol.js';

const COUNT = 2000;

const data = (index) => ({ kind: 'data', index: index % COUNT, typeArguments: [] });
const optional = (of) => ({ kind: 'optional', of, nil: 'undefined' });
const struct = (...fields) => ({ kind: 'shape', fields, constants: [] });

/** Each type leads to the next, so all are on one circle, and to two that are far away. Every third is a union. */
function typeAt(index) {
  const [next, far, farther] = [index + 1, index * 7 + 3, index * 31 + 11].map(data);
  const links = struct(['next', optional(next)], ['far', optional(far)], ['all', { kind: 'array', of: farther }]);
  const cases = [links, { kind: 'value', type: { kind: 'array', of: far } }];
  return { name: `Type${index}`, ...(index % 3 === 2 ? { kind: 'union', cases } : links) };
}

const chainOf = (length) => ({ ...(length > 1 && { next: chainOf(length - 1) }), all: [] });

/** Serves a new bridge, in which the member n gives a value of the type n, and the member COUNT + n takes one. */
async function serve() {
  const used = new Set();
  const types = new Proxy(
    Array.from({ length: COUNT }, (_, index) => typeAt(index)),
    { get: (all, index) => (used.add(index), all[index]) },
  );
  const member = (owner, type, result) => {
    return { kind: 'function', name: '', owner, parameters: [{ name: 'it', type }], returns: 'value', result };
  };
  const members = [
    ...Array.from({ length: COUNT }, (_, index) => member(0, 'int', data(index))),
    ...Array.from({ length: COUNT }, (_, index) => member(1, data(index), 'void')),
  ];
  const taken = [];
  let receive;
  await jest.isolateModulesAsync(async () => {
    // The bridge defines this for good, and each test needs a bridge of its own.
    Object.defineProperty(globalThis, 'koruBridge', { value: undefined, writable: true });
    globalThis.koruHost = () => undefined;
    const schema = { members, types, wrappers: [], errors: [] };
    const kinds = await import('../../src/kinds.js');
    (await import('../../src/index.js')).serve({
      checksum: '',
      schema,
      exports: [chainOf, (it) => taken.push(it)],
      kinds,
    });
    ({ receive } = (await import('../../src/host/channel.js')).bridge);
  });
  const roundTrip = (index, length) => {
    const reply = receive(Kind.CALL, index, 0, length);
    const [kind, ...slots] = reply[0] === Kind.PACKED ? JSON.parse(reply[1]) : reply;
    if (kind !== Kind.RETURN) throw new Error(slots.join());
    receive(Kind.PACKED, JSON.stringify([Kind.CALL, COUNT + index, 0, ...slots]));
    return taken.pop();
  };
  return { used, roundTrip };
}

describe('a connected schema of 2,000 types', () => {
  it('makes no codec at the start, and few for the first call', async () => {
    const { used, roundTrip } = await serve();
    expect(used.size).toBe(0);
    expect(roundTrip(0, 1)).toEqual(chainOf(1));
    expect(used.size).toBeLessThan(100);
  });

  it('carries values that pass through every type', async () => {
    const { used, roundTrip } = await serve();
    for (let index = 0; index < COUNT; index += 400) expect(roundTrip(index, 400)).toEqual(chainOf(400));
    expect(used.size).toBe(COUNT);
  });
});
