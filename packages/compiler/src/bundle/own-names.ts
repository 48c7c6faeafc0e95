import { decode } from '@jridgewell/sourcemap-codec';
import { ts } from 'ts-morph';
import type { SourceMap } from './script.js';
import { OWN_NAMESPACE } from './sources-plugin.js';

/**
 * The bundler numbers a local variable that has a namesake anywhere at the bundle's top, as in `request2`. This gives it
 * its own name back, for a debugger's console, unless its function uses the namesake too. Spaces keep the columns.
 */
export function withOwnNames(code: string, map: SourceMap): string {
  const file = ts.createSourceFile('koru-bundle.js', code, ts.ScriptTarget.Latest, true);
  const originals = originalNames(file, map);
  /** The identifiers that are variables, by the name that each has now. */
  const uses = new Map<string, ts.Identifier[]>();
  const declared: ts.Identifier[] = [];
  const note = (name: string, it: ts.Identifier) => uses.get(name)?.push(it) ?? uses.set(name, [it]);
  const visit = (node: ts.Node): void => {
    if (!ts.isIdentifier(node)) return ts.forEachChild(node, visit);
    if (!isKey(node)) note(node.text, node);
    if (isDeclared(node)) declared.push(node);
  };
  visit(file);

  const renamed = new Map<ts.Identifier, string>();
  for (const it of declared) {
    const original = originals.get(it.getStart(file));
    const scope = ts.findAncestor(it, ts.isFunctionLike);
    if (!original || !scope || original.length >= it.text.length || renamed.has(it)) continue;
    const inScope = (name: string) =>
      (uses.get(name) ?? []).filter(
        (use) => use.pos >= scope.pos && use.end <= scope.end && (renamed.get(use) ?? use.text) === name,
      );
    const own = inScope(it.text);
    if (inScope(original).length || own.some(isAlsoKey)) continue;
    for (const use of own) {
      renamed.set(use, original);
      note(original, use);
    }
  }

  let at = 0;
  const pieces = [...renamed]
    .sort(([a], [b]) => a.end - b.end)
    .map(([use, name]) => {
      const [before, start] = [at, use.getStart(file)];
      at = use.end;
      return code.slice(before, start) + name.padEnd(at - start);
    });
  return pieces.join('') + code.slice(at);
}

/** By their offset in the code. Koru's own are left out. */
function originalNames(file: ts.SourceFile, { mappings, names, sources }: SourceMap): Map<number, string | undefined> {
  const starts = file.getLineStarts();
  const originals = new Map<number, string | undefined>();
  decode(mappings).forEach((segments, line) => {
    for (const [column, source = -1, , , name] of segments) {
      if (name !== undefined && !sources[source]?.startsWith(`${OWN_NAMESPACE}:`))
        originals.set((starts[line] ?? NaN) + column, names[name]);
    }
  });
  return originals;
}

function isDeclared(node: ts.Identifier): boolean {
  const { parent } = node;
  return (
    (ts.isVariableDeclaration(parent) || ts.isParameter(parent) || ts.isBindingElement(parent)) && parent.name === node
  );
}

function isKey(node: ts.Identifier): boolean {
  const { parent } = node;
  if (ts.isBindingElement(parent)) return parent.propertyName === node;
  const hasKey =
    ts.isPropertyAccessExpression(parent) || ts.isClassElement(parent) || ts.isObjectLiteralElement(parent);
  return hasKey && parent.name === node && !ts.isShorthandPropertyAssignment(parent);
}

/** As in `{ total }`. */
function isAlsoKey(node: ts.Identifier): boolean {
  const { parent } = node;
  if (ts.isShorthandPropertyAssignment(parent)) return parent.name === node;
  if (!ts.isBindingElement(parent) || !ts.isObjectBindingPattern(parent.parent)) return false;
  return parent.name === node && !parent.propertyName && !parent.dotDotDotToken;
}
