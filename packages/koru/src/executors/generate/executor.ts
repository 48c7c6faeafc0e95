import { generate } from '@koru/compiler';
import type { ExecutorContext } from '@nx/devkit';
import { resolve } from 'node:path';
import { commaList } from '../../comma-list.js';
import { reportDiagnostics, reportResult } from '../../report.js';
import { unknownProject } from '../../unknown-project.js';
import type { GenerateOptions } from '../../wrapper-target.js';

export default async function generateExecutor(
  { sourceProject, outputPath, targets, name, kotlinPackage, check }: GenerateOptions,
  { root, projectName, projectsConfigurations: { projects } }: ExecutorContext,
): Promise<{ success: boolean }> {
  const source = Object.hasOwn(projects, sourceProject) ? projects[sourceProject] : undefined;
  if (!source) {
    const remedy = `Correct "sourceProject" in the project.json of ${projectName}.`;
    reportDiagnostics([unknownProject(sourceProject, Object.keys(projects), remedy)], root);
    return { success: false };
  }

  const outDir = resolve(root, outputPath);
  const sourceDir = resolve(root, source.root);
  const result = await generate({
    sourceDir,
    outDir,
    targets: targets && commaList(targets),
    name,
    kotlinPackage,
    check,
  });
  reportResult(result, { cwd: root, outDir, check });
  return { success: result.ok };
}
