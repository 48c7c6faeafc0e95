import { Code, warning } from '@koru/compiler';
import type { ExecutorContext } from '@nx/devkit';
import { reportDiagnostics } from '../../generation/report.js';
import { runGeneration } from '../../generation/run-generation.js';
import { needsUpgrade, type GenerateOptions } from '../../workspace/wrapper-target.js';
import { generationOf } from './generation-of.js';

export default async function generateExecutor(
  options: GenerateOptions,
  context: ExecutorContext,
): Promise<{ success: boolean }> {
  const { root, projectName = '', target, projectsConfigurations } = context;
  const generation = generationOf(options, context);
  if (!generation) return { success: false };

  const library = projectsConfigurations.projects[projectName];
  if (target?.cache && library && needsUpgrade(library)) {
    const finding = `The cache of ${projectName} misses a change to a file that git ignores, or that is in no project.`;
    reportDiagnostics([warning(Code.UntracedInputs, `${finding} Run \`nx g koru:upgrade\`.`)], root);
  }

  return { success: await runGeneration(generation, root) };
}
