import type { Tree } from '@nx/devkit';
import { rootDependency } from './manifest.js';

// Nx's daemon stops when an ignore file appears, and `nx sync` fails with it. So the output of every library with
// the usual name is ignored in advance, and narrowly enough to spare something like react-native/generated.
const USUAL_OUTPUT = [
  'dist/',
  'generated/.koru-*',
  'generated/api.json',
  'generated/ts/',
  'generated/swift/',
  'generated/kotlin/',
].map((path) => `**/*-native/${path}`);

function append(tree: Tree, file: string, patterns: readonly string[]): void {
  const text = tree.read(file, 'utf-8') ?? '';
  const missing = patterns.filter((pattern) => !text.split(/\r?\n/).includes(pattern));
  if (missing.length === 0) return;
  const gap = text === '' ? [] : text.endsWith('\n') ? [''] : ['', ''];
  const lines = [...gap, "# The output of Koru's wrapper libraries", ...missing, ''];
  tree.write(file, text + lines.join(text.includes('\r\n') ? '\r\n' : '\n'));
}

export function ignoreUsualOutput(tree: Tree): void {
  append(tree, '.gitignore', USUAL_OUTPUT);
}

/** Whether the workspace's own patterns cover a library in this folder. */
function hasUsualOutput(tree: Tree, root: string): boolean {
  const lines = (tree.read('.gitignore', 'utf-8') ?? '').split(/\r?\n/);
  return root.endsWith('-native') && USUAL_OUTPUT.every((pattern) => lines.includes(pattern));
}

/** A library's own ignore file moves with it, wherever to. */
export function addOwnIgnoreFile(tree: Tree, root: string): void {
  if (!tree.exists(`${root}/.gitignore`)) tree.write(`${root}/.gitignore`, '/dist\n/generated\n');
}

export function ignoreLibraryOutput(tree: Tree, root: string): void {
  if (hasUsualOutput(tree, root)) return;
  addOwnIgnoreFile(tree, root);
  // Prettier reads no .gitignore but the root's.
  if (rootDependency(tree, 'prettier')) append(tree, '.prettierignore', [`/${root}/dist`, `/${root}/generated`]);
}
