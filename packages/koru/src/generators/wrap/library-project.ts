import type { ProjectConfiguration, TargetConfiguration } from '@nx/devkit';
import { GENERATE_EXECUTOR, type GenerateOptions } from '../../wrapper-target.js';
import { SOURCE_INPUT } from '../init/generator.js';
import type { Library } from './library.js';
import type { WrapOptions } from './options.js';

// Neither target lists `externalDependencies`, so Nx hashes every npm package. Native bundles may contain any.
const SHARED_INPUTS = [
  `^${SOURCE_INPUT}`,
  '{workspaceRoot}/tsconfig.base.json',
  { dependentTasksOutputFiles: '**/*.ts', transitive: true },
  { runtime: `node -p "require('koru/fingerprint').fingerprint()"` },
];

// Restoring from the cache would delete what SwiftPM and Maven have built inside the output.
const NATIVE_BUILDS = ['swift/.build', 'swift/*RxSwift/.build', 'kotlin/target', 'kotlin/testing/target'];

export function libraryProject(
  library: Library,
  { targets = ['ts'], kotlinPackage }: WrapOptions,
): ProjectConfiguration {
  const { root, linking } = library;
  const options: GenerateOptions = {
    sourceProject: library.source.name,
    outputPath: '{projectRoot}/generated',
    targets,
    name: library.moduleName,
    kotlinPackage,
    // No program uses a new library's names yet.
    renameCases: true,
  };
  const compile: TargetConfiguration =
    linking === 'workspaces'
      ? { command: 'tsc --build tsconfig.lib.json', options: { cwd: '{projectRoot}' } }
      : { executor: 'koru:build', options: { tsConfig: '{projectRoot}/tsconfig.lib.json' } };

  return {
    root,
    projectType: 'library',
    sourceRoot: `${root}/src`,
    targets: {
      generate: {
        executor: GENERATE_EXECUTOR,
        options,
        // Linked packages are read through what they build; aliased ones, from source.
        dependsOn: [linking === 'workspaces' ? '^build' : '^generate'],
        cache: true,
        inputs: ['{projectRoot}/package.json', ...SHARED_INPUTS],
        outputs: ['{projectRoot}/generated', ...NATIVE_BUILDS.map((path) => `!{projectRoot}/generated/${path}`)],
      },
      build: {
        ...compile,
        dependsOn: ['generate', '^build'],
        cache: true,
        inputs: [SOURCE_INPUT, ...SHARED_INPUTS],
        outputs: ['{projectRoot}/dist'],
      },
      // The build checks the types. This makes a dependant's `^typecheck` wait for it.
      typecheck: { executor: 'nx:noop', dependsOn: ['build'] },
    },
  };
}
