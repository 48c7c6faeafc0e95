import { ts } from 'ts-morph';
import { relativePosix } from '../../basics/paths.js';
import { Code } from '../../diagnostics/diagnostic.js';
import type { LaunchOptions, ScopeProvider, Wrapper } from '../../model/api.js';
import type { Origin, SourceExport } from '../../model/ts-type.js';
import { lowerFirst, pascalCase } from '../../model/words.js';
import { locationOf } from '../../project/locations.js';
import type { Context } from '../context.js';
import { readDoc } from '../docs.js';
import type { Identities } from '../types/identity.js';
import { isUsableName, type Origins } from '../types/origins.js';
import { declaredName, hasObjectFlag, isObjectType, typeArgumentsOf } from '../types/type-facts.js';
import { exportName, exportsIn, isTypeOnly } from './exports.js';
import { annotatedSymbols } from './placement.js';
import { checkProvider } from './scope-providers.js';
import { type Subject, subjectOf } from './subjects.js';
import type { Annotation, AnnotationReader } from './syntax.js';

/** An annotated declaration, with the name that its wrapper starts from and the way to import it. */
interface Declared {
  readonly symbol: ts.Symbol;
  readonly name: string;
  /** In the user's code: the declaration, or the export that is annotated in its place. */
  readonly node: ts.Declaration;
  readonly origin: Origin;
  readonly source: SourceExport;
}

export interface AnnotatedType extends Declared, Subject, Pick<Wrapper, 'id' | 'classExport' | 'wrapperClass'> {
  readonly omit: readonly string[];
  value?: Wrapper['value'];
  wrapperInterface?: Wrapper['wrapperInterface'];
}

export interface AnnotatedFunction extends Declared {
  readonly wrapperName: string;
  readonly options: LaunchOptions;
}

/** Whether it is a class, an interface or a function whose own declaration has the annotation. */
export function isAnnotatedInPlace({ node, form = 'type' }: Pick<Declared, 'node'> & Partial<Subject>): boolean {
  return form === 'type' && !exportsIn(node).length;
}

/**
 * What is to be wrapped: the module's own annotated declarations, those that its entry points re-export, and those of
 * other projects that its API turns out to mention. The lists grow as the last are met.
 */
export class Declarations {
  readonly types: AnnotatedType[] = [];
  readonly functions: AnnotatedFunction[] = [];
  readonly scopeProviders: ScopeProvider[] = [];
  readonly #types = new Map<ts.Symbol, AnnotatedType | undefined>();
  /** Aliases and constants, by the identity of their types. */
  readonly #byType = new Map<string, AnnotatedType>();
  readonly #providers = new Map<ts.Symbol, ScopeProvider | undefined>();
  readonly #names = new Map<string, ts.Node>();

  constructor(
    private readonly context: Context,
    private readonly annotations: AnnotationReader,
    private readonly origins: Origins,
    private readonly identities: Identities,
  ) {
    const { checker, module, program } = context;
    const files = (paths: readonly string[]) => paths.flatMap((path) => program.getSourceFile(path) ?? []);
    const isWanted = (path = '') => context.only?.has(path) ?? true;
    const own = files(module.files.filter(isWanted)).flatMap((file) => annotatedSymbols(context, annotations, file));
    const reExported = files(module.entryFiles)
      .flatMap((file) => checker.getSymbolAtLocation(file) ?? [])
      .flatMap((entry) => checker.getExportsOfModule(entry).map((symbol) => context.resolveAlias(symbol)))
      .filter(({ declarations }) => isWanted(declarations?.[0]?.getSourceFile().fileName));
    const symbols = [...new Set([...own, ...reExported])];
    for (const symbol of symbols) {
      this.#provider(symbol);
      if (symbol.flags & ts.SymbolFlags.Type) this.#type(symbol);
      this.#addFunction(symbol);
    }
    // Constants come last, since their types may have wrappers of their own.
    for (const symbol of symbols) this.#type(symbol);
  }

  /** Every name that generated code declares for these, and its annotation. */
  get names(): ReadonlyMap<string, ts.Node> {
    return this.#names;
  }

  hasInterface(symbol: ts.Symbol | undefined): boolean {
    return this.annotations.of('ToNativeInterface', symbol) !== undefined;
  }

  /** The annotation that makes a type cross by reference, if there is one. */
  typeFor(type: ts.Type): AnnotatedType | undefined {
    return this.#find(type, (symbol) => this.#type(symbol));
  }

  /** Like `typeFor`, but only among what is wrapped already. */
  known(type: ts.Type): AnnotatedType | undefined {
    return this.#find(type, (symbol) => this.#types.get(symbol));
  }

  #find(type: ts.Type, lookUp: (symbol: ts.Symbol) => AnnotatedType | undefined): AnnotatedType | undefined {
    if (!isObjectType(type)) return undefined;
    const isInstance = hasObjectFlag(type, ts.ObjectFlags.ClassOrInterface | ts.ObjectFlags.Reference);
    const symbol = isInstance ? type.getSymbol() : type.aliasSymbol;
    const declared = symbol && lookUp(symbol);
    const exact = this.#byType.size ? this.#byType.get(this.identities.of(type)) : undefined;
    return exact ?? (declared?.form === 'type' ? declared : undefined);
  }

  #type(symbol: ts.Symbol): AnnotatedType | undefined {
    if (!this.#types.has(symbol)) {
      this.#types.set(symbol, undefined);
      const type = this.#readType(symbol);
      this.#types.set(symbol, type);
      if (type) this.types.push(type);
    }
    return this.#types.get(symbol);
  }

  #readType(symbol: ts.Symbol): AnnotatedType | undefined {
    const asClass = this.annotations.of('ToNativeClass', symbol);
    const asInterface = this.annotations.of('ToNativeInterface', symbol);
    const annotation = asClass ?? asInterface;
    const declared = annotation && this.#declared(symbol, annotation);
    const subject = declared && this.#subject(declared, annotation, asInterface);
    if (!subject) return undefined;

    const { form, type } = subject;
    const { origin, source, node } = declared;
    const isConstant = form === 'object' || form === 'data';
    const name = isConstant || form === 'class' ? pascalCase(declared.name) : declared.name;
    const className = this.annotations.of('NativeName', symbol)?.name ?? `${name}Native`;
    const value = isConstant ? { origin, source, isData: form === 'data' || undefined } : undefined;
    const wrapperOfType = form === 'type' || form === 'data' ? undefined : this.typeFor(type);
    if (value && wrapperOfType?.id === (asClass?.name ?? className) && !wrapperOfType.value) {
      // `cart = new Cart()`, with both annotated, is `CartNative.shared`.
      wrapperOfType.value = value;
      if (asInterface) wrapperOfType.wrapperInterface ??= { name: this.#claim(asInterface, `${className}Protocol`) };
      return undefined;
    }

    // A constant is reached through its class, so it has one even if only an interface is asked for.
    const forClass = asClass ?? (value && { ...annotation, name: undefined });
    const wrapperClass = forClass && { name: this.#claim(forClass, className), ...this.#launchOptions(forClass) };
    const wrapperInterface = asInterface && { name: this.#claim(asInterface, `${className}Protocol`) };
    const hasClass = subject.classType && !exportsIn(node).some(isTypeOnly);
    const annotated: AnnotatedType = {
      ...declared,
      ...subject,
      id: (wrapperClass ?? wrapperInterface)?.name ?? name,
      classExport: hasClass ? (form === 'alias' ? this.origins.classExport(type.symbol) : source) : undefined,
      wrapperClass,
      wrapperInterface,
      omit: [...(asClass?.omit ?? []), ...(asInterface?.omit ?? [])],
      value,
    };
    const isGeneric = wrapperOfType?.form === 'type' && typeArgumentsOf(this.context.checker, type).length > 0;
    if (form !== 'type' && form !== 'data' && (!wrapperOfType || isGeneric))
      this.#byType.set(this.identities.of(type), annotated);
    return annotated;
  }

  #subject(
    { symbol, name, node }: Declared,
    annotation: Annotation,
    asInterface: Annotation | undefined,
  ): Subject | undefined {
    const fail = (message: string) =>
      void this.context.report.error(Code.MisplacedAnnotation, annotation.node, message);
    const subject = subjectOf(this.context, symbol, name);
    if (typeof subject === 'string') return fail(subject);
    if (subject.form !== 'object' && subject.form !== 'data') return subject;
    if (asInterface && subject.form === 'data')
      return fail(`${name} is plain data, which has no members for an interface. Use ToNativeClass alone.`);
    if (ts.isVariableDeclaration(node) && !(ts.getCombinedNodeFlags(node) & ts.NodeFlags.Const))
      return fail(`${name} could be assigned again, which its wrapper would miss. Make it a const.`);
    return subject;
  }

  #addFunction(symbol: ts.Symbol): void {
    const annotation = this.annotations.of('ToNativeFunction', symbol);
    const node = symbol.valueDeclaration;
    const mayBeFunction = node && (ts.isFunctionDeclaration(node) || ts.isVariableDeclaration(node));
    // On anything else, the tag has been reported as misplaced.
    if (!annotation || !(mayBeFunction || this.annotations.exportsOf(symbol).length)) return;
    if (!node || !this.context.checker.getTypeOfSymbol(symbol).getCallSignatures().length) {
      const message = `${symbol.name} is not a function. Use ToNativeClass, which gives a constant's value.`;
      return this.context.report.error(Code.MisplacedAnnotation, annotation.node, message);
    }
    const declared = this.#declared(symbol, annotation);
    if (!declared) return;
    const wrapperName = this.#claim(annotation, `${declared.name}Native`);
    this.functions.push({ ...declared, wrapperName, options: this.#launchOptions(annotation) });
  }

  #provider(symbol: ts.Symbol): ScopeProvider | undefined {
    if (this.#providers.has(symbol)) return this.#providers.get(symbol);
    const annotation = this.annotations.find('ExportedScopeProvider', symbol.declarations);
    const node = symbol.declarations?.find(ts.isClassDeclaration);
    const isValid = annotation && node && checkProvider(this.context, symbol, node);
    const declared = isValid ? this.#declared(symbol, annotation) : undefined;
    const provider = annotation &&
      declared && {
        name: this.#claim(annotation, `exportedScopeProvider_${lowerFirst(declared.name)}`),
        origin: declared.origin,
        classExport: declared.source,
        doc: readDoc(node),
      };
    this.#providers.set(symbol, provider);
    if (provider) this.scopeProviders.push(provider);
    return provider;
  }

  #launchOptions({ launchOnScope, freeze = false, openEnums, integers, node }: Annotation): LaunchOptions {
    const symbol = launchOnScope?.symbol;
    if (launchOnScope && !this.annotations.find('ExportedScopeProvider', symbol?.declarations)) {
      const mend = symbol?.declarations?.length
        ? 'Put @ExportedScopeProvider() on that class.'
        : 'Import that class here.';
      const message = `launchOnScope names ${launchOnScope.name}, which is not an exported scope provider. ${mend}`;
      this.context.report.error(Code.UnexportedScopeProvider, node, message);
    }
    const provider = symbol && this.#provider(symbol);
    return { launchOnScope: provider?.name, freeze, openEnums: openEnums || undefined, integers };
  }

  /** Describes an annotated symbol. If wrappers cannot import it, that is reported, and the result is undefined. */
  #declared(symbol: ts.Symbol, annotation: Annotation): Declared | undefined {
    const { module, report } = this.context;
    const { declarations = [] } = symbol;
    const isOwn = this.annotations.find(annotation.kind, declarations) !== undefined;
    const exported = isOwn ? undefined : this.annotations.exportsOf(symbol).at(0);
    const node = exported ?? declarations.find(ts.isClassDeclaration) ?? symbol.valueDeclaration ?? declarations[0];
    if (!node) return undefined;
    const name = [exported && exportName(exported), declaredName(symbol), annotation.name].find(isUsableName);
    if (name === undefined) {
      const message = `This has no name for its wrapper. Give it one: @${annotation.kind} Name.`;
      return void report.error(Code.MisplacedAnnotation, annotation.node, message);
    }
    const file = relativePosix(module.root, node.getSourceFile().fileName);
    const source = exported ? { file, exportName: exportName(exported) } : this.origins.sourceExport(symbol);
    if (exported && source) this.origins.prefer(symbol, { ...source, name });
    const origin = this.origins.of(symbol);
    if (source && origin) return { symbol, name, node, origin, source };
    const [entry] = module.entries.values();
    const mend = source
      ? `Re-export it from ${entry ? relativePosix(module.root, entry) : 'the entry point'}, which is what wrappers import.`
      : 'Export it from the top level of its file.';
    return void report.error(Code.NotExported, node, `${name} is annotated but not exported. ${mend}`);
  }

  #claim({ name: chosen, node }: Annotation, fallback: string): string {
    const name = chosen ?? fallback;
    const first = this.#names.get(name);
    if (first) {
      const { file, line } = locationOf(first);
      const place = `${relativePosix(this.context.module.root, file)}:${line}`;
      const message = `The name ${name} is taken by the annotation at ${place}. Give one of them another name.`;
      this.context.report.error(Code.DuplicateName, node, message);
    } else {
      this.#names.set(name, node);
    }
    return name;
  }
}
