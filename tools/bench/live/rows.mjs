// From a save to an observer's new value, with koru dev and without it.
import { spawn } from 'node:child_process';
import { on } from 'node:events';
import { cpSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { setTimeout as sleep } from 'node:timers/promises';
import { root } from '../../checkout.mjs';
import { median, report } from '../measure.mjs';
import { generate } from '../modules.mjs';
import { koruModule, writeFiles } from '../sample-api.mjs';
import { currentKoru } from '../versions.mjs';

export const here = join(root, 'tools/bench/live');

const SAMPLE = join(root, 'apps/sample/shared/src');
const COUNTER = ['counter.ts', 'main-scope-provider.ts'];
const INITIAL_STATE = /(?<=new BehaviorSubject<Int>\()\d+/;
const PATIENCE_MS = 120_000;

/** Each has the sample's counter, whose initial state is what an edit changes. */
const MODULES = {
  'the sample': (source) => cpSync(SAMPLE, source, { recursive: true }),
  '200 classes'(source) {
    const files = koruModule(200);
    writeFiles(source, { ...files, 'index.ts': `${files['index.ts']}export * from './counter.js';\n` });
    for (const name of COUNTER) cpSync(join(SAMPLE, name), join(source, name));
  },
};

/** A program that keeps running, and whose lines can be waited for. */
function start([command, ...args], env) {
  const child = spawn(command, args, { env: { ...process.env, ...env }, stdio: ['ignore', 'pipe', 'inherit'] });
  const lines = on(createInterface(child.stdout), 'line', { close: ['close'] });
  const stop = () => child.kill();
  process.on('exit', stop);
  async function prints(pattern) {
    const timer = setTimeout(stop, PATIENCE_MS);
    for (let next; !(next = await lines.next()).done;) {
      if (!pattern.test(next.value[0])) continue;
      clearTimeout(timer);
      return next.value[0];
    }
    throw new Error(`${command} has ended without printing ${pattern}.`);
  }
  return { prints, stop };
}

/** The median of some rounds, after one that only warms up. */
async function timeOf(rounds, round) {
  const times = [];
  while (times.length <= rounds) times.push(await round());
  return median(times.slice(1));
}

/**
 * @param build Compiles the app in a folder whose `out` has been generated, as little as it must, and gives the command
 *   that launches it and its environment.
 */
export async function reportRows(language, build) {
  const host = language.toLowerCase();
  const options = ['--name', 'Live', '--targets', host, '--named-swift-folder'];
  for (const [name, write] of Object.entries(MODULES)) {
    if (!new RegExp(process.env.KORU_ROWS ?? '').test(name)) continue;
    const folder = join(here, 'generated', `${host}-${name.replace(' ', '-')}`);
    const [source, out] = [join(folder, 'source'), join(folder, 'out')];
    rmSync(source, { recursive: true, force: true });
    write(source);

    let count = 0;
    let app;
    /** Saves another initial state, and times it until the app has printed that. */
    async function edit(bringToApp) {
      const file = join(source, 'counter.ts');
      const text = readFileSync(file, 'utf-8').replace(INITIAL_STATE, String(++count));
      const saved = performance.now();
      writeFileSync(file, text);
      bringToApp?.();
      await app.prints(new RegExp(`^count ${count}$`));
      return performance.now() - saved;
    }

    let [launch, env] = [];
    const baseline = await timeOf(3, () =>
      edit(() => {
        generate(source, out, ...options);
        [launch, env] = build(folder);
        app = start(launch, env);
      }).finally(() => app.stop()),
    );

    const [koru, , ...edition] = currentKoru;
    const server = start([process.execPath, koru, 'dev', source, '--out', out, ...edition, ...options, '--port', '0']);
    app = start([...launch, await server.prints(/^http:/)], env);
    await Promise.all([app.prints(/^count/), server.prints(/today's code/)]);
    const ours = await timeOf(9, async () => {
      const time = await edit();
      await server.prints(/^Generated/);
      // Nobody saves again at once.
      await sleep(300);
      return time;
    });
    app.stop();
    server.stop();
    report(`${language}, a save to an observer's new value, for ${name}`, { ours, baseline }, 'ms', 0.1);
  }
}
