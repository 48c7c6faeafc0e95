import { ts } from 'ts-morph';
import { groupBy } from '../../basics/group-by.js';
import { pascalCase } from '../../model/words.js';
import { isComputedAlias } from '../../project/computed-alias.js';
import type { Context } from '../context.js';
import { Copies } from '../types/copies.js';
import { NIL, unionMembers, withoutNil, writtenType } from '../types/type-facts.js';
import { byLength } from './award.js';
import { entriesIn, keyIn } from './schema-tables.js';
import { type UsersAlias, usersAliases } from './users-aliases.js';

/**
 * What generated clients do to types: they declare each as the entry of a table, such as
 * `components['schemas']['Money']`, and hand out copies of it. An entry is the symbol of its property.
 */
export interface Schemas {
  has(symbol: ts.Symbol | undefined): boolean;
  /**
   * The entry that declares a type.
   * @param written How the type is written where it stands. The checker has one type for equal lists of literals, so
   *   only this tells two such entries apart, or an entry from a list that happens to equal it.
   */
  entryOf(type: ts.Type, written?: ts.TypeNode): ts.Symbol | undefined;
  /** The user's exported aliases of an entry, as in `type Product = components['schemas']['Product']`. */
  aliasesOf(entry: ts.Symbol): readonly ts.Symbol[];
  /** The type of which this is an exact copy, as `Order` is for `DeepReadonly<Order>`. Else the type itself. */
  originalOf(type: ts.Type): ts.Type;
  /** The entry that a mapped type was made from, whether or not that changed it. */
  sourceOf(type: ts.Type): ts.Symbol | undefined;
}

export class SchemaIndex implements Schemas {
  readonly #copies: Copies;
  readonly #numbers = new Map<ts.Type, number>();
  #entries: Map<ts.Symbol, ts.TypeNode> | undefined;
  #byMembers: Map<string, ts.Symbol[]> | undefined;
  #aliases: Map<ts.Symbol | undefined, UsersAlias[]> | undefined;
  #unions: Map<string, ts.Type> | undefined;

  constructor(private readonly context: Context) {
    this.#copies = new Copies(context.checker);
  }

  has(symbol: ts.Symbol | undefined): boolean {
    return symbol !== undefined && Boolean(symbol.flags & ts.SymbolFlags.Property) && this.#all.has(symbol);
  }

  entryOf(type: ts.Type, written?: ts.TypeNode): ts.Symbol | undefined {
    const { context } = this;
    if (!(type.flags & ts.TypeFlags.StructuredType) || !this.#all.size) return undefined;
    const members = unionMembers(type);
    const hasLiterals = members.some((it) => it.isLiteral());
    const node = written && type.isUnion() ? this.#lastMeaning(written) : undefined;
    if (node && this.#keyOf(unionMembers(context.checker.getTypeFromTypeNode(node))) === this.#keyOf(members)) {
      const entry = ts.isPropertySignature(node.parent) ? context.symbolAt(node.parent.name) : undefined;
      if (this.has(entry)) return entry;
      if (ts.isUnionTypeNode(node) && hasLiterals) return undefined;
    }
    // `string | number` says nothing of where it comes from.
    const isTelling = hasLiterals || members.some(({ flags }) => flags & ts.TypeFlags.StructuredType);
    return isTelling ? this.#entryWith(members) : undefined;
  }

  aliasesOf(entry: ts.Symbol): readonly ts.Symbol[] {
    if (!this.has(entry)) return [];
    this.#aliases ??= groupBy(usersAliases(this.context, isComputedAlias), ({ node, type }) => {
      const original = this.originalOf(type);
      const isOwnType = original === type && type.aliasSymbol;
      return isOwnType || !isExported(this.context, node) ? undefined : this.entryOf(original, node.type);
    });
    const all = this.#aliases.get(entry) ?? [];
    const direct = all.filter(({ type }) => this.originalOf(type) === type);
    return (direct.length ? direct : all).map(({ symbol }) => symbol);
  }

  originalOf(type: ts.Type): ts.Type {
    const members = unionMembers(type);
    const sources = members.map((it) => this.#copies.sourceOf(it));
    if (sources.every((it, index) => it === members[index])) return type;
    const source = type.isUnion() ? this.#unionOf(sources) : sources[0];
    return source && this.#copies.isCopy(type, source) ? source : type;
  }

  sourceOf(type: ts.Type): ts.Symbol | undefined {
    const source = this.#copies.sourceOf(type);
    return source === type ? undefined : this.entryOf(source);
  }

  /** The union of these members that the user or a schema has declared. */
  #unionOf(members: readonly ts.Type[]): ts.Type | undefined {
    const { checker } = this.context;
    this.#unions ??= new Map(
      usersAliases(this.context, (it) => !it.typeParameters && ts.isUnionTypeNode(it.type))
        .sort((a, b) => byLength(b.symbol.name, a.symbol.name))
        .map(({ type }) => [this.#keyOf(unionMembers(type)), type]),
    );
    const entry = this.#entryWith(members);
    return entry ? withoutNil(checker, checker.getTypeOfSymbol(entry)) : this.#unions.get(this.#keyOf(members));
  }

  #entryWith(members: readonly ts.Type[]): ts.Symbol | undefined {
    const { context } = this;
    this.#byMembers ??= groupBy(
      [...this.#all]
        .flatMap(([entry, node]) => (this.#lastMeaning(node) === node ? entry : []))
        .sort((a, b) => byLength(a.name, b.name)),
      (entry) => this.#keyOf(unionMembers(context.checker.getTypeOfSymbol(entry))),
    );
    const [first] = this.#byMembers.get(this.#keyOf(members)) ?? [];
    if (first) context.looksPastImports = true;
    return first;
  }

  /** The same text for two lists of the same members, whether or not they admit `null` and `undefined`. */
  #keyOf(members: readonly ts.Type[]): string {
    const numberOf = (it: ts.Type) => this.#numbers.get(it) ?? this.#numbers.set(it, this.#numbers.size).size - 1;
    return String(members.flatMap((it) => (it.flags & NIL ? [] : numberOf(it))).sort());
  }

  /** Follows a type that is only written as another, through aliases, keys and `| null`, to where it is spelled out. */
  #lastMeaning(start: ts.TypeNode): ts.TypeNode {
    const seen = new Set([start]);
    let last = start;
    for (const node of seen) {
      const next = this.#referredBy((last = node));
      if (next) seen.add(next);
    }
    return last;
  }

  #referredBy(node: ts.TypeNode): ts.TypeNode | undefined {
    const { context } = this;
    const { checker } = context;
    if (ts.isParenthesizedTypeNode(node)) return node.type;
    if (ts.isUnionTypeNode(node)) {
      const [only, other] = node.types.filter((it) => !(checker.getTypeFromTypeNode(it).flags & NIL));
      return only && !other ? this.#referredBy(only) : undefined;
    }
    if (ts.isIndexedAccessTypeNode(node)) {
      const holder = withoutNil(checker, checker.getTypeFromTypeNode(node.objectType));
      return writtenType(holder.getProperty(keyIn(node) ?? '')?.declarations?.[0]);
    }
    const symbol = ts.isTypeReferenceNode(node) ? context.symbolAt(node.typeName) : undefined;
    if (context.isStandard(symbol, 'NonNullable')) return (node as ts.TypeReferenceNode).typeArguments?.[0];
    return symbol?.declarations?.filter(ts.isTypeAliasDeclaration).find((it) => !it.typeParameters)?.type;
  }

  get #all(): ReadonlyMap<ts.Symbol, ts.TypeNode> {
    const { context } = this;
    return (this.#entries ??= new Map(
      context.program
        .getSourceFiles()
        .flatMap((file) => (context.isPlatform(file) ? [] : entriesIn(file)))
        .flatMap(({ name, type }) => {
          const symbol = context.symbolAt(name);
          return symbol && type && pascalCase(symbol.name) ? [[symbol, type] as const] : [];
        }),
    ));
  }
}

function isExported({ checker }: Context, node: ts.TypeAliasDeclaration): boolean {
  const module = checker.getSymbolAtLocation(node.getSourceFile());
  return module?.exports?.has(node.name.escapedText) ?? true;
}
