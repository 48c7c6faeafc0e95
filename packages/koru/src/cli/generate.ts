import { resolve } from 'node:path';
import { runGeneration } from '../run-generation.js';
import type { GenerateCommand } from './arguments.js';

export function runGenerate({ source, out, targets, name, kotlinPackage, check, watch }: GenerateCommand) {
  const options = { sourceDir: resolve(source), outDir: resolve(out), targets, name, kotlinPackage, check, watch };
  return runGeneration(options, process.cwd());
}
