import { ts } from 'ts-morph';
import { Code, DiagnosticError, error, type Diagnostic, type Location } from '../diagnostics/diagnostic.js';
import { encodingOf } from '../text.js';

/** A source file as it is stored. */
export interface StoredSource {
  /** An absolute path. */
  readonly path: string;
  readonly bytes: Uint8Array;
}

type Annotatable = ts.ClassDeclaration | ts.InterfaceDeclaration | ts.FunctionDeclaration;

/**
 * Marks the named classes, interfaces and functions for wrapping, and returns the files that changed.
 *
 * It writes doc tags, which need neither an import nor decorator support in the user's build. Every other byte of
 * a file stays as it was. If any name is unknown, ambiguous or unexported, it throws a `DiagnosticError`.
 */
export function addAnnotations(sources: readonly StoredSource[], names: readonly string[]): StoredSource[] {
  const files = sources.flatMap(({ path, bytes }) => {
    const text = decodeExactly(bytes);
    if (!names.some((name) => text.includes(name))) return [];
    return [{ bytes, syntax: ts.createSourceFile(path, text, ts.ScriptTarget.Latest, true) }];
  });

  const problems: Diagnostic[] = [];
  const chosen = [...new Set(names)].flatMap((name) => {
    const candidates = files.flatMap(({ syntax }) => declarationIn(syntax, name) ?? []);
    const choice = choose(name, candidates);
    if ('kind' in choice) return isAnnotated(choice) ? [] : [choice];
    problems.push(choice);
    return [];
  });

  const changed = files.flatMap(({ bytes, syntax }) => {
    const declarations = chosen.filter((declaration) => declaration.parent === syntax);
    if (declarations.length === 0) return [];
    if (!encodeLike(bytes, syntax.text).equals(bytes)) {
      const message = 'This file is neither valid UTF-8 nor UTF-16, so an edit would damage it. Save it as UTF-8.';
      problems.push(error(Code.BadEncoding, message, { file: syntax.fileName, line: 1, column: 1 }));
    }
    // From the end backwards, so that an edit moves no position that is still needed.
    const text = declarations.sort((a, b) => b.pos - a.pos).reduce(withTag, syntax.text);
    return [{ path: syntax.fileName, bytes: encodeLike(bytes, text) }];
  });

  if (problems.length > 0) throw new DiagnosticError(...problems);
  return changed;
}

/** A class wins over an interface that merges into it; of a function's overloads, the first carries the tag. */
function declarationIn(file: ts.SourceFile, name: string): Annotatable | undefined {
  const named = file.statements
    .filter((node) => ts.isClassDeclaration(node) || ts.isInterfaceDeclaration(node) || ts.isFunctionDeclaration(node))
    .filter((node) => node.name?.text === name);
  return named.find(ts.isClassDeclaration) ?? named[0];
}

function choose(name: string, candidates: readonly Annotatable[]): Annotatable | Diagnostic {
  const [first, second] = candidates.filter(isExported);
  if (first && second) {
    const message = `More than one file exports '${name}'; this is one of them. Annotate the one you mean by hand.`;
    return error(Code.DuplicateName, message, locate(second));
  }
  if (first) return first;
  if (candidates[0]) {
    return error(Code.NotExported, `'${name}' is not exported. Export it to wrap it.`, locate(candidates[0]));
  }
  return error(Code.UnknownClass, `The project declares no class, interface or function '${name}'. Check the name.`);
}

function isExported(declaration: Annotatable): boolean {
  if (ts.getCombinedModifierFlags(declaration) & ts.ModifierFlags.Export) return true;
  const isIt = (node: ts.Node) => ts.isIdentifier(node) && node.text === declaration.name?.text;
  return declaration.getSourceFile().statements.some((statement) => {
    if (ts.isExportAssignment(statement)) return isIt(statement.expression);
    const clause = ts.isExportDeclaration(statement) && !statement.moduleSpecifier && statement.exportClause;
    return clause && ts.isNamedExports(clause) && clause.elements.some((it) => isIt(it.propertyName ?? it.name));
  });
}

function tagFor(declaration: Annotatable): string {
  return ts.isFunctionDeclaration(declaration) ? 'ToNativeFunction' : 'ToNativeClass';
}

function isAnnotated(declaration: Annotatable): boolean {
  const tag = tagFor(declaration);
  if (ts.getJSDocTags(declaration).some(({ tagName }) => tagName.text === tag)) return true;
  const decorators = ts.isClassDeclaration(declaration) ? (ts.getDecorators(declaration) ?? []) : [];
  return decorators.some(({ expression }) => {
    const callee = ts.isCallExpression(expression) ? expression.expression : expression;
    if (ts.isPropertyAccessExpression(callee)) return callee.name.text === tag;
    return ts.isIdentifier(callee) && importedName(callee) === tag;
  });
}

/** The name that an imported identifier has in the module it comes from. */
function importedName(local: ts.Identifier): string | undefined {
  const specifier = local
    .getSourceFile()
    .statements.filter(ts.isImportDeclaration)
    .map(({ importClause }) => importClause?.namedBindings)
    .flatMap((bindings) => (bindings && ts.isNamedImports(bindings) ? bindings.elements : []))
    .find(({ name }) => name.text === local.text);
  return (specifier?.propertyName ?? specifier?.name)?.text;
}

function withTag(text: string, declaration: Annotatable): string {
  const tag = `@${tagFor(declaration)}`;
  const lineEnd = /\r\n|\r|\n/.exec(text)?.[0] ?? '\n';
  const doc = ts.getJSDocCommentsAndTags(declaration).findLast(ts.isJSDoc);
  const start = doc?.pos ?? declaration.getStart();
  const before = text.slice(0, start);
  const indent = /(?:^|[\r\n])([ \t]*)$/.exec(before)?.[1] ?? '';
  const newLine = lineEnd + indent;
  if (!doc) {
    // A comment on the line of the previous statement would belong to that statement.
    const startsLine = /(?:^\uFEFF?|[\r\n])[ \t]*$/.test(before);
    return `${before}${startsLine ? '' : lineEnd}/** ${tag} */${newLine}${text.slice(start)}`;
  }
  const body = text.slice(start + '/**'.length, doc.end - '*/'.length).trimEnd();
  const lines = body === '' || /[\r\n]/.test(body) ? body : `${newLine} * ${body.trimStart()}`;
  return `${before}/**${lines}${newLine} * ${tag}${newLine} */${text.slice(doc.end)}`;
}

function locate(declaration: Annotatable): Location {
  const file = declaration.getSourceFile();
  const node = declaration.name ?? declaration;
  const { line, character } = file.getLineAndCharacterOfPosition(node.getStart());
  const text = file.text.slice(node.getStart() - character, file.getLineEndOfPosition(node.getStart()));
  return { file: file.fileName, line: line + 1, column: character + 1, excerpt: { text, length: node.getWidth() } };
}

/** Unlike `decodeText`, this keeps the BOM and the line ends. */
function decodeExactly(bytes: Uint8Array): string {
  return new TextDecoder(encodingOf(bytes), { ignoreBOM: true }).decode(bytes);
}

function encodeLike(original: Uint8Array, text: string): Buffer {
  const encoding = encodingOf(original);
  return encoding === 'utf-16be' ? Buffer.from(text, 'utf-16le').swap16() : Buffer.from(text, encoding);
}
