import { ts } from 'ts-morph';
import { typeArgumentsOf } from './type-facts.js';

// The checker has no public call that applies type arguments, so it is handed a symbol like those that it instantiates
// itself. ts-morph fixes the version of TypeScript, and tests of inherited generics cover this.
interface Internals {
  createSymbol(flags: ts.SymbolFlags, name: string, checkFlags?: number): ts.Symbol & { links: object };
}

const INSTANTIATED = 1;
const ARRAY_MAPPER = 1;

/** Puts the type arguments of `owner` into a type of its declaration: in `Mid<Item>`, `Store<T[]>` is `Store<Item[]>`. */
export function instantiate(checker: ts.TypeChecker, written: ts.Type, owner: ts.Type): ts.Type {
  const holder = (checker as unknown as Internals).createSymbol(ts.SymbolFlags.Property, 'written');
  Object.assign(holder.links, { type: written });
  return checker.getTypeOfSymbol(instantiateSymbol(checker, holder, owner));
}

export function instantiateSymbol(checker: ts.TypeChecker, target: ts.Symbol, owner: ts.Type): ts.Symbol {
  const targets = typeArgumentsOf(checker, owner);
  if (!targets.length) return target;
  const sources = (owner as ts.TypeReference).target.typeParameters;
  const symbol = (checker as unknown as Internals).createSymbol(target.flags, target.name, INSTANTIATED);
  Object.assign(symbol.links, { target, mapper: { kind: ARRAY_MAPPER, sources, targets } });
  return Object.assign(symbol, { declarations: target.declarations, valueDeclaration: target.valueDeclaration });
}
