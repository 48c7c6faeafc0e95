import { buildSync } from 'esbuild';
import { cpSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { root, run } from '../checkout.mjs';
import { currentKoru } from './versions.mjs';

/** A copy of the sample without its notebook. It stands for a small module, and Dexie would outweigh all the rest. */
function smallSample() {
  const copy = join(root, 'tools/bench/sample/generated');
  rmSync(copy, { recursive: true, force: true });
  cpSync(join(root, 'apps/sample/shared/src'), copy, {
    recursive: true,
    filter: (it) => !/notebook|\.spec\./.test(it),
  });
  const index = join(copy, 'index.ts');
  writeFileSync(index, readFileSync(index, 'utf-8').replace(/^.*notebook.*\n/m, ''));
  return copy;
}

/** What the native rows run: work made for them, the sample, and a real library. */
export function modules() {
  return { Bench: 'tools/bench/module', SampleShared: smallSample(), Board: 'apps/e2e/corpus/chess' };
}

export function generate(source, out, ...options) {
  const command = [...currentKoru, source, '--out', out, ...options];
  run(process.execPath, command, { stdio: ['ignore', 'ignore', 'pipe'] });
}

/** Generates each module into `generated`, and bundles the baseline's script. Gives the path of that. */
export function prepare(folder, ...options) {
  for (const [name, source] of Object.entries(modules()))
    generate(source, join(folder, 'generated', name), '--name', name, ...options);
  const outfile = join(folder, 'generated/baseline.js');
  buildSync({ entryPoints: [join(folder, 'baseline.mjs')], outfile, bundle: true });
  return outfile;
}
