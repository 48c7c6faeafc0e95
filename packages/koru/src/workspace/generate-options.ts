import { type EditionNumber, parseEdition } from '@koru/compiler';
import { readJson, type NxJsonConfiguration, type TargetConfiguration, type Tree } from '@nx/devkit';
import { GENERATE_EXECUTOR, type GenerateOptions } from './wrapper-target.js';

type Options = Partial<GenerateOptions>;

/** The options of a target that runs `koru:generate`, with those that the `targetDefaults` of nx.json give it. */
export function withDefaults(tree: Tree, target: string, options: Options = {}): Options {
  const nxJson = tree.exists('nx.json') ? readJson<NxJsonConfiguration>(tree, 'nx.json') : {};
  const defaults: Record<string, unknown> = nxJson.targetDefaults ?? {};
  // Nx prefers the executor's entry to that of the target's name. An entry with a filter may be for other projects.
  const entries = [defaults[GENERATE_EXECUTOR] ?? defaults[target] ?? []].flat() as TargetConfiguration<Options>[];
  const inherited = entries.filter((it) => !('filter' in it)).map((it) => it.options);
  return Object.assign({}, ...inherited, options);
}

export function editionOfTarget(tree: Tree, target: string, options: Options | undefined): EditionNumber {
  return parseEdition(withDefaults(tree, target, options).edition ?? 1);
}
