import { ts } from 'ts-morph';
import { Code } from '../../diagnostics/diagnostic.js';
import type { Context } from '../context.js';
import { reportUnresolved } from '../source-problems.js';
import { type Export, exportedSymbol, exportsIn } from './exports.js';
import type { AnnotationName, AnnotationReader } from './syntax.js';

interface Placement {
  fits(node: ts.Node): boolean;
  readonly where: string;
}

const isType = (node: ts.Node) =>
  ts.isClassDeclaration(node) || ts.isInterfaceDeclaration(node) || ts.isTypeAliasDeclaration(node);
const isVariable = (node: ts.Node) => ts.isVariableDeclaration(node) && ts.isIdentifier(node.name);
const isExport = (node: ts.Node) => exportsIn(node).length > 0;

const ON_MEMBER: Placement = {
  fits: (node) => ts.isClassElement(node) || ts.isTypeElement(node) || ts.isParameter(node),
  where: 'a member of a class or an interface',
};

const PLACEMENTS: Record<AnnotationName, Placement> = {
  ToNativeClass: {
    fits: (node) => isType(node) || isVariable(node) || isExport(node),
    where: 'a class, an interface, a constant or an export that names them',
  },
  ToNativeInterface: {
    fits: (node) => isType(node) || isVariable(node) || isExport(node),
    where: 'a class, an interface, a constant or an export that names them',
  },
  ToNativeFunction: {
    fits: (node) => ts.isFunctionDeclaration(node) || isVariable(node) || isExport(node),
    where: 'a top-level function, or an export that names one',
  },
  ExportedScopeProvider: { fits: ts.isClassDeclaration, where: 'a class' },
  NativeIgnore: ON_MEMBER,
  NativeName: {
    fits: (node) => ON_MEMBER.fits(node) || isType(node) || ts.isEnumDeclaration(node) || isExport(node),
    where: 'a type, or a member of one',
  },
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
      if (kind === 'NativeIgnore' || kind === 'NativeName') return;
      if (isExport(node)) return void symbols.push(...exportsIn(node).flatMap((it) => resolved(context, it)));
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

function resolved(context: Context, node: Export): ts.Symbol[] {
  const symbol = exportedSymbol(context, node);
  if (symbol?.declarations?.length) return [symbol];
  reportUnresolved(context, node);
  return [];
}

function mayBeAnnotated(node: ts.Node): boolean {
  const { jsDoc, modifiers } = node as { jsDoc?: unknown; modifiers?: readonly ts.Node[] };
  return Boolean(jsDoc ?? modifiers?.some(ts.isDecorator)) || ts.isVariableDeclaration(node);
}
