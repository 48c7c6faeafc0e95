import { visitNotIgnoredFiles, type ProjectConfiguration, type Tree } from '@nx/devkit';
import { posix } from 'node:path';
import { setJsonValue, setProjectValue } from '../../workspace/edit-json.js';
import { readManifest } from '../../workspace/manifest.js';
import { workspacePackages } from '../../workspace/packages.js';
import { pathAliases, readTsConfig, rootTsConfig } from '../../workspace/tsconfig.js';
import { DEV_EXECUTOR, generateTargetsOf } from '../../workspace/wrapper-target.js';
import { lintTarget } from '../wrap/library-project.js';

const SCAFFOLDED = /^((project|package|tsconfig|tsconfig\.lib)\.json|README\.md|\.gitignore|(generated|dist)\/.*)$/;
const ONLY_RE_EXPORTS = /^(\s*(\/\/.*|\/\* eslint.*\*\/|export \* from ['"][^'"]+['"];?))*\s*$/;

/** The project that a library's source has become, by what Nx's generators keep up to date. */
export function renamedSource(
  tree: Tree,
  { root, implicitDependencies = [] }: ProjectConfiguration,
  projects: ReadonlyMap<string, ProjectConfiguration>,
): string | undefined {
  const { extends: base } = readTsConfig(tree, `${root}/tsconfig.lib.json`);
  const [, alias = ''] = /^export \* from ['"]([^'"]+)/m.exec(tree.read(`${root}/src/source.ts`, 'utf-8') ?? '') ?? [];
  const paths = [
    pathAliases(tree).get(alias),
    workspacePackages(tree).get(readManifest(tree, root)?.koru?.source ?? ''),
    typeof base === 'string' ? posix.join(root, base) : undefined,
  ];
  const owner = (path: string | undefined) =>
    [...projects]
      .filter(([, it]) => `${path}/`.startsWith(`${it.root}/`))
      .sort(([, a], [, b]) => b.root.length - a.root.length)[0]?.[0];
  const [first, second] = implicitDependencies.filter((name) => projects.has(name));
  return (second === undefined ? first : undefined) ?? paths.map(owner).find(Boolean);
}

/** Whether there are signs that a source was removed, rather than misspelt. Nx strikes it from the dependencies. */
export function wasAbandoned(tree: Tree, { root, implicitDependencies }: ProjectConfiguration): boolean {
  const { extends: base } = readTsConfig(tree, `${root}/tsconfig.lib.json`);
  const lostBase = typeof base === 'string' && /^\..*\.json$/.test(base) && !tree.exists(posix.join(root, base));
  return lostBase || implicitDependencies?.length === 0;
}

/** Takes away a library whose source is gone. One with code of the user's only loses its targets. Says which it did. */
export function retireLibrary(tree: Tree, library: ProjectConfiguration): string {
  const { root } = library;
  const { name: packageName, koru } = readManifest(tree, root) ?? {};
  let hasOwnCode = false;
  visitNotIgnoredFiles(tree, root, (file) => {
    const path = posix.relative(root, file.replaceAll('\\', '/'));
    const isEntry = /^src\/(index|source)\.ts$/.test(path) && ONLY_RE_EXPORTS.test(tree.read(file, 'utf-8') ?? '');
    hasOwnCode ||= !isEntry && !SCAFFOLDED.test(path);
  });
  if (hasOwnCode) {
    const names = [...generateTargetsOf(library).map(([name]) => name), 'trace', 'build', 'typecheck'];
    names.push(...['dev', 'koru-dev'].filter((it) => library.targets?.[it]?.executor === DEV_EXECUTOR));
    // A lint target that only waits for the generation is Koru's.
    names.push(
      ...Object.keys(lintTarget(tree)).filter((it) => Object.keys(library.targets?.[it] ?? {}).join() === 'dependsOn'),
    );
    for (const name of names.filter((it) => library.targets?.[it]))
      setProjectValue(tree, root, ['targets', name], undefined);
    if (koru?.source) setJsonValue(tree, `${root}/package.json`, ['dependencies', koru.source], undefined);
    return 'keeps your code, but is no longer built';
  }

  const settings = rootTsConfig(tree);
  for (const [alias, path] of pathAliases(tree)) {
    if (settings && alias === packageName && path.startsWith(`${root}/`))
      setJsonValue(tree, settings, ['compilerOptions', 'paths', alias], undefined);
  }
  const references = tree.exists('tsconfig.json') ? (readTsConfig(tree, 'tsconfig.json').references ?? []) : [];
  const others = references.filter(({ path }) => posix.normalize(path) !== root);
  if (others.length < references.length) setJsonValue(tree, 'tsconfig.json', ['references'], others);
  visitNotIgnoredFiles(tree, root, (file) => tree.delete(file));
  tree.delete(root);
  return 'is removed';
}
