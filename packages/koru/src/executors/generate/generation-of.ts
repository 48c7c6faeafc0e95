import type { ExecutorContext } from '@nx/devkit';
import { resolve } from 'node:path';
import { commaList } from '../../generation/comma-list.js';
import { reportDiagnostics } from '../../generation/report.js';
import type { Generation } from '../../generation/run-generation.js';
import { unknownProject } from '../../workspace/unknown-project.js';
import type { GenerateOptions } from '../../workspace/wrapper-target.js';

/** A target's options as the compiler takes them. If its source project is unknown, this says so and gives nothing. */
export function generationOf(
  { sourceProject, outputPath, targets, integers, minIos, ...others }: GenerateOptions,
  { root, projectName = '', projectsConfigurations: { projects } }: ExecutorContext,
): Generation | undefined {
  const source = Object.hasOwn(projects, sourceProject) ? projects[sourceProject] : undefined;
  if (!source) {
    const remedy = `If it was renamed or removed, run \`nx sync\`. Or correct "sourceProject" in the project.json of ${projectName}.`;
    reportDiagnostics([unknownProject(sourceProject, Object.keys(projects), remedy)], root);
    return undefined;
  }
  const folders = { sourceDir: resolve(root, source.root), outDir: resolve(root, outputPath) };
  // Nx has made lists of these only if they are the options of the target that runs.
  const [targetList, integerList] = [targets, integers].map((it) => it && commaList([it].flat()));
  return { ...others, ...folders, targets: targetList, integers: integerList, minIos: minIos?.toString() };
}
