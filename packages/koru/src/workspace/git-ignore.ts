import type { Tree } from '@nx/devkit';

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

function missingPatterns(tree: Tree): string[] {
  const lines = (tree.read('.gitignore', 'utf-8') ?? '').split(/\r?\n/);
  return USUAL_OUTPUT.filter((pattern) => !lines.includes(pattern));
}

export function ignoreUsualOutput(tree: Tree): void {
  const missing = missingPatterns(tree);
  if (missing.length === 0) return;
  const text = tree.read('.gitignore', 'utf-8') ?? '';
  const gap = text === '' ? [] : text.endsWith('\n') ? [''] : ['', ''];
  const lines = [...gap, "# The output of Koru's wrapper libraries", ...missing, ''];
  tree.write('.gitignore', text + lines.join(text.includes('\r\n') ? '\r\n' : '\n'));
}

export function ignoreLibraryOutput(tree: Tree, root: string): void {
  const isCovered = root.endsWith('-native') && missingPatterns(tree).length === 0;
  if (!isCovered) tree.write(`${root}/.gitignore`, '/dist\n/generated\n');
}
