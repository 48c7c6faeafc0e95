import { ts } from 'ts-morph';
import { isAttempted } from './attempts.js';
import { IMPORT_META_ENV, PROCESS_HOLDER } from './defines.js';
import type { OutputPart } from './output-parts.js';
import { forEachNode, parseSyntax } from './syntax.js';

/** A place where bundled code names a global. */
export interface GlobalMention {
  readonly name: string;
  /** A `use` throws where the global is missing, a `test` does not, and a `definition` makes it. */
  readonly role: 'use' | 'test' | 'definition';
  /** Whether it is a property of the global object, as in `globalThis.document`, and no bare name. */
  readonly isProperty: boolean;
  /** Whether it is in a `try`. */
  readonly isAttempted: boolean;
  /** Whether it runs only after a `typeof` has given the right answer, whatever that asks about. */
  readonly isConditional: boolean;
  /** The file, relative to the module. */
  readonly path: string;
  /** Its offset in the bundler's output. */
  readonly at: number;
}

/** These stand for what is no global, but is missing from an engine in the same way. */
export const COMPUTED_IMPORT = 'import()';
export const MODULE_URL = 'import.meta.url';
export const MODULE_ENV = 'import.meta.env';

const GLOBAL_OBJECT = /^(globalThis|self|window)$/;
/** What libraries call the global object. */
const GLOBAL_ALIAS = /^_*(global|root|scope|self|win|g\d*$)/i;
const TOP_LEVEL = /^ {0,2}(?:var ((?:[\w$]+, )*[\w$]+)|(?:async )?function\*? ([\w$]+)|class ([\w$]+))/gm;

/**
 * The globals that these parts of the bundler's output name.
 *
 * The bundler has done the analysis of scopes: it renames every variable that has the name of a global which any file
 * uses. So a name is a global exactly if the output declares it nowhere.
 * @param isKnown Tells the names that are of no interest, since every engine has them.
 */
export function globalMentions(
  code: string,
  parts: readonly OutputPart[],
  isKnown: (name: string) => boolean,
): GlobalMention[] {
  const declared = new Set([...code.matchAll(TOP_LEVEL)].flatMap(([, a, b, c]) => (a ?? b ?? c ?? '').split(', ')));
  // The bundler's stand-in for `require`.
  declared.delete('__require');
  const found = parts.flatMap(({ path, text, start }) => {
    const named: { name: string; node: ts.Node; role?: GlobalMention['role']; isProperty?: true }[] = [];
    forEachNode(parseSyntax('part.js', text), (node) => {
      if (ts.isIdentifier(node)) {
        const kind = kindOf(node);
        if (kind === 'binding') declared.add(node.text);
        else if (kind === 'reference' && !declared.has(node.text) && !isKnown(node.text))
          named.push({ name: node.text, node });
      } else named.push(...propertiesIn(node).filter(({ name }) => !isKnown(name)));
    });
    return named.map(({ name, node, role, isProperty = false }) => {
      const meant = meaningOf(name, node);
      const isBare = !isProperty || name === PROCESS_HOLDER;
      const mention = {
        name: meant,
        role: role ?? (name === PROCESS_HOLDER ? 'use' : roleOf(node, isBare)),
        isProperty: !isBare,
        isAttempted: isAttempted(node),
        isConditional: isConditional(node),
        path,
        at: start + node.getStart(),
      };
      return { mention, variable: isProperty ? '' : name };
    });
  });
  // A later file may declare what an earlier one names.
  return found.flatMap(({ mention, variable }) => (declared.has(variable) ? [] : mention)).sort((a, b) => a.at - b.at);
}

function kindOf(node: ts.Identifier): 'binding' | 'reference' | 'other' {
  const { parent } = node;
  const { name, propertyName, label } = parent as { name?: ts.Node; propertyName?: ts.Node; label?: ts.Node };
  if (propertyName === node || label === node) return 'other';
  if (name !== node || ts.isShorthandPropertyAssignment(parent)) return 'reference';
  const binds =
    ts.isVariableDeclaration(parent) ||
    ts.isParameter(parent) ||
    ts.isBindingElement(parent) ||
    ts.isFunctionDeclaration(parent) ||
    ts.isFunctionExpression(parent) ||
    ts.isClassLike(parent);
  return binds ? 'binding' : 'other';
}

/** The properties of the global object that a node reads, tests or defines. */
function propertiesIn(
  node: ts.Node,
): { name: string; node: ts.Node; role?: GlobalMention['role']; isProperty: true }[] {
  const one = (name: string, role?: GlobalMention['role']) => [{ name, node, role, isProperty: true as const }];
  if (ts.isPropertyAccessExpression(node) || ts.isElementAccessExpression(node)) {
    const name = textOf(ts.isPropertyAccessExpression(node) ? node.name : node.argumentExpression, node);
    const owner = ts.isIdentifier(node.expression) ? node.expression.text : '';
    if (GLOBAL_OBJECT.test(owner)) return name ? one(name) : [];
    if (name === 'url' && /^import_meta\d*$/.test(owner) && ts.isNewExpression(node.parent))
      return one(MODULE_URL, 'use');
    // Another owner may be anything, so a read of its property shows nothing.
    const isTested = ts.isTypeOfExpression(node.parent);
    const says = isTested || isAssigned(node);
    // Minified code may call the global object anything, but a property of this name always comes from there.
    if (name === 'indexedDB' && owner && (isTested || !says)) return one(name, isTested ? 'test' : 'use');
    return name && says && GLOBAL_ALIAS.test(owner) ? one(name) : [];
  }
  if (ts.isBinaryExpression(node) && node.operatorToken.kind === ts.SyntaxKind.InKeyword)
    return ts.isStringLiteral(node.left) && isGlobalObject(node.right) ? one(node.left.text, 'test') : [];
  if (!ts.isCallExpression(node) || !ts.isPropertyAccessExpression(node.expression)) return [];
  const [target, given] = node.arguments;
  if (!target || !given || !isGlobalObject(target)) return [];
  if (!/^(assign|set|definePropert(y|ies))$/.test(node.expression.name.text)) return [];
  const keys = ts.isObjectLiteralExpression(given) ? given.properties.map(({ name }) => name) : [given];
  return keys.flatMap((key) =>
    key && (ts.isStringLiteral(key) || ts.isIdentifier(key)) ? one(key.text, 'definition') : [],
  );
}

function textOf(key: ts.Node, access: ts.Node): string | undefined {
  return ts.isStringLiteral(key) || (ts.isIdentifier(key) && ts.isPropertyAccessExpression(access))
    ? key.text
    : undefined;
}

function isGlobalObject(node: ts.Node): boolean {
  return ts.isIdentifier(node) && GLOBAL_ALIAS.test(node.text);
}

/** The name as the source has it. */
function meaningOf(name: string, node: ts.Node): string {
  if (name === PROCESS_HOLDER) return 'process';
  if (name === IMPORT_META_ENV) return MODULE_ENV;
  if (name !== '__require') return name;
  // The bundler writes an `import()` as `__toESM(__require(name))`.
  const outer = node.parent.parent;
  const isImport =
    ts.isCallExpression(outer) && ts.isIdentifier(outer.expression) && outer.expression.text === '__toESM';
  return isImport ? COMPUTED_IMPORT : 'require';
}

function roleOf(node: ts.Node, isBare: boolean): GlobalMention['role'] {
  const { parent } = node;
  if (ts.isTypeOfExpression(parent)) return 'test';
  if (isAssigned(node)) return 'definition';
  if (isBare) return 'use';
  // A missing property is undefined, which does harm only to code that goes on from it.
  const goesOn =
    (ts.isPropertyAccessExpression(parent) ||
      ts.isElementAccessExpression(parent) ||
      ts.isCallExpression(parent) ||
      ts.isNewExpression(parent)) &&
    parent.expression === node &&
    !ts.isOptionalChain(parent);
  // Libraries for databases keep it for later, and fail then.
  const isKept = ts.isPropertyAccessExpression(node) && node.name.text === 'indexedDB' && !isCondition(node);
  return goesOn || isKept ? 'use' : 'test';
}

function isAssigned(node: ts.Node): boolean {
  const { parent } = node;
  if (!ts.isBinaryExpression(parent) || parent.left !== node) return false;
  const { kind } = parent.operatorToken;
  return kind >= ts.SyntaxKind.FirstAssignment && kind <= ts.SyntaxKind.LastAssignment;
}

function isCondition(node: ts.Node): boolean {
  const { parent } = node;
  if (ts.isBinaryExpression(parent))
    return parent.left === node && /^(&&|[!=]==? (void 0|null)$)/.test(parent.getText().slice(node.getWidth() + 1));
  return (
    ts.isIfStatement(parent) ||
    ts.isPrefixUnaryExpression(parent) ||
    ts.isOptionalChain(parent) ||
    (ts.isConditionalExpression(parent) && parent.condition === node)
  );
}

function isConditional(node: ts.Node): boolean {
  for (let inner = node; inner.parent; inner = inner.parent) {
    const { parent } = inner;
    const isAnd = ts.isBinaryExpression(parent) && parent.operatorToken.kind === ts.SyntaxKind.AmpersandAmpersandToken;
    const condition = ts.isIfStatement(parent)
      ? parent.expression
      : ts.isConditionalExpression(parent)
        ? parent.condition
        : isAnd && parent.left;
    if (
      condition &&
      condition !== inner &&
      /\btypeof [\w$.]+ [!=<>]=* "u|"undefined" [!=]=+ typeof/.test(condition.getText())
    )
      return true;
  }
  return false;
}
