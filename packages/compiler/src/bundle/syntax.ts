import { ts } from 'ts-morph';

/** The syntax tree of a file, whose extension tells its language. */
export function parseSyntax(path: string, text: string): ts.SourceFile {
  const options = { languageVersion: ts.ScriptTarget.ESNext, jsDocParsingMode: ts.JSDocParsingMode.ParseNone };
  return ts.createSourceFile(path, text, options);
}

/** Visits each node after its parent, and links it to that. It needs no stack, since generated code can be very deep. */
export function forEachNode(root: ts.Node, visit: (node: ts.Node) => void): void {
  const pending = [root];
  for (let parent = pending.pop(); parent; parent = pending.pop()) {
    visit(parent);
    ts.forEachChild(parent, (child) => void pending.push(Object.assign(child, { parent })));
  }
}
