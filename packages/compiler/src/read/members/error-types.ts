import { ts } from 'ts-morph';
import { Code } from '../../diagnostics/diagnostic.js';
import type { ErrorType } from '../../model/api.js';
import type { Doc } from '../../model/doc.js';
import type { Field } from '../../model/native-type.js';
import { upperFirst } from '../../model/words.js';
import type { AnnotationReader } from '../annotations/syntax.js';
import { isNullable } from '../classify/primitives.js';
import type { Context } from '../context.js';
import { docTags, tagText } from '../docs.js';
import { hintOf } from '../names/hint.js';
import type { NativeTypes } from '../native/native-types.js';
import { COMMON_ERROR_FIELDS } from '../native/rules/error.js';
import type { Origins } from '../types/origins.js';
import { declaredName, isErrorType, isPrivate, isSymbolKeyed } from '../types/type-facts.js';
import { type MemberRules, readLoneType } from './member-rules.js';
import { allSupertypes } from './supertypes.js';

/** An error class before it has its final name. */
export interface ErrorClass extends ErrorType {
  readonly symbol: ts.Symbol;
  readonly base: ErrorClass | undefined;
}

/** The error classes that `@throws` tags name, and those of values. */
export class ErrorTypes {
  readonly thrown = new Map<ts.Symbol, ErrorType | undefined>();
  readonly #ofValues = new Map<ts.Symbol, ErrorType | undefined>();
  /** The `throws` of each signature, which is filled in once the classes have their names. */
  readonly #lists: { names: string[]; symbols: readonly ts.Symbol[] }[] = [];

  constructor(
    private readonly context: Context,
    private readonly annotations: AnnotationReader,
    private readonly origins: Origins,
    private readonly native: NativeTypes,
    private readonly rules: MemberRules,
  ) {}

  /** All that have been read, each after its base. */
  classes(): ErrorClass[] {
    const { checker } = this.context;
    const linked = new Map<ts.Symbol, ErrorClass>();
    const link = (symbol: ts.Symbol): ErrorClass | undefined => {
      const type = this.thrown.get(symbol) ?? this.#ofValues.get(symbol);
      if (!type || linked.has(symbol)) return linked.get(symbol);
      const bases = allSupertypes(checker, checker.getDeclaredTypeOfSymbol(symbol), ts.SyntaxKind.ExtendsKeyword);
      const base = bases.map((it) => it.getSymbol() && link(it.symbol)).find(Boolean);
      // A class that is only data gives a field the type that its base does, so that it can always extend the base.
      const inherited = type.onlyData ? (base?.fields ?? []) : [];
      const own = type.fields.filter(({ sourceName }) => !inherited.some((it) => it.sourceName === sourceName));
      return linked.set(symbol, { ...type, symbol, base, fields: [...own, ...inherited] }).get(symbol);
    };
    for (const symbol of [...this.thrown.keys(), ...this.#ofValues.keys()]) link(symbol);
    return [...linked.values()];
  }

  /** The classes as the model has them. This also writes their names into the signatures that throw them. */
  named(classes: readonly ErrorClass[], names: ReadonlyMap<ts.Symbol, string>): ErrorType[] {
    for (const list of this.#lists) list.names.push(...list.symbols.flatMap((it) => names.get(it) ?? []));
    return classes.map(({ symbol, base, ...type }) => ({
      ...type,
      name: names.get(symbol) ?? type.name,
      extends: base && names.get(base.symbol),
    }));
  }

  /** Reads the class of one more value, if there is one that is still unread. */
  readNextOfValues(): boolean {
    const { usedErrors } = this.native.dataTypes;
    const symbol = [...usedErrors].find((it) => !this.thrown.get(it) && !this.#ofValues.has(it));
    if (!symbol) return false;
    const [node, classExport] = [symbol.valueDeclaration, this.origins.classExport(symbol)];
    const name = declaredName(symbol);
    this.#ofValues.set(
      symbol,
      node && classExport && { name, classExport, onlyData: true, ...this.#body(symbol, name, node, this.rules) },
    );
    return true;
  }

  /** A tag that names no error class is prose, and so is one of a library's. */
  thrownBy(doc: Doc | undefined, at: ts.Node): string[] {
    const isUsers = this.context.hasSource(at);
    const tagged = (doc?.tags ?? [])
      .flatMap(({ name, subject }) => (name === 'throws' && subject ? subject.split('|') : []))
      .map((subject) => subject.trim())
      .flatMap((name) => this.context.symbolNamed(name, at) ?? (isUsers ? this.#notImported(name, at) : []));
    for (const symbol of tagged) {
      const isWanted = isUsers || symbol.declarations?.some((it) => this.context.isUserCode(it));
      if (isWanted && !this.thrown.has(symbol)) this.thrown.set(symbol, this.#read(symbol, at));
    }
    const list = { names: [], symbols: [...new Set(tagged)].filter((it) => this.thrown.get(it)) };
    if (list.symbols.length) this.#lists.push(list);
    return list.names;
  }

  /** The class that a tag names although its file lacks the import, which linters would call unused. */
  #notImported(written: string, at: ts.Node): ts.Symbol[] {
    const { context } = this;
    const name = /(?:^|\.)(\p{Lu}[\p{L}\d_$]*)(?:<.*>)?$/u.exec(written)?.[1];
    if (!name) return [];
    // Without braces, the first word of a sentence looks like a name.
    const isMeant = docTags(at).some(
      (it) => it.tagName.text === 'throws' && /^\s*\{[^}]*/.exec(tagText(it))?.[0].includes(written),
    );
    const inScope = context.symbolNamed(name, at);
    const found = inScope ? [inScope] : context.classesNamed(name);
    const isError = (it: ts.Symbol) => isErrorType(context, context.checker.getDeclaredTypeOfSymbol(it));
    if (!isMeant && !found.some(isError)) return [];
    context.looksPastImports = true;
    if (found.length === 1 && this.rules.findsUnimportedErrors) return found;

    const [code, why] =
      found.length === 1
        ? [Code.ReleasedFormKept, 'which edition 1 finds only if this file imports it by that name']
        : [
            Code.SurprisingForm,
            found.length ? 'which is the name of several classes' : 'which is no class of this module',
          ];
    const message = `A @throws names ${written}, ${why}, so the tag gives no native type. Import the class here.`;
    context.nativeReport.warning(code, at, message);
    return [];
  }

  #read(symbol: ts.Symbol, tagged: ts.Node): ErrorType | undefined {
    const { context } = this;
    const { declarations = [] } = symbol;
    const type = symbol.flags & ts.SymbolFlags.Type ? context.checker.getDeclaredTypeOfSymbol(symbol) : undefined;
    if (!type?.getProperty('stack') || declarations.some((it) => context.isPlatform(it))) return undefined;
    const name = declaredName(symbol);
    const node = isErrorType(context, type) ? declarations.find(ts.isClassDeclaration) : undefined;
    const isOwn = node && context.isUserCode(node);
    const classExport =
      node && (isOwn ? this.origins.sourceExport(symbol) : this.rules.libraryError(this.origins, symbol));
    if (!classExport) {
      const plain = `A @throws names ${name}, which gets no native type, so it arrives as a plain error without its fields. Catch it, and throw an exported error class of your own.`;
      if (isOwn)
        context.nativeReport.warning(
          Code.NotExported,
          node,
          `A @throws names ${name}. Export it, and it gets a native error type.`,
        );
      else context.nativeReport.warning(Code.SurprisingForm, tagged, plain);
      return undefined;
    }
    return { name, classExport, ...this.#body(symbol, name, node, this.rules.forAnnotated({ node })) };
  }

  #body(symbol: ts.Symbol, name: string, node: ts.Node, rules: MemberRules): Pick<ErrorType, 'fields' | 'doc'> {
    const properties = this.context.checker.getDeclaredTypeOfSymbol(symbol).getProperties();
    return { fields: properties.flatMap((it) => this.#field(it, name, node, rules)), doc: this.native.docOf(node) };
  }

  #field(property: ts.Symbol, owner: string, ownerNode: ts.Node, rules: MemberRules): Field[] {
    const { name: sourceName, flags, declarations, valueDeclaration: node = ownerNode } = property;
    const isHidden = isPrivate(property) || isSymbolKeyed(property) || this.annotations.isIgnored(node);
    if (isHidden || COMMON_ERROR_FIELDS.has(sourceName) || flags & ts.SymbolFlags.Method) return [];
    const name = this.annotations.find('NativeName', declarations)?.name ?? sourceName;
    const site = { node, subject: `${owner}.${sourceName}`, hint: hintOf(owner, upperFirst(name)) };
    const value = this.context.checker.getTypeOfSymbol(property);
    const type = readLoneType(this.native, value, site, rules, `the field \`${sourceName}\``);
    if (!type || type.kind === 'void') return [];
    const kept = this.context.isUserCode(node) ? type : rules.libraryErrorField(type);
    return [{ name, sourceName, type: kept, doc: this.native.docOf(node), nullable: isNullable(value, type) }];
  }
}
