import { WIRE_FILE } from '@koru/compiler';
import { readNxJson, type ProjectConfiguration, type TargetConfiguration, type Tree } from '@nx/devkit';
import { posix } from 'node:path';
import { rootDependency } from '../../workspace/manifest.js';
import {
  DEV_EXECUTOR,
  GENERATE_EXECUTOR,
  TRACE_EXECUTOR,
  type GenerateOptions,
} from '../../workspace/wrapper-target.js';
import { SOURCE_INPUT } from '../init/generator.js';
import type { Library } from './library.js';
import type { WrapOptions } from './options.js';

const TRACE_FILE = '.koru-inputs';

/** All that a generation or a build reads, Koru included. */
export const TRACED_INPUT = { dependentTasksOutputFiles: `**/${TRACE_FILE}`, transitive: true };

// Only what Koru writes. Xcode, SwiftPM, Maven and Gradle build beside it, and a restore from the cache spares that.
const GENERATED = [
  '.koru-files',
  WIRE_FILE,
  'api.json',
  'ts',
  'swift/Package.swift',
  'swift/Sources',
  // The packages of the adapters, and with namedSwiftFolder the main one.
  'swift/*/Package.swift',
  'swift/*/Sources/**/*',
  'swift/*/*{RxSwift,OpenCombine}/Package.swift',
  'swift/*/*{RxSwift,OpenCombine}/Sources/**/*',
  'kotlin/*.xml',
  'kotlin/{build,settings}.gradle',
  'kotlin/src',
  'kotlin/testing/*.xml',
  'kotlin/testing/src',
];

export function generatedOutputs(folder: string): string[] {
  return GENERATED.map((path) => `${folder}/${path}`);
}

/** @param dependsOn What must have run before the source can be read. */
export function traceTarget(folder: string, dependsOn: TargetConfiguration['dependsOn']): TargetConfiguration {
  const outputFile = posix.join(folder, TRACE_FILE);
  return { executor: TRACE_EXECUTOR, options: { outputFile }, dependsOn, cache: false, outputs: [outputFile] };
}

/** @param dependsOn That of the generation. The server does not wait for that itself, so it starts on a broken source too. */
export function devTarget(dependsOn: TargetConfiguration['dependsOn']): TargetConfiguration {
  return { executor: DEV_EXECUTOR, dependsOn, continuous: true, cache: false };
}

/** A build runs its own prerequisites. A source that has none may still have targets that the others wait for. */
export function prerequisites(tree: Tree, { targets = {} }: ProjectConfiguration): string[] {
  const defaults: Record<string, unknown> = readNxJson(tree)?.targetDefaults ?? {};
  const awaited = ['build', 'typecheck']
    .flatMap((name) => [targets[name], defaults[name]].flat() as (TargetConfiguration | undefined)[])
    .flatMap((target) => target?.dependsOn ?? [])
    .map((it) => (typeof it === 'string' ? it.replace('^', '') : it.target))
    .filter((name) => !targets.build && Object.hasOwn(targets, name));
  return [...new Set(['build', 'generate', ...awaited])].map((name) => `^${name}`);
}

/**
 * ESLint walks through the library's output, and fails if a restore from the cache removes a folder meanwhile. So its
 * target, which Nx infers and merges with this one, waits for the generation.
 */
export function lintTarget(tree: Tree): Record<string, TargetConfiguration> {
  if (!rootDependency(tree, '@nx/eslint')) return {};
  const plugin = readNxJson(tree)?.plugins?.find((it) => typeof it === 'object' && it.plugin === '@nx/eslint/plugin');
  const options = typeof plugin === 'object' ? (plugin.options as { targetName?: string } | undefined) : undefined;
  return { [options?.targetName ?? 'lint']: { dependsOn: ['generate'] } };
}

export function libraryProject(
  tree: Tree,
  library: Library,
  { targets = ['ts'], edition, kotlinPackage, define }: WrapOptions,
): ProjectConfiguration {
  const { root, linking, source } = library;
  const outputPath = '{projectRoot}/generated';
  const options: GenerateOptions = {
    sourceProject: source.name,
    outputPath,
    targets,
    edition,
    name: library.moduleName,
    kotlinPackage,
    define,
    // No program uses a new library's names yet. Later editions imply this option.
    renameCases: (edition ?? 1) === 1 ? true : undefined,
  };
  const compile: TargetConfiguration =
    linking === 'workspaces'
      ? { command: 'tsc --build tsconfig.lib.json', options: { cwd: '{projectRoot}' } }
      : { executor: 'koru:build', options: { tsConfig: '{projectRoot}/tsconfig.lib.json' } };

  return {
    root,
    projectType: 'library',
    sourceRoot: `${root}/src`,
    // Nx's generators keep this name up to date, and `nx sync` follows it.
    implicitDependencies: [source.name],
    targets: {
      trace: traceTarget(outputPath, prerequisites(tree, source.config)),
      generate: {
        executor: GENERATE_EXECUTOR,
        options,
        dependsOn: ['trace'],
        cache: true,
        inputs: ['{projectRoot}/package.json', `^${SOURCE_INPUT}`, TRACED_INPUT],
        outputs: generatedOutputs(outputPath),
      },
      dev: devTarget(['trace']),
      build: {
        ...compile,
        dependsOn: ['generate', '^build'],
        cache: true,
        inputs: [
          SOURCE_INPUT,
          `^${SOURCE_INPUT}`,
          '{workspaceRoot}/tsconfig.base.json',
          { dependentTasksOutputFiles: '**/*.ts', transitive: true },
          TRACED_INPUT,
        ],
        outputs: ['{projectRoot}/dist'],
      },
      // The build checks the types. This makes a dependant's `^typecheck` wait for it.
      typecheck: { executor: 'nx:noop', dependsOn: ['build'] },
      ...lintTarget(tree),
    },
  };
}
