// The scripts that run before a bundle, and are the same for every module. Ask for them while a `Bundler` is open.

import { build, type BuildOptions } from 'esbuild';
import { dirname } from 'node:path';
import { asset } from '../assets.js';

const scripts = new Map<string, string>();

/** What Kotlin's engine needs. */
export function portScript(): Promise<string> {
  return prelude(asset('bridge', 'src', 'quickjs', 'port.ts'), { target: 'es2022' });
}

/** What an app with a dev server needs. It runs on the oldest iOS too. */
export function reloaderScript(): Promise<string> {
  return prelude(asset('bridge', 'src', 'reloader', 'main.ts'), { target: 'es2019', minifyIdentifiers: true });
}

async function prelude(entry: string, options: BuildOptions): Promise<string> {
  if (!scripts.has(entry)) {
    const { outputFiles = [] } = await build({
      ...options,
      entryPoints: [entry],
      absWorkingDir: dirname(entry),
      tsconfigRaw: {},
      banner: { js: '"use strict";' },
      bundle: true,
      format: 'iife',
      minifyWhitespace: true,
      minifySyntax: true,
      write: false,
    });
    scripts.set(entry, outputFiles[0]?.text ?? '');
  }
  return scripts.get(entry) as string;
}
