import { ts } from 'ts-morph';
import { Code } from '../../diagnostics/diagnostic.js';
import type { AnnotationName, AnnotationReader } from './syntax.js';
import type { Context } from '../context.js';

interface Placement {
  fits(node: ts.Node): boolean;
  readonly where: string;
}

const ON_TYPE: Placement = {
  fits: (node) => ts.isClassDeclaration(node) || ts.isInterfaceDeclaration(node),
  where: 'a class or an interface',
};

const ON_MEMBER: Placement = {
  fits: (node) => ts.isClassElement(node) || ts.isTypeElement(node) || ts.isParameter(node),
  where: 'a member of a class or an interface',
};

const PLACEMENTS: Record<AnnotationName, Placement> = {
  ToNativeClass: ON_TYPE,
  ToNativeInterface: ON_TYPE,
  ToNativeFunction: {
    fits: (node) => ts.isFunctionDeclaration(node) || (ts.isVariableDeclaration(node) && ts.isIdentifier(node.name)),
    where: 'a top-level function',
  },
  ExportedScopeProvider: { fits: ts.isClassDeclaration, where: 'a class' },
  NativeIgnore: ON_MEMBER,
  NativeName: ON_MEMBER,
};

/** The annotated declarations of a file. Reports each annotation that stands where it has no meaning. */
export function annotatedSymbols(context: Context, annotations: AnnotationReader, file: ts.SourceFile): ts.Symbol[] {
  const symbols: ts.Symbol[] = [];
  const visit = (node: ts.Node): void => {
    // A variable statement's comment belongs to its declarations.
    const found = mayBeAnnotated(node) && !ts.isVariableStatement(node) ? annotations.on(node) : [];
    found.forEach(({ kind, node: annotation }, index) => {
      const { fits, where } = PLACEMENTS[kind];
      const fail = (message: string) => context.report.error(Code.MisplacedAnnotation, annotation, message);
      if (!fits(node)) return fail(`${kind} belongs on ${where}. Move it there, or remove it.`);
      if (found.findIndex((it) => it.kind === kind) < index) return fail(`${kind} is given twice. Keep one.`);
      if (PLACEMENTS[kind] === ON_MEMBER) return;
      const name = ts.getNameOfDeclaration(node as ts.Declaration);
      const symbol = name && context.symbolAt(name);
      if (symbol) symbols.push(symbol);
      else fail(`${kind} needs a declaration with a name. Give it one.`);
    });
    ts.forEachChild(node, visit);
  };
  if (file.text.includes('@')) visit(file);
  return symbols;
}

function mayBeAnnotated(node: ts.Node): boolean {
  const { jsDoc, modifiers } = node as { jsDoc?: unknown; modifiers?: readonly ts.Node[] };
  return Boolean(jsDoc ?? modifiers?.some(ts.isDecorator)) || ts.isVariableDeclaration(node);
}
