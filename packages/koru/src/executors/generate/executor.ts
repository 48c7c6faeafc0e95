import { Code, warning } from '@koru/compiler';
import type { ExecutorContext } from '@nx/devkit';
import { resolve } from 'node:path';
import { commaList } from '../../generation/comma-list.js';
import { reportDiagnostics } from '../../generation/report.js';
import { runGeneration } from '../../generation/run-generation.js';
import { unknownProject } from '../../workspace/unknown-project.js';
import { needsUpgrade, type GenerateOptions } from '../../workspace/wrapper-target.js';

export default async function generateExecutor(
  { sourceProject, outputPath, targets, integers, minIos, ...others }: GenerateOptions,
  { root, projectName = '', target, projectsConfigurations: { projects } }: ExecutorContext,
): Promise<{ success: boolean }> {
  const source = Object.hasOwn(projects, sourceProject) ? projects[sourceProject] : undefined;
  if (!source) {
    const remedy = `If it was renamed or removed, run \`nx sync\`. Or correct "sourceProject" in the project.json of ${projectName}.`;
    reportDiagnostics([unknownProject(sourceProject, Object.keys(projects), remedy)], root);
    return { success: false };
  }

  const library = projects[projectName];
  if (target?.cache && library && needsUpgrade(library)) {
    const finding = `The cache of ${projectName} misses a change to a file that git ignores, or that is in no project.`;
    reportDiagnostics([warning(Code.UntracedInputs, `${finding} Run \`nx g koru:upgrade\`.`)], root);
  }

  const folders = { sourceDir: resolve(root, source.root), outDir: resolve(root, outputPath) };
  const lists = { targets: targets && commaList(targets), integers: integers && commaList(integers) };
  const options = { ...others, ...folders, ...lists, minIos: minIos?.toString() };
  return { success: await runGeneration(options, root) };
}
