import type { ExecutorContext } from '@nx/devkit';
import { resolve } from 'node:path';
import { commaList } from '../../comma-list.js';
import { reportDiagnostics } from '../../report.js';
import { runGeneration } from '../../run-generation.js';
import { unknownProject } from '../../unknown-project.js';
import type { GenerateOptions } from '../../wrapper-target.js';

export default async function generateExecutor(
  { sourceProject, outputPath, targets, ...others }: GenerateOptions,
  { root, projectName, projectsConfigurations: { projects } }: ExecutorContext,
): Promise<{ success: boolean }> {
  const source = Object.hasOwn(projects, sourceProject) ? projects[sourceProject] : undefined;
  if (!source) {
    const remedy = `Correct "sourceProject" in the project.json of ${projectName}.`;
    reportDiagnostics([unknownProject(sourceProject, Object.keys(projects), remedy)], root);
    return { success: false };
  }

  const folders = { sourceDir: resolve(root, source.root), outDir: resolve(root, outputPath) };
  const options = { ...others, ...folders, targets: targets && commaList(targets) };
  return { success: await runGeneration(options, root) };
}
