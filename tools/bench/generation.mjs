// Times the koru command beside nitrogen and the last release, on ten times the input, and under --watch.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { npm } from '../checkout.mjs';
import { compare, report } from './measure.mjs';
import { peakMemory, stopwatch } from './meters.mjs';
import { koruModule, koruService, nitrogenModule, plainService, scratchFolder, writeFiles } from './sample-api.mjs';
import { currentKoru, releasedKoru } from './versions.mjs';

const NITROGEN = 'nitrogen@0.37.2';
const CLASSES = 200;

const folder = scratchFolder();
const TARGETS = ['--targets', 'ts,swift,kotlin'];
const koruArguments = (name, out, command = currentKoru) => [...command, name, '--out', out, ...TARGETS];

/** A whole process, into an empty output folder. Gives what `meter` read. */
async function cold(meter, cwd, out, args) {
  rmSync(join(cwd, out), { recursive: true, force: true });
  const child = spawn(process.execPath, args, { cwd, stdio: ['ignore', 'ignore', 'inherit'] });
  const read = meter(child.pid);
  const [status] = await once(child, 'exit');
  const figure = read();
  if (status !== 0 || !readdirSync(join(cwd, out)).length) throw new Error(`${args[0]} failed.`);
  return figure;
}

writeFiles(join(folder, 'small'), koruModule(CLASSES));
writeFiles(join(folder, 'large'), koruModule(CLASSES * 10));
writeFiles(join(folder, 'peer'), { ...nitrogenModule(CLASSES), 'package.json': {} });
npm(['install', NITROGEN, '--ignore-scripts', '--legacy-peer-deps'], { cwd: join(folder, 'peer') });

const koru =
  (name, meter = stopwatch, command = currentKoru) =>
  () =>
    cold(meter, folder, 'out', koruArguments(name, 'out', command));
const nitrogen = (meter) => () =>
  cold(meter, join(folder, 'peer'), 'nitrogen', ['node_modules/nitrogen/lib/index.js', 'src']);

report(
  `Cold generation, ${CLASSES} classes, against nitrogen`,
  await compare(3, koru('small'), nitrogen(stopwatch)),
  'ms',
  0.25,
);
report('The same, peak memory', await compare(1, koru('small', peakMemory), nitrogen(peakMemory)), 'MiB', 1);
report(
  `Cold generation, ${CLASSES} classes, against the last release`,
  await compare(7, koru('small'), koru('small', stopwatch, releasedKoru())),
  'ms',
  1,
);
writeFiles(join(folder, 'plain'), koruModule(CLASSES, plainService));
writeFiles(join(folder, 'peer'), nitrogenModule(CLASSES, plainService));
report(
  'Cold generation, with only plain records and promises',
  await compare(3, koru('plain'), nitrogen(stopwatch)),
  'ms',
  0.25,
);
report(`${CLASSES * 10} classes, against ${CLASSES}`, await compare(1, koru('large'), koru('small')), 'ms', 11);

writeFiles(join(folder, 'watched'), koruModule(CLASSES));
const watcher = spawn(process.execPath, [...koruArguments('watched', 'watched-out'), '--watch'], {
  cwd: folder,
  stdio: ['ignore', 'pipe', 'inherit'],
});
process.on('exit', () => watcher.kill());
const generated = async () => {
  while (!String(await once(watcher.stdout, 'data')).includes('Generated'));
};
await generated();

let edits = 0;
/** From saving a file until the command has reported. The new word must then be in the output file. */
const edit = (memberWith, output) => async () => {
  const word = `added${++edits}`;
  const start = performance.now();
  writeFiles(join(folder, 'watched'), { 'service7.ts': koruService(7, memberWith(word)) });
  await generated();
  const time = performance.now() - start;
  if (!readFileSync(join(folder, 'watched-out', output), 'utf-8').includes(word))
    throw new Error('The edit was missed.');
  return time;
};
const newMethod = edit((word) => `async ${word}() { return 1; }`, 'ts/index.ts');
report('One file edited under --watch, against a cold run', await compare(9, newMethod, koru('small')), 'ms', 0.1);
const newBody = edit((word) => `label(): string { return '${word}'; }`, 'swift/Sources/Watched/Bundle.swift');
report('The same, if the edit leaves the API alone', await compare(5, newBody, koru('small')), 'ms', 0.1);
watcher.kill();
