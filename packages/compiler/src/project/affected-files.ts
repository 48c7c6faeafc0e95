import { ts } from 'ts-morph';
import { isComputedAlias } from './computed-alias.js';
import type { LoadedProgram } from './program.js';

/**
 * The files whose types may differ between two programs: those that changed, and all that import them.
 * Undefined if a change may reach further than imports do.
 */
export function affectedFiles(before: LoadedProgram, after: LoadedProgram): Set<string> | undefined {
  const [old, now] = [before.program.getSourceFiles(), after.program.getSourceFiles()];
  if (old.length !== now.length) return undefined;
  const affected = new Set<string>();
  for (const [index, file] of now.entries()) {
    const previous = old[index];
    if (previous === file) continue;
    if (previous?.fileName !== file.fileName || outline(previous) !== outline(file)) return undefined;
    affected.add(file.fileName);
  }
  for (const name of affected) {
    const file = after.program.getSourceFile(name);
    if (!file || !ts.isExternalModule(file) || file.statements.some(ts.isModuleDeclaration)) return undefined;
    for (const importer of after.importers.get(name) ?? []) affected.add(importer);
  }
  return affected;
}

/** What a file says that decides how the types of other files are named or imported. */
function outline(file: ts.SourceFile): string {
  const parts = file.statements.map((node) => {
    const isLink = ts.isImportDeclaration(node) || ts.isExportDeclaration(node) || ts.isExportAssignment(node);
    if (isLink || ts.isModuleDeclaration(node) || isComputedAlias(node)) return node.getText(file);
    const isType =
      ts.isClassDeclaration(node) ||
      ts.isInterfaceDeclaration(node) ||
      ts.isTypeAliasDeclaration(node) ||
      ts.isEnumDeclaration(node);
    // Of two types with one name, an exported one keeps it.
    return isType && !(ts.getCombinedModifierFlags(node) & ts.ModifierFlags.Export) ? `${node.name?.text};` : '';
  });
  return `${ts.isExternalModule(file)}${parts.join('')}`;
}
