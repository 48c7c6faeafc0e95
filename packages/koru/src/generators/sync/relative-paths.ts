import type { Tree } from '@nx/devkit';
import { posix } from 'node:path';
import { setJsonValue } from '../../workspace/edit-json.js';
import { readTsConfig } from '../../workspace/tsconfig.js';
import { libraryTsConfig } from '../wrap/library-tsconfig.js';
import type { Link } from '../wrap/library.js';
import { SOURCE_ENTRY_HEADING, sourceEntryText } from '../wrap/scaffold.js';

/** Mends the paths from a library to other projects, which Nx's generators leave as they were, and says which. */
export function followMoves(tree: Tree, link: Link): string[] {
  return [...mendTsConfig(tree, link), ...mendSourceEntry(tree, link)];
}

function mendTsConfig(tree: Tree, link: Link): string[] {
  const file = `${link.root}/tsconfig.lib.json`;
  if (!tree.exists(file)) return [];
  const [own, wanted] = [readTsConfig(tree, file), libraryTsConfig(tree, link)];
  const configAt = (path: string) => posix.join(link.root, path, path.endsWith('.json') ? '' : 'tsconfig.json');
  const findings: string[] = [];

  const base = typeof own.extends === 'string' && own.extends.startsWith('.') ? own.extends : undefined;
  if (base && !tree.exists(configAt(base.replace(/(\.json)?$/, '.json')))) {
    setJsonValue(tree, file, ['extends'], wanted.extends);
    findings.push(`extends ${base}, which is gone`);
  }
  const rootDir = own.compilerOptions?.rootDir ?? '';
  if (link.linking === 'paths' && /^\.\.(\/\.\.)*$/.test(rootDir) && rootDir !== wanted.compilerOptions?.rootDir) {
    setJsonValue(tree, file, ['compilerOptions', 'rootDir'], wanted.compilerOptions?.rootDir);
    findings.push('has a rootDir that is not the workspace root');
  }

  const kept = (own.references ?? []).filter(({ path }) => tree.exists(configAt(path)));
  const folders = kept.map(({ path }) => posix.dirname(configAt(path)));
  const added = (wanted.references ?? []).filter(({ path }) => !folders.includes(posix.dirname(configAt(path))));
  if (added.length === 0 && kept.length === (own.references?.length ?? 0)) return findings;
  setJsonValue(tree, file, ['references'], [...kept, ...added]);
  // Nx's own sync generator runs next, on the graph as it was before this one, and would take a new reference out again.
  const spared = [...(own.nx?.sync?.ignoredReferences ?? []), ...added.map(({ path }) => path)];
  const existing = [...new Set(spared)].filter((path) => tree.exists(configAt(path)));
  if (spared.length > 0) setJsonValue(tree, file, ['nx', 'sync', 'ignoredReferences'], existing);
  return [...findings, 'has project references that are out of date'];
}

function mendSourceEntry(tree: Tree, link: Link): string[] {
  const file = `${link.root}/src/source.ts`;
  const text = tree.read(file, 'utf-8') ?? '';
  const pattern = /(?<=^export \* from ['"])[^'"]+/m;
  const [current] = text.startsWith(SOURCE_ENTRY_HEADING) ? (pattern.exec(text) ?? []) : [];
  const [wanted] = pattern.exec(sourceEntryText(tree, link) ?? '') ?? [];
  const isLost =
    current?.startsWith('.') && !tree.exists(posix.join(link.root, 'src', current.replace(/\.js$/, '.ts')));
  if (!isLost || !wanted) return [];
  tree.write(
    file,
    text.replace(pattern, () => wanted),
  );
  return [`re-exports ${current}, which is gone`];
}
