import { existsSync, readdirSync, statSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { ts } from 'ts-morph';
import { importPath, isInNodeModules } from '../basics/paths.js';
import { noteListing } from '../basics/reads.js';
import { forEachNode, parseSyntax } from './syntax.js';

/** An `import(` whose name is more than one plain string. */
const MAY_COMPUTE = /\bimport\s*\(\s*(?:\/[/*]|`[^`]*\$\{|["'`][^\n"'`]*["'`]\s*\+)/;
const IMPORTABLE = /\.([cm]?[jt]s|tsx|json)$/;
/** Tests, declarations and settings lie beside modules, and no program means them. */
const UNMEANT = /\.(d|spec|test)\.[cm]?[jt]sx?$|(^|\/)(tsconfig[^/]*|package(-lock)?|project)\.json$/;

/**
 * The text of a file, in which each `import()` with a computed, relative name chooses among the files that the name can
 * mean. Each line stays where it is.
 */
export function withComputedImports(file: string, text: string): string {
  if (!MAY_COMPUTE.test(text)) return text;
  const calls: ts.CallExpression[] = [];
  forEachNode(parseSyntax(file, text), (node) => {
    if (ts.isCallExpression(node) && node.expression.kind === ts.SyntaxKind.ImportKeyword) calls.push(node);
  });
  return calls
    .sort((a, b) => b.pos - a.pos)
    .reduce((result, { expression, arguments: [name] }) => {
      const choices = name ? choicesFor(file, name) : [];
      if (!choices.length) return result;
      const loaders = choices.map(([it, path]) => `${JSON.stringify(it)}: () => import(${JSON.stringify(path)})`);
      const choose = `require('@koru/bridge/computed-import').importAmong({ ${loaders.join(', ')} })`;
      return result.slice(0, expression.getStart()) + choose + result.slice(expression.end);
    }, text);
}

/** Each name that the expression may give, with the file that it means. Both are relative to the importer. */
function choicesFor(file: string, name: ts.Expression): [string, string][] {
  const pieces = piecesOf(name);
  const [start = ''] = pieces;
  if (pieces.length < 2 || !/^\.\.?\//.test(start)) return [];
  const base = start.slice(0, start.lastIndexOf('/') + 1);
  const namesFolder = /[^./]/.test(base);
  // The bundler follows a sum by itself. In a package, a name that may be any file would reach those for Node too.
  const isSum = ts.isBinaryExpression(name);
  if (isInNodeModules(file) ? isSum || !namesFolder : isSum && !namesFolder) return [];

  const escaped = pieces.map((piece) => piece.replace(/\W/g, '\\$&'));
  const pattern = new RegExp(`^${escaped.join(namesFolder ? '.*' : '[^/]*')}$`);
  const depth = namesFolder ? Infinity : pieces.join('').slice(base.length).split('/').length;
  const choices = filesUnder(join(dirname(file), base), depth)
    .map((path) => base + path)
    .filter((path) => IMPORTABLE.test(path) && !UNMEANT.test(path))
    .flatMap((path) => spellingsOf(path).flatMap((it): [string, string][] => (pattern.test(it) ? [[it, path]] : [])));
  // Of `a.js` and `a.ts`, the later one wins, as in TypeScript.
  return [...new Map(choices)];
}

/** The fixed texts of a name. Between each two of them is something computed. */
function piecesOf(node: ts.Expression): string[] {
  if (ts.isStringLiteralLike(node)) return [node.text];
  if (ts.isTemplateExpression(node)) return [node.head.text, ...node.templateSpans.map(({ literal }) => literal.text)];
  if (!ts.isBinaryExpression(node) || node.operatorToken.kind !== ts.SyntaxKind.PlusToken) return ['', ''];
  const [left, right] = [piecesOf(node.left), piecesOf(node.right)];
  return [...left.slice(0, -1), `${left.at(-1)}${right[0]}`, ...right.slice(1)];
}

function spellingsOf(path: string): string[] {
  const bare = path.replace(/\.([jt]s|tsx|json)$/, '');
  return [path, importPath(path), bare, bare.replace(/\/index$/, '')];
}

/** Sorted, so that the order does not depend on the file system. */
function filesUnder(folder: string, depth: number): string[] {
  noteListing(folder, () => readdirSync(folder).filter((name) => !name.startsWith('.')));
  if (!existsSync(folder) || !statSync(folder).isDirectory()) return [];
  return readdirSync(folder, { withFileTypes: true })
    .filter(({ name }) => !name.startsWith('.') && name !== 'node_modules')
    .flatMap((entry) => {
      if (!entry.isDirectory()) return entry.name;
      const inner = depth > 1 ? filesUnder(join(folder, entry.name), depth - 1) : [];
      return inner.map((path) => `${entry.name}/${path}`);
    })
    .sort();
}
