import { transformSync } from 'esbuild';
import fc from 'fast-check';
import { setImmediate } from 'node:timers/promises';
import { ASYNC_SYNTAX, withOwnHelpers } from '../../../compiler/src/bundle/lowered-async.js';
import { createCoroutines } from '../../src/quickjs/coroutines.js';
import { Microtasks } from '../../src/quickjs/microtasks.js';
import { createPromises } from '../../src/quickjs/promise.js';

const AsyncGeneratorPrototype = Object.getPrototypeOf(new Function('return async function* () {}')().prototype);

/** What a program logs as it is, and once it is lowered as for Kotlin. */
async function logsOf(program) {
  const [native, lowered, unhandled] = [[], [], []];
  new Function('log', program)((it) => native.push(it));
  const microtasks = new Microtasks({ later: queueMicrotask, report: (it) => unhandled.push(it) });
  const promises = createPromises(microtasks, Promise);
  const coroutines = createCoroutines(promises, Object.getPrototypeOf(AsyncGeneratorPrototype));
  const { code } = transformSync(`MARK; ${program}`, { format: 'iife', supported: ASYNC_SYNTAX });
  const own = withOwnHelpers(code.replace('MARK;', '// file'));
  new Function('log', 'Promise', 'koruAsync', own)((it) => lowered.push(it), promises.Promise, coroutines);
  await setImmediate();
  return { native, lowered, unhandled };
}

const { value } = fc.letrec((tie) => {
  const inner = tie('value');
  const around = (make) => fc.tuple(inner, inner, fc.nat(99)).map(([a, b, n]) => make(a, b, n));
  const promise = (text) => `Promise.resolve(${text})`;
  return {
    value: fc.oneof(
      { maxDepth: 4, withCrossShrink: true },
      fc.nat(9).map(String),
      fc.nat(9).map((n) => `quiet(Promise.reject(${n}))`),
      around((a, _, n) => `quiet(${promise(a)}.then((it) => (log(${n}), it)))`),
      around((a, b, n) => `quiet(${promise(a)}.then(() => (log(${n}), ${b})))`),
      around((a, b) => `quiet(${promise(a)}.catch(() => ${b}))`),
      around((a, b, n) => `quiet(${promise(a)}.finally(() => (log(${n}), ${b})))`),
      around((a, _, n) => `({ then(go) { log(${n}); go(${a}); go(0); } })`),
      around((a, b) => `quiet(new Promise((go) => { go(${a}); throw ${b}; }))`),
      ...['all', 'race', 'allSettled'].map((name) => around((a, b) => `quiet(Promise.${name}([${a}, ${b}]))`)),
      around(
        (a, b, n) => `quiet((async () => { try { log(await ${a}); return ${b}; } finally { await 0; log(${n}); } })())`,
      ),
      around(
        (a, b, n) => `quiet((async () => {
          const items = (async function* () { try { yield ${a}; yield await ${b}; } finally { await 0; log(${n}); } })();
          const outer = (async function* () { yield* items; yield ${n}; })();
          for await (const item of outer) { log(item); if (${n} % 3 === 0) break; }
        })())`,
      ),
      around(
        (a, b, n) => `(() => {
          const items = (async function* () { try { log(yield ${a}); yield ${b}; } catch (it) { log(it); yield 1; } })();
          return quiet(Promise.all([items.next(), items.${['next', 'throw', 'return'][n % 3]}(7), items.next(), items.next()].map(quiet)));
        })()`,
      ),
    ),
  };
});

jest.setTimeout(120_000);

describe("the promises of Kotlin's engine", () => {
  it("give the values of Node's, in the same order, for random programs", async () => {
    const programs = fc.array(value, { minLength: 1, maxLength: 3 }).map(
      (values) => `const quiet = (it) => (it.catch(() => {}), it);
        ${values.map((it) => `Promise.resolve(${it}).then(log, (it) => log(['failed', it]));`).join('\n')}`,
    );
    await fc.assert(
      fc.asyncProperty(programs, async (program) => {
        const { native, lowered, unhandled } = await logsOf(program);
        expect([JSON.stringify(lowered), unhandled]).toEqual([JSON.stringify(native), []]);
      }),
      { seed: 1, numRuns: 400 },
    );
  });

  it('can be subclassed, and run a long chain to its end', async () => {
    const { native, lowered } = await logsOf(`
      class Timed extends Promise { started = true; }
      log([Timed.resolve(1).then((it) => it) instanceof Timed, Timed.all([]).started, String(Promise.resolve())]);
      (async () => { let n = 0; while (n < 5000) n += await 1; log(n); })();`);
    expect(lowered).toEqual(native);
    expect(lowered).toEqual([[true, true, '[object Promise]'], 5000]);
  });

  it('report each rejection that has no handler once all tasks have run', async () => {
    const { unhandled } = await logsOf(`if (String(Promise).startsWith('class')) {
      Promise.reject(1);
      Promise.reject(2).then(log);
      const late = Promise.reject(3);
      Promise.resolve().then(() => 0).then(() => late.catch(log));
    }`);
    expect(unhandled).toEqual([1, 2]);
  });
});
