import { build } from 'esbuild';
import { dirname } from 'node:path';
import { asset } from '../assets.js';

let script: string | undefined;

/** The script that runs before the bundle in Kotlin's engine. Call it while a `Bundler` is open. */
export async function portScript(): Promise<string> {
  const entry = asset('bridge', 'src', 'quickjs', 'port.ts');
  const options = {
    entryPoints: [entry],
    absWorkingDir: dirname(entry),
    tsconfigRaw: {},
    banner: { js: '"use strict";' },
  };
  script ??= (
    await build({
      ...options,
      bundle: true,
      format: 'iife',
      target: 'es2022',
      minifyWhitespace: true,
      minifySyntax: true,
      write: false,
    })
  ).outputFiles[0]?.text;
  return script ?? '';
}
