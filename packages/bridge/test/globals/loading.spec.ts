import { randomBytes } from 'node:crypto';
import { createContext, Script } from 'node:vm';
import { OPTIONAL_GLOBALS } from '../../../compiler/src/bundle/globals.js';
import { Kind } from '../../src/wire/protocol.js';
import { build } from '../support/host.js';

const FIRSTS = OPTIONAL_GLOBALS.filter((it) => !it.isEager && !it.provider).map(({ names }) => names[0]);

/** It uses globals that build on each other, and gives what does not depend on their order. */
const USE = `async () => {
  class Own extends Request {}
  const form = await new Response(new URLSearchParams('a=é')).formData();
  const text = new Blob([atob('aGk=')]).stream().pipeThrough(new TextDecoderStream());
  return JSON.stringify([
    new TextDecoder().decode(new TextEncoder().encode('é')),
    await (await fetch('data:,[1]')).json(),
    form.get('a'),
    (await text.getReader().read()).value,
    new Own('https://example.test/') instanceof Own,
    structuredClone(new File([], 'name')).name,
    [fetch, Request, XMLHttpRequest.prototype.send].map((it) => it.name + it.length),
  ]);
}`;
const EXPECTED = JSON.stringify(['é', [1], 'é', 'hi', true, 'name', ['fetch1', 'Request1', 'send0']]);

let script;

function load() {
  const replies = {
    [Kind.NOW]: () => 0,
    [Kind.RANDOM]: (count) => [Kind.PACKED, `[${Kind.RETURN},${count}]`, randomBytes(count)],
  };
  const context = createContext({ koruHost: (kind, first) => replies[kind]?.(first) });
  script.runInContext(context);
  return (code) => new Script(code).runInContext(context);
}

beforeAll(async () => {
  const source = `/** @ToNativeFunction */\nexport function all(): number { return [${FIRSTS}].length; }`;
  script = new Script((await build(source)).script);
}, 120_000);

it.each(FIRSTS)('works if %s is used first, and then the rest in either direction', async (first) => {
  for (const rest of [FIRSTS, [...FIRSTS].reverse()]) {
    expect(await load()(`${first}; ${rest.join(';')}; (${USE})()`)).toBe(EXPECTED);
  }
});

it('keeps no replacement that was in place as a global was loaded', async () => {
  const run = load();
  run(`{
    const [Original, { resolve }] = [Promise, Promise];
    globalThis.Promise = Promise.resolve = () => { throw new Error('The replacement was used.'); };
    ${FIRSTS.join(';')};
    globalThis.Promise = Object.assign(Original, { resolve });
  }`);
  expect(await run(`(${USE})()`)).toBe(EXPECTED);
});

it('leaves a global that the program has set before its first use', () => {
  expect(load()(`globalThis.Headers = 'own'; Request; URL; Headers`)).toBe('own');
});

it('streams a body in an engine that cannot detach a buffer', async () => {
  const run = load();
  run('delete ArrayBuffer.prototype.transfer; structuredClone');
  expect(await run(`new Response(new Blob(['text']).stream()).clone().text()`)).toBe('text');
});
