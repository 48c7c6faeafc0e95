// Generation that is killed at random moments, and two runs at once on one folder.
import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync, readFileSync, statSync, watch } from 'node:fs';
import { join } from 'node:path';
import { koruModule, scratchFolder, writeFiles } from '../bench/sample-api.mjs';
import { root } from '../checkout.mjs';
import { random, short } from './settings.mjs';

const ROUNDS = short ? 2 : 40;
const USERS_FILES = { 'notes.txt': 'mine', 'ts/mine.ts': 'export {};', 'swift/Sources/Mine.swift': '// mine' };

const folder = scratchFolder();

function start(version, out) {
  const args = ['generate', `v${version}`, '--out', out, '--targets', 'ts,swift,kotlin', '--name', 'Shop'];
  const child = spawn(process.execPath, [join(root, 'packages/koru/bin/koru.js'), ...args], {
    cwd: folder,
    stdio: 'ignore',
  });
  return { child, exit: once(child, 'exit').then(([code]) => code) };
}

function contents(out) {
  const paths = readdirSync(join(folder, out), { recursive: true }).filter((path) =>
    statSync(join(folder, out, path)).isFile(),
  );
  return Object.fromEntries(paths.map((path) => [path, readFileSync(join(folder, out, path), 'utf-8')]));
}

// The versions differ in files that are added, changed and removed.
const expected = [];
for (const [version, classes] of [3, 12].entries()) {
  writeFiles(join(folder, `v${version}`), koruModule(classes));
  writeFiles(join(folder, `expected${version}`), USERS_FILES);
  assert.equal(await start(version, `expected${version}`).exit, 0);
  expected.push(contents(`expected${version}`));
}

writeFiles(join(folder, 'out'), expected[0]);
let killed = 0;
for (let round = 0; round < ROUNDS; round++) {
  const version = (round + 1) % 2;
  const { child, exit } = start(version, 'out');
  // Reading changes nothing, so most kills are aimed at the moments after the first write.
  const kill = (milliseconds) => setTimeout(() => child.kill('SIGKILL'), milliseconds).unref();
  const watcher = watch(join(folder, 'out')).once('change', () => kill(random(12)));
  if (round % 4 === 3) kill(random(1000));
  if ((await exit) === null) killed++;
  watcher.close();
  for (const [path, content] of Object.entries(contents('out')).filter(([path]) => !path.startsWith('.koru-'))) {
    assert.ok(
      expected.some((files) => files[path] === content),
      `${path} is half written.`,
    );
  }

  const next = random(2) ? version : 1 - version;
  assert.equal(await start(next, 'out').exit, 0);
  assert.deepEqual(contents('out'), expected[next]);

  if (round % 2) continue;
  assert.deepEqual(await Promise.all([start(0, 'out').exit, start(1, 'out').exit]), [0, 0]);
  assert.deepEqual(contents('out'), expected[Number(contents('out')['api.json'] === expected[1]['api.json'])]);
}
console.log(
  `Generation: ${killed} runs were killed and ${ROUNDS / 2} pairs ran at once. Each next run was right, and no file was lost.`,
);
