import { isInside, realPath } from '../basics/paths.js';
import { Bundler } from '../bundle/bundler.js';
import { Cache } from './cache.js';
import { follow, type Watcher } from './follow.js';
import { generate, type GenerateResult } from './generate.js';
import type { GenerateOptions } from './options.js';

/** Generates now, and again whenever a file changes that the last generation read or looked for. */
export function watch(options: GenerateOptions, onResult: (result: GenerateResult) => void): Watcher {
  const bundler = new Bundler();
  const cache = new Cache(bundler);
  const outDir = realPath(options.outDir);
  const watcher = follow({ run: () => generate(options, cache), isOutput: (path) => isInside(outDir, path), onResult });
  let closing: Promise<void> | undefined;
  return { close: () => (closing ??= watcher.close().finally(() => bundler.close())) };
}
