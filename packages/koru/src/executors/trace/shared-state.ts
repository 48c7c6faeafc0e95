import { bundledState, Code, type Diagnostic, warning } from '@koru/compiler';
import type { ExecutorContext } from '@nx/devkit';
import { realpathSync } from 'node:fs';
import { resolve, sep } from 'node:path';
import { commaList } from '../../generation/comma-list.js';
import { generateTargetsOf } from '../../workspace/wrapper-target.js';

/** The tag of a library that is meant to have its own copy of any state. */
const OWN_STATE = 'koru:own-state';

interface NativeLibrary {
  readonly name: string;
  readonly languages: readonly string[];
  readonly sourceDir: string;
  readonly outDir: string;
  /** The folders of its source, and of all that this depends on. */
  readonly reaches: ReadonlySet<string>;
}

/** A warning for each file with state that both this library and another one bundle for the same language. */
export async function sharedStateWarnings(context: ExecutorContext): Promise<Diagnostic[]> {
  const libraries = nativeLibraries(context);
  const own = libraries.find(({ name }) => name === context.projectName);
  if (!own) return [];
  const rivals = libraries.filter((it) => it !== own && it.languages.some((name) => own.languages.includes(name)));
  const isReachedBy = (library: NativeLibrary, file: string) =>
    [...library.reaches].some((folder) => resolve(file).startsWith(folder + sep));
  // Most libraries have no project in common with another, and then nothing is read.
  const close = rivals.filter(({ reaches }) => [...reaches].some((it) => own.reaches.has(it)));
  if (!close.length) return [];

  const state = await bundledState(own, (file) => close.some((it) => isReachedBy(it, file)));
  const sharers = new Map(state.map((it) => [it, [] as string[]]));
  for (const other of close) {
    const files = new Set(state.map(({ location }) => location.file).filter((file) => isReachedBy(other, file)));
    for (const { location } of files.size ? await bundledState(other, (file) => files.has(file)) : []) {
      const same = state.find(({ location: { file, line } }) => file === location.file && line === location.line);
      if (same) sharers.get(same)?.push(other.name);
    }
  }
  const shared = [...sharers].filter(([, names]) => names.length);
  return shared
    .filter(([{ location }], index) => shared.findIndex(([it]) => it.location.file === location.file) === index)
    .map(([{ name, location }, others]) => {
      const names = [own.name, ...new Set(others)].join(' and ');
      const message = `${name} holds state, and ${names} each bundle a copy of it, so in an app a change through one does not show in another. Wrap one umbrella project that re-exports their sources: see "Several modules" in docs/nx.md. If the copies are meant, give ${own.name} the tag ${OWN_STATE}.`;
      return warning(Code.StateInTwoPackages, message, location);
    });
}

function nativeLibraries({ root, projectsConfigurations: { projects }, projectGraph }: ExecutorContext) {
  const folderOf = (name: string) => resolve(realpathSync(root), projects[name]?.root ?? '');
  const reachOf = (source: string) => {
    const names = new Set([source]);
    // The loop also visits the names that it adds.
    for (const name of names) for (const { target } of projectGraph.dependencies[name] ?? []) names.add(target);
    return new Set([...names].filter((it) => Object.hasOwn(projects, it)).map(folderOf));
  };
  return Object.entries(projects)
    .sort(([a], [b]) => (a < b ? -1 : 1))
    .flatMap(([name, project]): NativeLibrary[] => {
      const generations = generateTargetsOf(project).map(([, { options = {} }]) => options);
      const languages = generations
        .flatMap(({ targets = [] }) => commaList([targets].flat()))
        .filter((it) => it !== 'ts');
      const { sourceProject = '', outputPath = '.' } = generations[0] ?? {};
      if (!languages.length || project.tags?.includes(OWN_STATE) || !Object.hasOwn(projects, sourceProject)) return [];
      const outDir = resolve(root, outputPath);
      return [{ name, languages, sourceDir: folderOf(sourceProject), outDir, reaches: reachOf(sourceProject) }];
    });
}
