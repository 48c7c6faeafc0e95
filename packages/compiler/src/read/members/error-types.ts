import { ts } from 'ts-morph';
import { Code } from '../../diagnostics/diagnostic.js';
import type { ErrorType } from '../../model/api.js';
import type { Doc } from '../../model/doc.js';
import type { Field } from '../../model/native-type.js';
import { NameScope, upperFirst } from '../../model/words.js';
import type { AnnotationReader } from '../annotations/syntax.js';
import type { Context } from '../context.js';
import { readDoc } from '../docs.js';
import type { NativeTypes } from '../native/native-types.js';
import { COMMON_ERROR_FIELDS } from '../native/rules/error.js';
import { readLoneType } from '../native/sites.js';
import type { Origins } from '../types/origins.js';
import { declaredName, isErrorType, isPrivate, isSymbolKeyed } from '../types/type-facts.js';
import { allSupertypes } from './supertypes.js';

/** The error classes that `@throws` tags name, and those of values. */
export class ErrorTypes {
  readonly #thrown = new Map<ts.Symbol, ErrorType | undefined>();
  readonly #ofValues = new Map<ts.Symbol, ErrorType | undefined>();
  readonly #names = new NameScope();
  /** Where each is declared. */
  readonly nodes = new Map<string, ts.Node>();

  constructor(
    private readonly context: Context,
    private readonly annotations: AnnotationReader,
    private readonly origins: Origins,
    private readonly native: NativeTypes,
  ) {}

  /** @param taken The names of all else, to which those of values' classes give way. */
  all(taken: (name: string) => boolean): ErrorType[] {
    const { checker } = this.context;
    const linked = new Map<ts.Symbol, ErrorType | undefined>();
    const names = new NameScope([...this.#thrown.values()].flatMap((it) => it?.name ?? []));
    const link = (symbol: ts.Symbol): ErrorType | undefined => {
      const type = this.#thrown.get(symbol) ?? this.#ofValues.get(symbol);
      if (!type || linked.has(symbol)) return linked.get(symbol);
      const bases = allSupertypes(checker, checker.getDeclaredTypeOfSymbol(symbol), ts.SyntaxKind.ExtendsKeyword);
      const base = bases.map((it) => it.getSymbol() && link(it.symbol)).find(Boolean);
      // No program relies on the types of its fields, so it has those of its base, and can always extend that.
      const inherited = type.onlyData ? (base?.fields ?? []) : [];
      const own = type.fields.filter(({ sourceName }) => !inherited.some((it) => it.sourceName === sourceName));
      const name = type.onlyData ? names.claim(taken(type.name) ? `${type.name}Failure` : type.name) : type.name;
      if (symbol.valueDeclaration) this.nodes.set(name, symbol.valueDeclaration);
      return linked.set(symbol, { ...type, name, extends: base?.name, fields: [...own, ...inherited] }).get(symbol);
    };
    return [...new Set([...this.#thrown.keys(), ...this.#ofValues.keys()])].flatMap((symbol) => link(symbol) ?? []);
  }

  /** Reads the class of one more value, if there is one that is still unread. */
  readNextOfValues(): boolean {
    const { usedErrors } = this.native.dataTypes;
    const symbol = [...usedErrors].find((it) => !this.#thrown.get(it) && !this.#ofValues.has(it));
    if (!symbol) return false;
    const [node, classExport] = [symbol.valueDeclaration, this.origins.classExport(symbol)];
    const name = declaredName(symbol);
    this.#ofValues.set(
      symbol,
      node && classExport && { name, classExport, onlyData: true, ...this.#body(symbol, name, node, false) },
    );
    return true;
  }

  /** A tag that names no error class of the user's is prose. */
  thrownBy(doc: Doc | undefined, at: ts.Node): string[] {
    const names = (doc?.tags ?? [])
      .flatMap(({ name, subject }) => (name === 'throws' && subject ? subject.split('|') : []))
      .flatMap((subject) => this.context.symbolNamed(subject.trim(), at) ?? [])
      .flatMap((symbol) => {
        if (!this.#thrown.has(symbol)) this.#thrown.set(symbol, this.#read(symbol));
        return this.#thrown.get(symbol)?.name ?? [];
      });
    return [...new Set(names)];
  }

  #read(symbol: ts.Symbol): ErrorType | undefined {
    const { checker, nativeReport } = this.context;
    const node = symbol.declarations?.find(ts.isClassDeclaration);
    const type = node && this.context.isUserCode(node) && checker.getDeclaredTypeOfSymbol(symbol);
    if (!type || !isErrorType(this.context, type)) return undefined;
    const name = declaredName(symbol);
    const classExport = this.origins.sourceExport(symbol);
    if (!classExport) {
      nativeReport.warning(
        Code.NotExported,
        node,
        `A @throws names ${name}. Export it, and it gets a native error type.`,
      );
      return undefined;
    }
    const body = this.#body(symbol, name, node, true);
    return { name: this.#names.claim(name), classExport, ...body };
  }

  #body(symbol: ts.Symbol, name: string, node: ts.Node, isReleased: boolean): Pick<ErrorType, 'fields' | 'doc'> {
    const properties = this.context.checker.getDeclaredTypeOfSymbol(symbol).getProperties();
    return { fields: properties.flatMap((it) => this.#field(it, name, node, isReleased)), doc: readDoc(node) };
  }

  #field(property: ts.Symbol, owner: string, ownerNode: ts.Node, isReleased: boolean): Field[] {
    const { name: sourceName, flags, declarations, valueDeclaration: node = ownerNode } = property;
    const isHidden = isPrivate(property) || isSymbolKeyed(property) || this.annotations.isIgnored(node);
    if (isHidden || COMMON_ERROR_FIELDS.has(sourceName) || flags & ts.SymbolFlags.Method) return [];
    const name = this.annotations.find('NativeName', declarations)?.name ?? sourceName;
    const site = { node, subject: `${owner}.${sourceName}`, hint: owner + upperFirst(name), isReleased };
    const type = readLoneType(
      this.native,
      this.context.checker.getTypeOfSymbol(property),
      site,
      `the field \`${sourceName}\``,
    );
    return type && type.kind !== 'void' ? [{ name, sourceName, type, doc: readDoc(node) }] : [];
  }
}
