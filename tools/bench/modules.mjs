import { buildSync } from 'esbuild';
import { join } from 'node:path';
import { run } from '../checkout.mjs';

/** What the native rows run: work made for them, the sample, and a real library. */
export const MODULES = {
  Bench: 'tools/bench/module',
  SampleShared: 'apps/sample/shared',
  Board: 'apps/e2e/corpus/chess',
};

export function generate(source, out, ...options) {
  const command = ['packages/koru/bin/koru.js', 'generate', source, '--out', out, ...options];
  run(process.execPath, command, { stdio: ['ignore', 'ignore', 'pipe'] });
}

/** Generates each module into `generated`, and bundles the baseline's script. Gives the path of that. */
export function prepare(folder, ...options) {
  for (const [name, source] of Object.entries(MODULES))
    generate(source, join(folder, 'generated', name), '--name', name, ...options);
  const outfile = join(folder, 'generated/baseline.js');
  buildSync({ entryPoints: [join(folder, 'baseline.mjs')], outfile, bundle: true });
  return outfile;
}
