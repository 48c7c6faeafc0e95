import { ts } from 'ts-morph';
import type { Context } from '../context.js';

/** The nodes of the user's source that pass a test. Only files that mention one of the words are looked into. */
export function findInSource<T extends ts.Node>(
  context: Context,
  words: Iterable<string>,
  test: (node: ts.Node) => node is T,
): T[] {
  const wanted = [...new Set(words)];
  const found: T[] = [];
  const visit = (node: ts.Node): void => {
    if (test(node)) found.push(node);
    ts.forEachChild(node, visit);
  };
  for (const file of wanted.length ? context.userFiles : [])
    if (!file.isDeclarationFile && wanted.some((word) => file.text.includes(word))) visit(file);
  return found;
}
