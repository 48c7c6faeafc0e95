import { ts } from 'ts-morph';
import type { Context } from '../context.js';

/** What exports something that is declared elsewhere: `export { a }`, `export * as a` or `export default a`. */
export type Export = ts.ExportSpecifier | ts.NamespaceExport | ts.ExportAssignment;

export function exportsIn(node: ts.Node): Export[] {
  if (ts.isExportSpecifier(node) || ts.isExportAssignment(node)) return [node];
  const clause = ts.isExportDeclaration(node) ? node.exportClause : undefined;
  if (!clause) return [];
  return ts.isNamedExports(clause) ? [...clause.elements] : [clause];
}

export function exportName(node: Export): string {
  return ts.isExportAssignment(node) ? 'default' : node.name.text;
}

export function exportedSymbol(context: Context, node: Export): ts.Symbol | undefined {
  const { checker } = context;
  const file = checker.getSymbolAtLocation(node.getSourceFile());
  const symbol = file && checker.tryGetMemberInModuleExports(exportName(node), file);
  return symbol && context.resolveAlias(symbol);
}

export function isTypeOnly(node: Export): boolean {
  return !ts.isExportAssignment(node) && ts.isTypeOnlyImportOrExportDeclaration(node);
}
