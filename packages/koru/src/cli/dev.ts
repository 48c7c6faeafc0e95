import { resolve } from 'node:path';
import { runDev } from '../dev/run-dev.js';
import type { DevCommand } from './arguments.js';

export function runDevCommand({ source, out, ...options }: DevCommand): Promise<boolean> {
  return runDev({ ...options, sourceDir: resolve(source), outDir: resolve(out) }, process.cwd());
}
