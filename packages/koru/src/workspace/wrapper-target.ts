import type { ProjectConfiguration, TargetConfiguration } from '@nx/devkit';
import type { Generation } from '../generation/run-generation.js';

export const DEV_EXECUTOR = 'koru:dev';
export const GENERATE_EXECUTOR = 'koru:generate';
export const PUBLISH_EXECUTOR = 'koru:publish';
export const TRACE_EXECUTOR = 'koru:trace';

export interface TraceOptions {
  outputFile: string;
}

/** The options of `koru:generate`, as its schema.json describes them. */
export interface GenerateOptions extends Omit<Generation, 'sourceDir' | 'outDir' | 'minIos' | 'onProgress'> {
  sourceProject: string;
  outputPath: string;
  minIos?: string | number;
}

/** A project's targets that run `koru:generate`, by name. Having one is what makes it a wrapper library. */
export function generateTargetsOf(
  project: ProjectConfiguration,
): [name: string, target: TargetConfiguration<Partial<GenerateOptions>>][] {
  return Object.entries(project.targets ?? {}).filter(([, { executor }]) => executor === GENERATE_EXECUTOR);
}

/** Whether a wrapper library still has the targets of Koru 0.1, whose cache knows only the files that Nx tracks. */
export function needsUpgrade({ targets = {} }: ProjectConfiguration): boolean {
  return !Object.values(targets).some(({ executor }) => executor === TRACE_EXECUTOR);
}
