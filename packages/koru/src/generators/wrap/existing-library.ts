import { getProjects, type Tree } from '@nx/devkit';
import { isDeepStrictEqual } from 'node:util';
import { setProjectValue } from '../../workspace/edit-json.js';
import { generateTargetsOf, type GenerateOptions } from '../../workspace/wrapper-target.js';
import { insideWorkspace } from './library.js';
import { badOption, type WrapOptions } from './options.js';

export interface ExistingLibrary {
  readonly name: string;
  readonly root: string;
  readonly source: string;
  /** The name and options of its target that runs `koru:generate`. */
  readonly target: string;
  readonly options: Partial<GenerateOptions>;
}

/** The library that wraps a source already. Another `--name` asks for a second library, and so finds none. */
export function findLibrary(tree: Tree, source: string, given: WrapOptions): ExistingLibrary | undefined {
  for (const [name, project] of getProjects(tree)) {
    const found = generateTargetsOf(project).find(([, { options }]) => options?.sourceProject === source);
    if (!found || (given.name && given.name !== name)) continue;
    if (!given.all && given.directory && insideWorkspace(tree, given.directory) !== project.root) {
      throw badOption(`${source} is wrapped already, in ${project.root}. For a second library, also give a --name.`);
    }
    return { name, root: project.root, source, target: found[0], options: found[1].options ?? {} };
  }
  return undefined;
}

/** Applies the generation options that were given, and leaves all else as the user has it. */
export function updateLibrary(tree: Tree, { root, target, options }: ExistingLibrary, given: WrapOptions): void {
  const define = given.define && { ...options.define, ...given.define };
  const wanted = { targets: given.targets, name: given.moduleName, kotlinPackage: given.kotlinPackage, define };
  for (const key of ['targets', 'name', 'kotlinPackage', 'define'] as const) {
    if (wanted[key] === undefined || isDeepStrictEqual(wanted[key], options[key])) continue;
    setProjectValue(tree, root, ['targets', target, 'options', key], wanted[key]);
  }
}
