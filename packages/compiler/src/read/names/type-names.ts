import { basename, dirname } from 'node:path';
import { ts } from 'ts-morph';
import { packageFolder, relativePosix } from '../../basics/paths.js';
import { pascalCase } from '../../model/words.js';
import { isComputedAlias } from '../../project/computed-alias.js';
import type { AnnotationReader } from '../annotations/syntax.js';
import type { Context } from '../context.js';
import type { Origins } from '../types/origins.js';
import { declaredName, isObjectType, typeArgumentsOf, withoutNil } from '../types/type-facts.js';
import { byLength } from './award.js';
import { type Hint, Rank, rankOf, spell, type TypeName } from './hint.js';
import { SchemaIndex, type Schemas } from './schemas.js';
import { usersAliases } from './users-aliases.js';

/** The declaration that gives a type its name. */
export interface Naming {
  readonly symbol: ts.Symbol;
  readonly typeArguments: readonly ts.Type[];
}

/** Finds the names that types have in the source, and keeps one `TypeName` for each type. */
export class TypeNames {
  readonly #known = new Map<object, Map<string, TypeName>>();
  #aliases: Map<ts.Type, ts.Symbol> | undefined;
  readonly all: TypeName[] = [];
  /** The names of the types that keys choose. Each stays a type of its own, so that a new key renames none. */
  readonly payloads = new Set<string>();
  readonly schemas: Schemas;

  constructor(
    protected readonly context: Context,
    private readonly origins: Origins,
    private readonly annotations: AnnotationReader,
  ) {
    this.schemas = new SchemaIndex(context);
  }

  /**
   * @param whole The type before `null` and `undefined` were taken from it.
   * @param written How it is written where it stands, if that is known.
   */
  naming(type: ts.Type, whole: ts.Type, written?: ts.TypeNode): Naming | undefined {
    const own = this.#declaredNaming(type, whole);
    const original = this.schemas.originalOf(type);
    const ofOriginal = original === type ? own : this.#declaredNaming(original, original);
    const entry = ofOriginal ? undefined : this.schemas.entryOf(original, written);
    if (entry) return { symbol: entry, typeArguments: [] };
    // Only a name that has been given to the copy itself says more than that of its original.
    return own?.typeArguments.length === 0 ? own : (ofOriginal ?? own);
  }

  /** The user's alias of just this type, which the checker may have kept no trace of. */
  aliasOf(type: ts.Type): ts.Symbol | undefined {
    return (this.#aliases ??= this.#indexAliases()).get(type);
  }

  /** Of the aliases of a schema's entry, the one that names it. */
  aliasOfEntry(entry: ts.Symbol): ts.Symbol | undefined {
    const aliases = this.schemas.aliasesOf(entry).toSorted((a, b) => byLength(a.name, b.name));
    const namesake = aliases.find(({ name }) => name === pascalCase(entry.name));
    return aliases.find((it) => this.chosenName(it)) ?? namesake ?? aliases[0];
  }

  #declaredNaming(type: ts.Type, whole: ts.Type): Naming | undefined {
    const { checker } = this.context;
    const symbol = type.getSymbol();
    if (symbol && symbol.flags & (ts.SymbolFlags.Class | ts.SymbolFlags.Interface | ts.SymbolFlags.Enum)) {
      return { symbol, typeArguments: typeArgumentsOf(checker, type) };
    }
    const declaration = symbol?.valueDeclaration;
    if (declaration && ts.isEnumMember(declaration) && declaration.parent.members.length === 1) {
      return { symbol: this.context.symbolAt(declaration.parent.name) ?? symbol, typeArguments: [] };
    }
    const { aliasSymbol, aliasTypeArguments = [] } = this.aliased(type, whole);
    const alias = aliasSymbol && { symbol: aliasSymbol, typeArguments: aliasTypeArguments };
    if (alias && (this.context.isUsers(alias.symbol) || this.chosenName(alias.symbol))) return alias;
    const indexed = this.aliasOf(type);
    if (indexed) return { symbol: indexed, typeArguments: [] };
    // A library's generic alias, such as `Pick`, says how a type was made rather than what it is.
    return alias?.typeArguments.length ? undefined : alias;
  }

  /** The type whose alias names `type`: itself, or a union of it with nothing, as in `type Mode = 'a' | 'b' | null`. */
  protected aliased(type: ts.Type, whole: ts.Type): ts.Type {
    const { checker } = this.context;
    // The checker remembers of an optional `Mode` what it was made from.
    const { origin } = whole as { origin?: ts.Type };
    const names = (it: ts.Type) =>
      it.aliasSymbol &&
      withoutNil(checker, it) === type &&
      // `{} | null | undefined` is any value at all.
      (it === type || !isAnyValue(checker, type)) &&
      // `Maybe<T>` adds nothing to `T` but the null.
      !withoutNil(checker, checker.getDeclaredTypeOfSymbol(it.aliasSymbol)).isTypeParameter();
    return [type, whole, ...(origin?.isUnion() ? origin.types : [])].find(names) ?? type;
  }

  /** The named type that `Partial` or `Required` was applied to, as `Order` is for what becomes `PartialOrder`. */
  baseOfPartial({ aliasSymbol, aliasTypeArguments: [base] = [] }: ts.Type): ts.Symbol | undefined {
    const naming = base && this.context.isStandard(aliasSymbol, 'Partial', 'Required') && this.naming(base, base);
    return naming && !naming.typeArguments.length ? naming.symbol : undefined;
  }

  /** A library's generic alias, if it says what a type is, as `Experiment<T>` does, rather than how it was made. */
  libraryAlias(type: ts.Type, whole: ts.Type): Naming | undefined {
    const { context } = this;
    const { aliasSymbol: symbol, aliasTypeArguments: typeArguments = [] } = this.aliased(type, whole);
    const node = symbol?.declarations?.find(ts.isTypeAliasDeclaration);
    const describes = (it: ts.TypeNode): boolean => {
      if (ts.isUnionTypeNode(it) || ts.isIntersectionTypeNode(it)) return it.types.every(describes);
      if (ts.isParenthesizedTypeNode(it)) return describes(it.type);
      return !ts.isMappedTypeNode(it) && !(context.checker.getTypeFromTypeNode(it).flags & ts.TypeFlags.Instantiable);
    };
    const isTelling = node && !context.isPlatform(node) && !ts.isTypeReferenceNode(node.type) && describes(node.type);
    return symbol && isTelling ? { symbol, typeArguments } : undefined;
  }

  /** What `NativeName` calls a type. */
  chosenName(symbol: ts.Symbol | undefined): string | undefined {
    return this.annotations.of('NativeName', symbol)?.name;
  }

  nameOf(symbol: ts.Symbol): TypeName {
    const alias = this.aliasOfEntry(symbol);
    if (alias) return this.nameOf(alias);
    return this.remember(symbol, '', () => {
      const chosen = this.chosenName(symbol);
      if (chosen) return { choices: [chosen], rank: Rank.chosen };
      const isEntry = this.schemas.has(symbol);
      const text = isEntry ? this.#entryName(symbol) : fullName(symbol);
      const { stem, folder, packageName } = this.whereabouts(symbol);
      const prefixes = this.context.isUsers(symbol) ? [stem, folder + stem] : [packageName, packageName + stem];
      const isExported = !isEntry && this.context.isUsers(symbol) && this.origins.of(symbol);
      // Of the keys `Pet` and `pet`, the name goes to the one that is written like it.
      const rank = isExported ? Rank.exported : isEntry && text !== symbol.name ? Rank.derived : Rank.declared;
      return { choices: [text, ...prefixes.map((it) => it + text)], rank };
    });
  }

  /**
   * The name of a type that is named after where it stands.
   * @param scope Tells apart the ways in which one type may be read.
   * @param isWrittenThere Whether no other place can lead to it. Otherwise one name gathers all of its places.
   * @param store See `TypeName.store`.
   */
  afterPlace(type: ts.Type, hint: Hint, scope: string, isWrittenThere: boolean, store?: string): TypeName {
    const text = isWrittenThere ? spell(hint) : undefined;
    const choices = text === undefined ? [] : [text];
    const rank = text === undefined ? Rank.place : rankOf(hint);
    const name = this.remember(type, `${scope} at ${text} of ${store}`, () => ({
      choices,
      rank,
      family: store ?? '',
      store,
    }));
    if (text === undefined) name.places.push(hint);
    return name;
  }

  /** The same name each time that it is asked for one type or symbol, in one scope. */
  remember(subject: object, scope: string, make: () => Omit<TypeName, 'key' | 'places'>): TypeName {
    const names = this.#known.get(subject) ?? new Map<string, TypeName>();
    const known = names.get(scope);
    if (known) return known;
    const name = { ...make(), key: `#${this.all.length}`, places: [] };
    this.#known.set(subject, names.set(scope, name));
    this.all.push(name);
    return name;
  }

  /** Words that tell a declaration from its namesakes. `file` is empty for a library's. */
  protected whereabouts(symbol: ts.Symbol) {
    const path = symbol.declarations?.[0]?.getSourceFile().fileName ?? '';
    const file = this.context.isUsers(symbol) ? relativePosix(this.context.module.root, path) : '';
    const stem = basename(path).replace(/\..*/, '');
    // `orders/index.ts` goes by its folder.
    const home = /^(index|types?)$/.test(stem) && file.includes('/') ? dirname(file) : undefined;
    return {
      file,
      stem: pascalCase(home === undefined ? stem : basename(home)),
      folder: pascalCase(dirname(home ?? file)),
      packageName: pascalCase(basename(packageFolder(path))),
    };
  }

  /** Which of two aliases of one type names it. */
  protected betterAlias(a: ts.Symbol, b: ts.Symbol): ts.Symbol {
    return byLength(a.name, b.name) > 0 ? b : a;
  }

  /** An entry has the name of its key. A list in one of its fields adds the way there, as in `OrderStatus`. */
  #entryName({ name, declarations: [node] = [] }: ts.Symbol): string {
    let path = pascalCase(name);
    for (let outer = node?.parent; outer; outer = outer.parent) {
      const field = ts.isPropertySignature(outer) ? this.context.symbolAt(outer.name) : undefined;
      if (field && this.schemas.has(field)) return this.nameOf(field).choices[0] + path;
      if (field) path = pascalCase(field.name) + path;
    }
    return pascalCase(name);
  }

  /** `type User = z.infer<typeof user>` leaves no trace of `User` on the type, so aliases are looked up backwards. */
  #indexAliases(): Map<ts.Type, ts.Symbol> {
    const index = new Map<ts.Type, ts.Symbol>();
    for (const { symbol, type, node } of usersAliases(this.context, isComputedAlias))
      if (type.flags & ts.TypeFlags.StructuredType && !this.schemas.entryOf(type, node.type))
        index.set(type, this.betterAlias(index.get(type) ?? symbol, symbol));
    return index;
  }
}

function isAnyValue(checker: ts.TypeChecker, type: ts.Type): boolean {
  return (
    isObjectType(type) && !type.getProperties().length && checker.isTypeAssignableTo(checker.getNumberType(), type)
  );
}

/** `Cache.Options` is `CacheOptions`. The `$1` that a bundler of declarations adds to tell two apart is dropped. */
function fullName(symbol: ts.Symbol): string {
  const name = declaredName(symbol);
  const block = symbol.declarations?.[0]?.parent;
  const holder = block && ts.isModuleBlock(block) ? block.parent : undefined;
  const isNamespace = holder && !(holder.flags & ts.NodeFlags.GlobalAugmentation) && ts.isIdentifier(holder.name);
  const namespace = isNamespace && !name.startsWith(holder.name.text) ? holder.name.text : '';
  return (namespace + name).replace(/(?<=.)\$\d+$/, '');
}
