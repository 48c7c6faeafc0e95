import { basename, dirname } from 'node:path';
import { ts } from 'ts-morph';
import type { NativeType } from '../../model/native-type.js';
import { pascalCase, upperFirst } from '../../model/words.js';
import { relativePosix } from '../../paths.js';
import { isComputedAlias } from '../../project/computed-alias.js';
import type { Context } from '../context.js';
import type { Origins } from '../types/origins.js';
import { declaredName, typeArgumentsOf, withoutNil } from '../types/type-facts.js';

export interface TypeName {
  readonly text: string;
  /** For when `text` is taken. */
  readonly qualified: string;
  /** Of those that want one name, the lowest rank gets it, and then the first file. */
  readonly rank: number;
  readonly file: string;
}

/** The declaration that gives a type its name. */
export interface Naming {
  readonly symbol: ts.Symbol;
  readonly typeArguments: readonly ts.Type[];
}

export function inventedName(text: string): TypeName {
  return { text, qualified: text, rank: 2, file: '' };
}

/** A type as part of a name: `OrderList`, `PageOfOrder`. */
export function label(type: NativeType): string {
  switch (type.kind) {
    case 'optional':
      return `Optional${label(type.of)}`;
    case 'array':
      return `${label(type.of)}List`;
    case 'set':
      return `${label(type.of)}Set`;
    case 'map':
    case 'record':
      return `${label(type.value)}By${label(type.key)}`;
    case 'data':
      return withArguments(upperFirst(type.name), type.typeArguments);
    case 'parameter':
      return type.name;
    case 'object':
      return type.id;
    default:
      return upperFirst(type.kind);
  }
}

export function withArguments(name: string, typeArguments: readonly NativeType[]): string {
  return typeArguments.length ? `${name}Of${typeArguments.map(label).join('And')}` : name;
}

/** Finds the names that types have in the source. */
export class TypeNames {
  #aliases: Map<ts.Type, ts.Symbol> | undefined;

  constructor(
    private readonly context: Context,
    private readonly origins: Origins,
  ) {}

  /** @param whole The type before `null` and `undefined` were taken from it. */
  naming(type: ts.Type, whole: ts.Type): Naming | undefined {
    const { checker } = this.context;
    const symbol = type.getSymbol();
    if (symbol && symbol.flags & (ts.SymbolFlags.Class | ts.SymbolFlags.Interface | ts.SymbolFlags.Enum)) {
      return { symbol, typeArguments: typeArgumentsOf(checker, type) };
    }
    const declaration = symbol?.valueDeclaration;
    if (declaration && ts.isEnumMember(declaration) && declaration.parent.members.length === 1) {
      return { symbol: this.context.symbolAt(declaration.parent.name) ?? symbol, typeArguments: [] };
    }
    const aliased = [type, whole].find((it) => it.aliasSymbol);
    const alias = aliased?.aliasSymbol && {
      symbol: aliased.aliasSymbol,
      typeArguments: aliased.aliasTypeArguments ?? [],
    };
    if (alias && this.#isUsers(alias.symbol)) return alias;
    const indexed = (this.#aliases ??= this.#indexAliases()).get(type);
    if (indexed) return { symbol: indexed, typeArguments: [] };
    // A library's generic alias, such as `Pick`, says how a type was made rather than what it is.
    return alias?.typeArguments.length ? undefined : alias;
  }

  nameOf(symbol: ts.Symbol, text = declaredName(symbol)): TypeName {
    const path = symbol.declarations?.[0]?.getSourceFile().fileName ?? '';
    const stem = basename(path).replace(/\..*/, '');
    const isUsers = this.#isUsers(symbol);
    const file = isUsers ? relativePosix(this.context.module.root, path) : '';
    const prefix = pascalCase(/^(index|types?)$/.test(stem) && file.includes('/') ? basename(dirname(file)) : stem);
    return { text, qualified: prefix + text, rank: isUsers && this.origins.of(symbol) ? 0 : 1, file };
  }

  #isUsers(symbol: ts.Symbol): boolean {
    return (symbol.declarations ?? []).some((node) => this.context.isUserCode(node));
  }

  /** `type User = z.infer<typeof user>` leaves no trace of `User` on the type, so aliases are looked up backwards. */
  #indexAliases(): Map<ts.Type, ts.Symbol> {
    const { checker, userFiles } = this.context;
    const index = new Map<ts.Type, ts.Symbol>();
    for (const node of userFiles.flatMap((file) => file.statements.filter(isComputedAlias))) {
      const symbol = this.context.symbolAt(node.name);
      const type = symbol && withoutNil(checker, checker.getDeclaredTypeOfSymbol(symbol));
      if (symbol && type && type.flags & ts.TypeFlags.StructuredType && !index.has(type)) index.set(type, symbol);
    }
    return index;
  }
}
