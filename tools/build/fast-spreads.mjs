import { readFileSync } from 'node:fs';
import ts from 'typescript';

/**
 * In Node 20, an object that starts as a copy and then gains a property gets a hidden class of its own. That makes
 * `{ ...a, b }` thirteen times slower, and all that later reads it. With an empty spread in front it is no such copy.
 */
export const fastSpreads = {
  name: 'fast-spreads',
  setup({ onLoad }) {
    onLoad({ filter: /\.ts$/ }, ({ path }) => {
      const text = readFileSync(path, 'utf-8');
      const file = ts.createSourceFile(path, text, ts.ScriptTarget.Latest);
      const starts = [];
      const visit = (node) => {
        const [first, second] = ts.isObjectLiteralExpression(node) ? node.properties : [];
        if (second && ts.isSpreadAssignment(first)) starts.push(first.pos);
        ts.forEachChild(node, visit);
      };
      visit(file);
      const parts = [0, ...starts].map((start, index) => text.slice(start, starts[index]));
      return { contents: parts.join(' ...undefined,'), loader: 'ts' };
    });
  },
};
