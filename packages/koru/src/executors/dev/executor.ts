import { Code, error } from '@koru/compiler';
import type { ExecutorContext } from '@nx/devkit';
import { runDev } from '../../dev/run-dev.js';
import type { ServerOptions } from '../../dev/settings.js';
import { reportDiagnostics } from '../../generation/report.js';
import { type GenerateOptions, generateTargetsOf } from '../../workspace/wrapper-target.js';
import { generationOf } from '../generate/generation-of.js';

interface Options extends ServerOptions {
  readonly generateTarget?: string;
}

/** The options of the generation are those of the library's own target, so that the two write the same files. */
export default async function devExecutor(
  { generateTarget, ...server }: Options,
  context: ExecutorContext,
): Promise<{ success: boolean }> {
  const { root, projectName = '', configurationName, projectsConfigurations } = context;
  const library = projectsConfigurations.projects[projectName];
  const [, target] = (library && generateTargetsOf(library).find(([name]) => name === (generateTarget ?? name))) ?? [];
  if (!target || context.target?.cache) {
    const message = target
      ? 'From the cache, the server would only seem to run. Set "cache" to false.'
      : `${projectName} has no target ${generateTarget ? `"${generateTarget}" ` : ''}that runs koru:generate.`;
    reportDiagnostics([error(Code.BadOption, message)], root);
    return { success: false };
  }

  const { options, configurations = {}, defaultConfiguration = '' } = target;
  const configured = configurations[configurationName ?? ''] ?? configurations[defaultConfiguration];
  const given = {
    sourceProject: '',
    outputPath: '',
    ...options,
    ...configured,
    check: false,
  } satisfies GenerateOptions;
  const generation = generationOf(given, context);
  return { success: generation !== undefined && (await runDev({ ...generation, ...server }, root)) };
}
