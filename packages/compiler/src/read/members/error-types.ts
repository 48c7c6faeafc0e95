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
import { readLoneType } from '../native/sites.js';
import type { Origins } from '../types/origins.js';
import { declaredName, isErrorType, isPrivate, isSymbolKeyed } from '../types/type-facts.js';

const COMMON_FIELDS = new Set(['name', 'message', 'stack', 'cause']);

/** The error classes that `@throws` tags name. */
export class ErrorTypes {
  readonly #types = new Map<ts.Symbol, ErrorType | undefined>();
  readonly #names = new NameScope();

  constructor(
    private readonly context: Context,
    private readonly annotations: AnnotationReader,
    private readonly origins: Origins,
    private readonly native: NativeTypes,
  ) {}

  get all(): ErrorType[] {
    return [...this.#types.values()].filter((type) => type !== undefined);
  }

  /** A tag that names no error class of the user's is prose. */
  thrownBy(doc: Doc | undefined, at: ts.Node): string[] {
    const names = (doc?.tags ?? [])
      .flatMap(({ name, subject }) => (name === 'throws' && subject ? subject.split('|') : []))
      .flatMap((subject) => this.context.symbolNamed(subject.trim(), at) ?? [])
      .flatMap((symbol) => {
        if (!this.#types.has(symbol)) this.#types.set(symbol, this.#read(symbol));
        return this.#types.get(symbol)?.name ?? [];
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
    const fields = type.getProperties().flatMap((property) => this.#field(property, name, node));
    return { name: this.#names.claim(name), classExport, fields, doc: readDoc(node) };
  }

  #field(property: ts.Symbol, owner: string, ownerNode: ts.Node): Field[] {
    const { name: sourceName, flags, declarations, valueDeclaration: node = ownerNode } = property;
    const isHidden = isPrivate(property) || isSymbolKeyed(property) || this.annotations.isIgnored(node);
    if (isHidden || COMMON_FIELDS.has(sourceName) || flags & ts.SymbolFlags.Method) return [];
    const name = this.annotations.find('NativeName', declarations)?.name ?? sourceName;
    const site = { node, subject: `${owner}.${sourceName}`, hint: owner + upperFirst(name), isReleased: true };
    const type = readLoneType(
      this.native,
      this.context.checker.getTypeOfSymbol(property),
      site,
      `the field \`${sourceName}\``,
    );
    return type && type.kind !== 'void' ? [{ name, sourceName, type, doc: readDoc(node) }] : [];
  }
}
