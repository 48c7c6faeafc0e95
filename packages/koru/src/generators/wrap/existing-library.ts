import { getProjects, type Tree } from '@nx/devkit';
import { isDeepStrictEqual } from 'node:util';
import { setJsonValue } from '../../workspace/edit-json.js';
import { generateTargetsOf } from '../../wrapper-target.js';
import { insideWorkspace } from './library.js';
import { badOption, type WrapOptions } from './options.js';

/**
 * If the source has its wrapper library already, applies the generation options that were given, leaves all else as
 * the user has it, and returns the library's name. Another `--name` asks for a second library.
 */
export function updateExistingLibrary(tree: Tree, source: string, given: WrapOptions): string | undefined {
  for (const [name, project] of getProjects(tree)) {
    const found = generateTargetsOf(project).find(([, { options }]) => options?.sourceProject === source);
    if (!found || (given.name && given.name !== name)) continue;
    if (!given.all && given.directory && insideWorkspace(tree, given.directory) !== project.root) {
      throw badOption(`${source} is wrapped already, in ${project.root}. For a second library, also give a --name.`);
    }

    const [targetName, { options }] = found;
    const [file, ...prefix] = tree.exists(`${project.root}/project.json`) ? ['project.json'] : ['package.json', 'nx'];
    const wanted = { targets: given.targets, name: given.moduleName, kotlinPackage: given.kotlinPackage };
    for (const key of ['targets', 'name', 'kotlinPackage'] as const) {
      if (wanted[key] === undefined || isDeepStrictEqual(wanted[key], options?.[key])) continue;
      setJsonValue(tree, `${project.root}/${file}`, [...prefix, 'targets', targetName, 'options', key], wanted[key]);
    }
    return name;
  }
  return undefined;
}
