import { Code, error } from '@koru/compiler';
import type { ExecutorContext } from '@nx/devkit';
import { join, resolve } from 'node:path';
import { commaList } from '../../generation/comma-list.js';
import { reportDiagnostics } from '../../generation/report.js';
import type { PublishOptions } from '../../publish/publish.js';
import type { UpdateOptions } from '../../update/options.js';
import { runUpdate } from '../../update/run-update.js';
import { unknownProject } from '../../workspace/unknown-project.js';
import { generateTargetsOf, PUBLISH_EXECUTOR } from '../../workspace/wrapper-target.js';

/** The source comes from the library's generation, and the repositories from its publication. */
export default async function updateExecutor(
  { integers, ...options }: UpdateOptions,
  { root, projectName = '', target, projectsConfigurations: { projects } }: ExecutorContext,
): Promise<{ success: boolean }> {
  const library = projects[projectName];
  const generation = (library && generateTargetsOf(library)[0]?.[1].options) ?? {};
  const { sourceProject = '', outputPath = '', name, kotlinPackage, strict, define = {} } = generation;
  const source = Object.hasOwn(projects, sourceProject) ? projects[sourceProject] : undefined;
  const problems = [
    target?.cache &&
      error(Code.BadOption, 'From the cache, an update would only seem to be published. Set "cache" to false.'),
    options.command === 'publish' &&
      !source &&
      (sourceProject
        ? unknownProject(sourceProject, Object.keys(projects), 'If it was renamed or removed, run `nx sync`.')
        : error(
            Code.BadOption,
            `${projectName} has no target that runs koru:generate. Put this target into the wrapper library.`,
          )),
  ].flatMap((it) => it || []);
  reportDiagnostics(problems, root);
  if (problems.length) return { success: false };

  const publication = Object.values(library?.targets ?? {}).find(({ executor }) => executor === PUBLISH_EXECUTOR);
  const { swiftGit, maven, mavenId } = (publication?.options ?? {}) as Partial<PublishOptions>;
  const success = await runUpdate({
    ...{ name, kotlinPackage, strict, sourceMaps: join(outputPath, '.koru-source-maps') },
    ...(options.swiftGit || options.maven ? {} : { swiftGit, maven, mavenId }),
    ...options,
    integers: integers && commaList(integers),
    dryRun: options.dryRun || process.env['NX_DRY_RUN'] === 'true',
    cwd: root,
    source: source && resolve(root, source.root),
    generation: { outDir: resolve(root, outputPath), define },
  });
  return { success };
}
