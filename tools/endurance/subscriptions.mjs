// Subscriptions of every kind, cancelled at random points; then a long stream to a slow consumer.
import { CoroutineScope, Dispatchers, FlowWrapper, SuspendWrapper } from '@koru/runtime';
import assert from 'node:assert/strict';
import { setImmediate } from 'node:timers/promises';
import { Observable } from 'rxjs';
import { random, short } from './settings.mjs';

const TOTAL = short ? 20_000 : 1_000_000;
const BATCH = 1000;

const root = new CoroutineScope();
let openSources = 0;

async function* counting(count, fails) {
  openSources++;
  try {
    for (let item = 0; item < count; item++) yield item;
    if (fails) throw new Error('failed');
  } finally {
    openSources--;
  }
}

const KINDS = [
  new SuspendWrapper(null, async () => 1),
  new SuspendWrapper(null, () => Promise.reject(new Error('failed'))),
  new SuspendWrapper(null, ({ signal }) => new Promise((_, reject) => signal.addEventListener('abort', reject))),
  new FlowWrapper(null, () => counting(random(5), random(4) === 0)),
  new FlowWrapper(null, () => counting(Infinity)).buffered(4),
  new FlowWrapper(null, () => new Observable((it) => (openSources++, it.next(0), () => openSources--))),
];

async function batch() {
  const scopes = Object.values(Dispatchers).map((dispatcher) => new CoroutineScope({ parent: root, dispatcher }));
  const endings = new Uint8Array(BATCH);
  let lateItems = 0;
  const jobs = [];
  for (let index = 0; index < BATCH; index++) {
    const end = () => void endings[index]++;
    const onEach = () => void (lateItems += endings[index]);
    const subscriber = {
      scope: scopes[random(scopes.length)],
      demand: 8,
      onEach,
      onSuccess: end,
      onComplete: end,
      onThrow: end,
      onCancel: end,
    };
    jobs.push(KINDS[random(KINDS.length)].subscribe(subscriber));
    if (random(2)) jobs[Math.max(0, index - random(4))].cancel();
    if (!random(1500)) scopes[random(scopes.length)].cancel();
    if (!random(3)) await (random(50) ? undefined : setImmediate());
  }
  for (const scope of scopes) scope.cancel();
  await Promise.all(jobs.map((job) => job.join()));
  await setImmediate();
  assert.deepEqual(
    { endings: new Set(endings), lateItems, openSources, left: root.size },
    { endings: new Set([1]), lateItems: 0, openSources: 0, left: 0 },
  );
}

function liveBytes() {
  globalThis.gc?.();
  return process.memoryUsage().heapUsed;
}

function checkGrowth(what, warm, last) {
  const growth = (last / warm - 1) * 100;
  console.log(short ? `${what}.` : `${what}; memory grew by ${growth.toFixed(1)}% after the warm-up.`);
  assert.ok(short || growth < 10);
}

let warm;
for (let done = 0; done < TOTAL; done += BATCH) {
  if (done === TOTAL / 10) warm = liveBytes();
  await batch();
}
checkGrowth(`TypeScript: each of ${TOTAL} subscriptions ended once, and left nothing behind`, warm, liveBytes());

let made = 0;
let taken = 0;
let last;
const source = new FlowWrapper(null, async function* () {
  while (made < TOTAL) yield { index: made++, padding: new Array(32) };
});
for await (const { index } of source.buffered(64)) {
  assert.equal(index, taken++);
  assert.ok(made - taken <= 65);
  if (taken % 100 === 0) await setImmediate();
  if (taken === TOTAL / 10) warm = liveBytes();
  if (taken === TOTAL - 100) last = liveBytes();
}
checkGrowth(`TypeScript: ${taken} items reached a slow consumer in order`, warm, last);
