import { WIRE_FILE } from '@koru/compiler';
import type { ProjectConfiguration, TargetConfiguration, Tree } from '@nx/devkit';
import { setProjectValue } from '../../workspace/edit-json.js';
import { readManifest } from '../../workspace/manifest.js';
import { DEV_EXECUTOR, generateTargetsOf } from '../../workspace/wrapper-target.js';
import { devTarget, generatedOutputs, prerequisites, TRACED_INPUT, traceTarget } from '../wrap/library-project.js';

/** What Koru 0.1 kept out of the cache. */
const OLD_EXCLUSION = /^!.*\/(swift\/(\*RxSwift\/)?\.build|kotlin\/(testing\/)?target)$/;

/** Puts a trace before a library's generations, and narrows their outputs to what Koru writes. */
export function upgradeTargets(tree: Tree, library: ProjectConfiguration, source: ProjectConfiguration): void {
  const set = (path: string[], value: unknown) => setProjectValue(tree, library.root, ['targets', ...path], value);
  const generations = generateTargetsOf(library);
  const trace = library.targets?.trace ? 'koru-trace' : 'trace';
  const awaited = generations.flatMap(([, { dependsOn = [] }]) => dependsOn);
  const isGeneration = (it: unknown) => generations.some(([name]) => name === it);
  const before = [...new Set([...prerequisites(tree, source), ...awaited])].filter((it) => !isGeneration(it));
  set([trace], traceTarget(generations[0]?.[1].options?.outputPath ?? '{projectRoot}/generated', before));

  for (const [name, target] of generations) {
    const { options, dependsOn = [], outputs } = target;
    const folder = options?.outputPath ?? '';
    set([name, 'dependsOn'], [trace, ...dependsOn.filter(isGeneration)]);
    set([name, 'inputs'], traced(target));
    const narrowed = outputs?.flatMap((it) =>
      it === folder ? generatedOutputs(folder) : OLD_EXCLUSION.test(it) ? [] : it,
    );
    if (outputs?.includes(folder)) set([name, 'outputs'], narrowed);
  }
  const build = library.targets?.build;
  if (build?.inputs) set(['build', 'inputs'], traced(build));
}

/** A library that lists what Koru writes must list the record of the wire too, or its cache does not restore that. */
export function addWireOutput(tree: Tree, library: ProjectConfiguration): void {
  for (const [name, { options, outputs = [] }] of generateTargetsOf(library)) {
    const [api, wire] = ['api.json', WIRE_FILE].map((file) => `${options?.outputPath}/${file}`) as [string, string];
    if (outputs.includes(api) && !outputs.includes(wire))
      setProjectValue(tree, library.root, ['targets', name, 'outputs', -1], wire);
  }
}

/** A target of the user's that is named `dev` stays as it is. */
export function addDevTarget(tree: Tree, library: ProjectConfiguration): void {
  const { root, targets = {} } = library;
  const [, generation] = generateTargetsOf(library)[0] ?? [];
  if (!generation || Object.values(targets).some(({ executor }) => executor === DEV_EXECUTOR)) return;
  const isTaken = targets.dev !== undefined || readManifest(tree, root)?.scripts?.dev !== undefined;
  setProjectValue(tree, root, ['targets', isTaken ? 'koru-dev' : 'dev'], devTarget(generation.dependsOn));
}

/** The trace holds Koru's fingerprint too. */
function traced({ inputs = ['default', '^default'] }: TargetConfiguration): TargetConfiguration['inputs'] {
  return [...inputs.filter((it) => !JSON.stringify(it).includes('koru/fingerprint')), TRACED_INPUT];
}
