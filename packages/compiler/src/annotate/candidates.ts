import { ts } from 'ts-morph';

/** What can carry an annotation. */
export type Candidate =
  | ts.ClassDeclaration
  | ts.InterfaceDeclaration
  | ts.FunctionDeclaration
  | ts.VariableStatement
  | ts.ExportSpecifier
  | ts.NamespaceExport;

/**
 * What a file declares under a name, else what it re-exports so. A class wins over an interface that merges into it,
 * and of a function's overloads, the first carries the tag.
 */
export function candidateIn(file: ts.SourceFile, name: string): Candidate | undefined {
  const named = file.statements
    .filter((node) => ts.isClassDeclaration(node) || ts.isInterfaceDeclaration(node) || ts.isFunctionDeclaration(node))
    .filter((node) => node.name?.text === name);
  const constant = file.statements
    .filter(ts.isVariableStatement)
    .find(
      ({ declarationList: { declarations } }) => declarations.length === 1 && declarations[0]?.name.getText() === name,
    );
  const exported = file.statements
    .flatMap((node) => (ts.isExportDeclaration(node) && node.exportClause) || [])
    .flatMap((clause): (ts.ExportSpecifier | ts.NamespaceExport)[] =>
      ts.isNamedExports(clause) ? [...clause.elements] : [clause],
    )
    .find((it) => it.name.text === name);
  return named.find(ts.isClassDeclaration) ?? constant ?? named[0] ?? exported;
}

export function isExportEntry(node: ts.Node): node is ts.ExportSpecifier | ts.NamespaceExport {
  return ts.isExportSpecifier(node) || ts.isNamespaceExport(node);
}

export function nameOf(candidate: Candidate): ts.Node {
  return (
    (ts.isVariableStatement(candidate) ? candidate.declarationList.declarations[0]?.name : candidate.name) ?? candidate
  );
}

/** What the comment goes before: an export that stands alone takes it on its statement. */
export function hostOf(candidate: Candidate): ts.Node {
  if (ts.isNamespaceExport(candidate)) return candidate.parent;
  return ts.isExportSpecifier(candidate) && candidate.parent.elements.length === 1
    ? candidate.parent.parent
    : candidate;
}

/** The module from which an export takes what it exports, if that is not its own file. */
export function sourceOf(candidate: Candidate): string | undefined {
  if (!isExportEntry(candidate)) return undefined;
  const { moduleSpecifier } = ts.isNamespaceExport(candidate) ? candidate.parent : candidate.parent.parent;
  if (moduleSpecifier) return (moduleSpecifier as ts.StringLiteral).text;
  const local = ts.isExportSpecifier(candidate) ? (candidate.propertyName ?? candidate.name).text : undefined;
  const imports = candidate.getSourceFile().statements.filter(ts.isImportDeclaration);
  const found = imports.find(({ importClause }) =>
    importClause
      ?.getText()
      .split(/[^\p{L}\p{N}_$]+/u)
      .includes(local ?? ''),
  );
  return (found?.moduleSpecifier as ts.StringLiteral | undefined)?.text;
}

export function isExported(candidate: Candidate): boolean {
  if (isExportEntry(candidate) || ts.getModifiers(candidate)?.some(({ kind }) => kind === ts.SyntaxKind.ExportKeyword))
    return true;
  const isIt = (node: ts.Node) => ts.isIdentifier(node) && node.text === nameOf(candidate).getText();
  return candidate.getSourceFile().statements.some((statement) => {
    if (ts.isExportAssignment(statement)) return isIt(statement.expression);
    const clause = ts.isExportDeclaration(statement) && !statement.moduleSpecifier && statement.exportClause;
    return clause && ts.isNamedExports(clause) && clause.elements.some((it) => isIt(it.propertyName ?? it.name));
  });
}
