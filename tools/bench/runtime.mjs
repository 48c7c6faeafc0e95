// Times @koru/runtime beside RxJS, and weighs it.
import { FlowWrapper, SuspendWrapper } from '@koru/runtime';
import { buildSync } from 'esbuild';
import { gzipSync } from 'node:zlib';
import { defer, from } from 'rxjs';
import { root } from '../checkout.mjs';
import { compare, report } from './measure.mjs';

const COUNT = 200_000;
const ROUNDS = 15;

/** Nanoseconds for each of COUNT, of work that calls `done` with how many it saw. */
const timed = (work) => async () => {
  const start = performance.now();
  const seen = await new Promise(work);
  if (seen !== COUNT) throw new Error(`Expected ${COUNT}, but saw ${seen}.`);
  return ((performance.now() - start) * 1e6) / COUNT;
};

const answer = async () => 1;
const inTurn = (call) =>
  timed((done) => {
    let seen = 0;
    const next = (value) => ((seen += value) < COUNT ? call(next) : done(seen));
    call(next);
  });
const calls = await compare(
  ROUNDS,
  inTurn((onSuccess) => new SuspendWrapper(null, answer).subscribe({ onSuccess })),
  inTurn((next) => defer(answer).subscribe({ next })),
);
report('SuspendWrapper, subscribe to success, against RxJS defer', calls, 'ns', 1);

async function* ones() {
  for (let index = 0; index < COUNT; index++) yield 1;
}
const summing = (subscribe) =>
  timed((done) => {
    let seen = 0;
    subscribe(
      (value) => void (seen += value),
      () => done(seen),
    );
  });
const items = await compare(
  ROUNDS,
  summing((onEach, onComplete) => new FlowWrapper(null, ones).subscribe({ onEach, onComplete })),
  summing((next, complete) => from(ones()).subscribe({ next, complete })),
);
report('FlowWrapper, each item, against RxJS from', items, 'ns', 1);

function gzippedSize(contents) {
  const options = { bundle: true, minify: true, write: false, format: 'esm', external: ['rxjs'] };
  return gzipSync(buildSync({ ...options, stdin: { contents, resolveDir: root } }).outputFiles[0].contents).length;
}
const whole = gzippedSize("export * from '@koru/runtime'; export * from '@koru/runtime/rxjs';");
const annotations = gzippedSize(
  "export { ExportedScopeProvider, NativeIgnore, NativeName, ToNativeClass, ToNativeInterface } from '@koru/runtime';",
);
report('@koru/runtime, minified and gzipped, against its budget', { ours: whole, baseline: 4000 }, 'B', 1);
report('Only the annotations, against their budget', { ours: annotations, baseline: 299 }, 'B', 1);
