import { generate, type GenerateOptions } from '@koru/compiler';
import { progressOn } from './progress.js';
import { reportNextSteps, reportResult } from './report.js';

export interface Generation extends GenerateOptions {
  readonly watch?: boolean | undefined;
}

/** What the command and the executor both do. Says whether it succeeded. */
export async function runGeneration(options: Generation, cwd: string): Promise<boolean> {
  const progress = progressOn(process.stderr);
  const result = await generate({ ...options, onProgress: progress.step });
  progress.end();
  reportResult(result, options, cwd);
  reportNextSteps(result, options);
  return result.ok;
}
