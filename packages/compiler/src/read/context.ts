import { ts } from 'ts-morph';
import { groupBy } from '../basics/group-by.js';
import { isInNodeModules } from '../basics/paths.js';
import { type Code, type Diagnostic, error, warning } from '../diagnostics/diagnostic.js';
import { locationOf } from '../project/locations.js';
import { runtimeFile } from '../project/resolver.js';
import type { SourceModule } from '../project/source-module.js';

const RUNTIME_FOLDER = `${runtimeFile('')}/`;

/** Collects diagnostics. One that is given twice, as for a member that two wrappers inherit, is kept once. */
class Report {
  readonly #entries = new Map<string, Diagnostic>();

  get diagnostics(): Diagnostic[] {
    return [...this.#entries.values()];
  }

  /** How many were given, repeats included. */
  size = 0;

  clear(): void {
    this.#entries.clear();
    this.size = 0;
  }

  /** @param cause What, at its location, it speaks of. Its message may vary with the way that led there. */
  add(diagnostic: Diagnostic, cause = diagnostic.message): void {
    this.size++;
    const { location } = diagnostic;
    const key = `${location?.file}:${location?.line}:${location?.column}:${cause}`;
    if (!this.#entries.has(key)) this.#entries.set(key, diagnostic);
  }

  error(code: Code, node: ts.Node, message: string): void {
    this.add(error(code, message, locationOf(node)));
  }

  warning(code: Code, node: ts.Node, message: string, cause?: string): void {
    this.add(warning(code, message, locationOf(node)), cause);
  }
}

/** What every part of the reader works on. */
export class Context {
  readonly checker: ts.TypeChecker;
  readonly report = new Report();
  /** Holds the diagnostics that are shown only if Swift or Kotlin is a target. */
  readonly nativeReport = new Report();
  /** Holds the diagnostics that are shown only if TypeScript is a target. */
  readonly tsReport = new Report();
  /** Set if a library names a type that does not resolve, as one of the DOM's would not. */
  lacksLibraryNames = false;
  /** Set if a name was found in a file that need not be imported, so that any file may affect the result. */
  looksPastImports = false;
  /** Whether any getter of what a listener is given makes a store. Otherwise only those with the usual names do. */
  takesAnyGetter = true;
  #classes: Map<string | undefined, ts.ClassDeclaration[]> | undefined;

  constructor(
    readonly module: SourceModule,
    readonly program: ts.Program,
    /** If given, only what is annotated in these files is read, with all that it mentions. */
    readonly only?: ReadonlySet<string>,
  ) {
    this.checker = program.getTypeChecker();
  }

  /** Makes it ready for another reading of the same program. */
  forgetReports(): this {
    for (const report of [this.report, this.nativeReport, this.tsReport]) report.clear();
    return this;
  }

  /** The module's files, and those of other workspace projects that it imports. */
  get userFiles(): ts.SourceFile[] {
    return this.program.getSourceFiles().filter((file) => this.isUserCode(file));
  }

  isUserCode(node: ts.Node): boolean {
    const { fileName } = node.getSourceFile();
    return !isInNodeModules(fileName) && !fileName.startsWith(RUNTIME_FOLDER);
  }

  /** Whether it is the user's, and more than a declaration of what is built elsewhere. */
  hasSource(node: ts.Node): boolean {
    return this.isUserCode(node) && !node.getSourceFile().isDeclarationFile;
  }

  /** Whether the language or the web declares it. */
  isPlatform(node: ts.Node | undefined): boolean {
    return node !== undefined && this.program.isSourceFileDefaultLibrary(node.getSourceFile());
  }

  isUsers({ declarations = [] }: ts.Symbol): boolean {
    return declarations.some((node) => this.isUserCode(node));
  }

  /** Whether a package declares it. */
  isLibrarys({ declarations: [node] = [] }: ts.Symbol): boolean {
    return node !== undefined && !this.isUserCode(node) && !this.isPlatform(node);
  }

  /** Whether the symbol is the standard library's declaration of one of these names. */
  isStandard(symbol: ts.Symbol | undefined, ...names: string[]): boolean {
    return (
      symbol !== undefined &&
      names.includes(symbol.name) &&
      (symbol.declarations ?? []).some((node) => this.isPlatform(node))
    );
  }

  /** Follows imports and re-exports to the declaration. */
  resolveAlias(symbol: ts.Symbol): ts.Symbol {
    const target = symbol.flags & ts.SymbolFlags.Alias ? this.checker.getAliasedSymbol(symbol) : symbol;
    return this.checker.getExportSymbolOfSymbol(target);
  }

  symbolAt(node: ts.Node): ts.Symbol | undefined {
    const symbol = this.checker.getSymbolAtLocation(node);
    return symbol && this.resolveAlias(symbol);
  }

  /** What a name in a doc comment means at that place. */
  symbolNamed(name: string, at: ts.Node): ts.Symbol | undefined {
    const meaning = ts.SymbolFlags.Value | ts.SymbolFlags.Type | ts.SymbolFlags.Alias;
    const symbol = this.checker.resolveName(name, at, meaning, false);
    return symbol && this.resolveAlias(symbol);
  }

  /** The user's only class of this name. A doc tag may name it, since linters call an import for a tag unused. */
  classNamed(name: string): ts.Symbol | undefined {
    const [only, second] = this.#declaredClasses(name);
    this.looksPastImports = true;
    return second ? undefined : only;
  }

  /** The classes that the module's entry points export under a name; or else, the user's own that have it. */
  classesNamed(name: string): ts.Symbol[] {
    const exported = this.module.entryFiles.flatMap((path) => {
      const file = this.program.getSourceFile(path);
      const module = file && this.checker.getSymbolAtLocation(file);
      const symbol = module && this.checker.tryGetMemberInModuleExports(name, module);
      return symbol ? this.resolveAlias(symbol) : [];
    });
    const classes = new Set(exported.filter(({ flags }) => flags & ts.SymbolFlags.Class));
    return classes.size ? [...classes] : this.#declaredClasses(name);
  }

  #declaredClasses(name: string): ts.Symbol[] {
    this.#classes ??= groupBy(
      this.userFiles.flatMap(({ statements }) => statements.filter(ts.isClassDeclaration)),
      (it) => it.name?.text,
    );
    return (this.#classes.get(name) ?? []).flatMap((it) => (it.name && this.symbolAt(it.name)) ?? []);
  }

  typeOfProperty(type: ts.Type, name: string): ts.Type | undefined {
    const property = this.checker.getPropertyOfType(type, name);
    return property && this.checker.getTypeOfSymbol(property);
  }
}
