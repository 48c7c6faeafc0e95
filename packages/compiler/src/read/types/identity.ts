import { ts } from 'ts-morph';
import { hasObjectFlag, typeArgumentsOf } from './type-facts.js';

const DEEPEST = 4;
const VAGUE = ts.TypeFlags.Any | ts.TypeFlags.Unknown | ts.TypeFlags.NonPrimitive | ts.TypeFlags.Instantiable;

/**
 * Gives types keys that are equal where native code could not tell them apart. The checker makes a new type each time
 * that it works one out, and a builder's methods would otherwise lead to new ones for ever.
 */
export class Identities {
  readonly #numbers = new Map<object, number>();

  constructor(private readonly checker: ts.TypeChecker) {}

  of(type: ts.Type, depth = 0): string {
    const { checker } = this;
    const list = (types: readonly ts.Type[]) => types.map((it) => this.of(it, depth + 1));
    if (type.flags & ts.TypeFlags.StringLike && !type.isStringLiteral() && !type.isUnion()) return 'string';
    if (type.flags & VAGUE) return '?';
    if (depth > DEEPEST) return this.#number(type);
    if (type.isUnionOrIntersection()) {
      const members = [...new Set(list(type.types))].sort();
      return members.length === 1 ? members.join() : `(${members.join(type.isUnion() ? '|' : '&')})`;
    }
    if (!(type.flags & ts.TypeFlags.Object)) return this.#number(type);
    if (hasObjectFlag(type, ts.ObjectFlags.Reference))
      return `${this.#number((type as ts.TypeReference).target)}<${list(typeArgumentsOf(checker, type))}>`;
    if (!depth && type.aliasSymbol && type.aliasTypeArguments)
      return `${this.#number(type.aliasSymbol)}<${list(type.aliasTypeArguments)}>`;
    // An object literal has a type for each step of its inference.
    if (!hasObjectFlag(type, ts.ObjectFlags.Instantiated | ts.ObjectFlags.Mapped) && type.getSymbol())
      return type.getProperties().length ||
        !depth ||
        type.getCallSignatures().length ||
        checker.getIndexInfosOfType(type).length
        ? `${type.isClassOrInterface() ? '' : 'typeof '}${this.#number(type.symbol)}`
        : '?';
    if (!depth || type.getCallSignatures().length) return this.#number(type);
    const properties = type
      .getProperties()
      .map((it) => `${it.name}:${this.of(checker.getTypeOfSymbol(it), depth + 1)}`);
    return `{${[...properties, ...list(checker.getIndexInfosOfType(type).map((it) => it.type))]}}`;
  }

  #number(thing: object): string {
    if (!this.#numbers.has(thing)) this.#numbers.set(thing, this.#numbers.size);
    return String(this.#numbers.get(thing));
  }
}
