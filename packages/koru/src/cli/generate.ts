import { generate } from '@koru/compiler';
import { resolve } from 'node:path';
import { reportResult } from '../report.js';
import type { GenerateCommand } from './arguments.js';

export async function runGenerate({ source, out, targets, name, kotlinPackage, check }: GenerateCommand) {
  const outDir = resolve(out);
  const result = await generate({ sourceDir: resolve(source), outDir, targets, name, kotlinPackage, check });
  reportResult(result, { cwd: process.cwd(), outDir, check });
  return result.ok;
}
