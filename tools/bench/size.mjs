// The size of Kotlin's bundle, which has the most in it, against the same without minifying.
import { statSync } from 'node:fs';
import { join } from 'node:path';
import { report } from './measure.mjs';
import { generate, modules } from './modules.mjs';
import { scratchFolder } from './sample-api.mjs';

const out = join(scratchFolder(), 'out');

function kilobytes(source, ...options) {
  generate(source, out, '--targets', 'kotlin', '--name', 'Lib', ...options);
  return statSync(join(out, 'kotlin/src/main/resources/lib/koru-bundle.js')).size / 1000;
}

const { SampleShared, Board } = modules();
const SOURCES = { 'the sample': SampleShared, 'chess.js': Board, 'auth-js': 'apps/e2e/corpus/auth' };

for (const [name, source] of Object.entries(SOURCES))
  report(
    `The bundle of ${name}, against unminified`,
    { ours: kilobytes(source), baseline: kilobytes(source, '--no-minify') },
    'kB',
    0.6,
  );
