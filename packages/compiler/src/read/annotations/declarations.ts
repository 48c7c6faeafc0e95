import { ts } from 'ts-morph';
import { Code } from '../../diagnostics/diagnostic.js';
import type { LaunchOptions, ScopeProvider, WrappedFunction, Wrapper } from '../../model/api.js';
import type { Origin, SourceExport } from '../../model/ts-type.js';
import { lowerFirst } from '../../model/words.js';
import { relativePosix } from '../../paths.js';
import { annotatedSymbols } from './placement.js';
import type { Annotation, AnnotationReader } from './syntax.js';
import type { Context } from '../context.js';
import { readDoc } from '../docs.js';
import { locationOf } from '../../project/locations.js';
import type { Origins } from '../types/origins.js';
import { runtimeFile } from '../../project/resolver.js';
import { declaredName } from '../types/type-facts.js';

interface Declared {
  readonly symbol: ts.Symbol;
  readonly node: ts.Declaration;
}

export type AnnotatedType = Declared &
  Pick<Wrapper, 'id' | 'origin' | 'classExport' | 'wrapperClass' | 'wrapperInterface'>;
export type AnnotatedFunction = Declared & Omit<WrappedFunction, 'signatures'>;

/**
 * What is to be wrapped: the module's own annotated declarations, those that its entry points re-export, and those of
 * other projects that its API turns out to mention. The lists grow as the last are met.
 */
export class Declarations {
  readonly types: AnnotatedType[] = [];
  readonly functions: AnnotatedFunction[] = [];
  readonly scopeProviders: ScopeProvider[] = [];
  readonly #types = new Map<ts.Symbol, AnnotatedType | undefined>();
  readonly #providers = new Map<ts.Symbol, ScopeProvider | undefined>();
  readonly #names = new Map<string, ts.Node>();

  constructor(
    private readonly context: Context,
    private readonly annotations: AnnotationReader,
    private readonly origins: Origins,
  ) {
    const { checker, module, program } = context;
    const files = (paths: readonly string[]) => paths.flatMap((path) => program.getSourceFile(path) ?? []);
    const isWanted = (path = '') => context.only?.has(path) ?? true;
    const own = files(module.files.filter(isWanted)).flatMap((file) => annotatedSymbols(context, annotations, file));
    const reExported = files(module.entryFiles)
      .flatMap((file) => checker.getSymbolAtLocation(file) ?? [])
      .flatMap((entry) => checker.getExportsOfModule(entry).map((symbol) => context.resolveAlias(symbol)))
      .filter(({ declarations }) => isWanted(declarations?.[0]?.getSourceFile().fileName));
    for (const symbol of new Set([...own, ...reExported])) {
      this.#provider(symbol);
      this.typeFor(symbol);
      this.#addFunction(symbol);
    }
  }

  /** Every name that generated code declares for these, and the file of its annotation. */
  get declaredIn(): Map<string, string> {
    return new Map([...this.#names].map(([name, node]) => [name, node.getSourceFile().fileName]));
  }

  hasInterface(symbol: ts.Symbol | undefined): boolean {
    return this.annotations.find('ToNativeInterface', symbol?.declarations) !== undefined;
  }

  /** The annotated class or interface, if the symbol is one. */
  typeFor(symbol: ts.Symbol | undefined): AnnotatedType | undefined {
    if (!symbol || !(symbol.flags & (ts.SymbolFlags.Class | ts.SymbolFlags.Interface))) return undefined;
    if (!this.#types.has(symbol)) {
      const type = this.#readType(symbol);
      this.#types.set(symbol, type);
      if (type) this.types.push(type);
    }
    return this.#types.get(symbol);
  }

  #readType(symbol: ts.Symbol): AnnotatedType | undefined {
    const asClass = this.annotations.find('ToNativeClass', symbol.declarations);
    const asInterface = this.annotations.find('ToNativeInterface', symbol.declarations);
    const node =
      symbol.declarations?.find(ts.isClassDeclaration) ?? symbol.declarations?.find(ts.isInterfaceDeclaration);
    const exported = node && (asClass ?? asInterface) && this.#exported(symbol, node);
    if (!exported) return undefined;
    const name = declaredName(symbol);
    const wrapperClass = asClass && { name: this.#claim(asClass, `${name}Native`), ...this.#launchOptions(asClass) };
    const wrapperInterface = asInterface && { name: this.#claim(asInterface, `${name}NativeProtocol`) };
    return {
      symbol,
      node,
      id: (wrapperClass ?? wrapperInterface)?.name ?? name,
      origin: exported.origin,
      classExport: ts.isClassDeclaration(node) ? exported.source : undefined,
      wrapperClass,
      wrapperInterface,
    };
  }

  #addFunction(symbol: ts.Symbol): void {
    const annotation = this.annotations.find('ToNativeFunction', symbol.declarations);
    const node = symbol.valueDeclaration;
    // On anything else, the tag has been reported as misplaced.
    if (!annotation || !node || !(ts.isFunctionDeclaration(node) || ts.isVariableDeclaration(node))) return;
    if (!this.context.checker.getTypeOfSymbol(symbol).getCallSignatures().length) {
      const message = `${symbol.name} is not a function. Remove ToNativeFunction, or export a function that returns it.`;
      return this.context.report.error(Code.MisplacedAnnotation, annotation.node, message);
    }
    const exported = this.#exported(symbol, node);
    if (!exported) return;
    const name = this.#claim(annotation, `${declaredName(symbol)}Native`);
    const { origin, source: sourceExport } = exported;
    this.functions.push({ symbol, node, name, origin, sourceExport, ...this.#launchOptions(annotation) });
  }

  #provider(symbol: ts.Symbol): ScopeProvider | undefined {
    if (this.#providers.has(symbol)) return this.#providers.get(symbol);
    const annotation = this.annotations.find('ExportedScopeProvider', symbol.declarations);
    const node = symbol.declarations?.find(ts.isClassDeclaration);
    const exported = annotation && node && this.#isProvider(symbol, node) ? this.#exported(symbol, node) : undefined;
    const provider = annotation &&
      exported && {
        name: this.#claim(annotation, `exportedScopeProvider_${lowerFirst(declaredName(symbol))}`),
        origin: exported.origin,
        classExport: exported.source,
        doc: readDoc(node),
      };
    this.#providers.set(symbol, provider);
    if (provider) this.scopeProviders.push(provider);
    return provider;
  }

  #isProvider(symbol: ts.Symbol, node: ts.ClassDeclaration): boolean {
    const { checker, report } = this.context;
    const name = declaredName(symbol);
    const scope = this.context.typeOfProperty(checker.getDeclaredTypeOfSymbol(symbol), 'scope');
    const launch = scope && checker.getPropertyOfType(scope, 'launch')?.valueDeclaration;
    if (launch?.getSourceFile().fileName !== runtimeFile('scope.ts')) {
      report.error(
        Code.NotAScopeProvider,
        node,
        `${name} is not a ScopeProvider. Give it \`readonly scope = MainScope()\`.`,
      );
      return false;
    }
    const needsNoArguments = ({ parameters }: ts.Signature) =>
      parameters.every(
        ({ valueDeclaration: it }) =>
          it && ts.isParameter(it) && (it.dotDotDotToken ?? checker.isOptionalParameter(it)),
      );
    if (publicConstructors(checker, symbol).some(needsNoArguments)) return true;
    report.error(
      Code.NotAScopeProvider,
      node,
      `Koru cannot create ${name}. Give it a public constructor that needs no arguments.`,
    );
    return false;
  }

  #launchOptions({ launchOnScope, freeze = false, node }: Annotation): LaunchOptions {
    const symbol = launchOnScope?.symbol;
    if (launchOnScope && !this.annotations.find('ExportedScopeProvider', symbol?.declarations)) {
      const mend = symbol?.declarations?.length
        ? 'Put @ExportedScopeProvider() on that class.'
        : 'Import that class here.';
      const message = `launchOnScope names ${launchOnScope.name}, which is not an exported scope provider. ${mend}`;
      this.context.report.error(Code.UnexportedScopeProvider, node, message);
    }
    return { launchOnScope: symbol && this.#provider(symbol)?.name, freeze };
  }

  #exported(symbol: ts.Symbol, node: ts.Declaration): { origin: Origin; source: SourceExport } | undefined {
    const { module, report } = this.context;
    const source = this.origins.sourceExport(symbol);
    const origin = this.origins.of(symbol);
    if (source && origin) return { origin, source };
    const [entry] = module.entries.values();
    const mend = source
      ? `Re-export it from ${entry ? relativePosix(module.root, entry) : 'the entry point'}, which is what wrappers import.`
      : 'Export it from the top level of its file.';
    report.error(Code.NotExported, node, `${declaredName(symbol)} is annotated but not exported. ${mend}`);
    return undefined;
  }

  #claim({ name: chosen, node }: Annotation, fallback: string): string {
    const name = chosen ?? fallback;
    const first = this.#names.get(name);
    if (first) {
      const { file, line } = locationOf(first);
      const place = `${relativePosix(this.context.module.root, file)}:${line}`;
      this.context.report.error(
        Code.DuplicateName,
        node,
        `The name ${name} is taken by the annotation at ${place}. Give one of them another name.`,
      );
    } else {
      this.#names.set(name, node);
    }
    return name;
  }
}

/** The ways in which code outside a class can create it. */
export function publicConstructors(checker: ts.TypeChecker, symbol: ts.Symbol): readonly ts.Signature[] {
  const flags = (node: ts.Declaration | undefined) => (node ? ts.getCombinedModifierFlags(node) : 0);
  if (!(symbol.flags & ts.SymbolFlags.Class) || flags(symbol.valueDeclaration) & ts.ModifierFlags.Abstract) return [];
  return checker
    .getTypeOfSymbol(symbol)
    .getConstructSignatures()
    .filter(({ declaration }) => !(flags(declaration) & ts.ModifierFlags.NonPublicAccessibilityModifier));
}
