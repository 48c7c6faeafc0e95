import { ts } from 'ts-morph';
import { groupBy } from '../../basics/group-by.js';
import type { LiteralCase } from '../../model/native-type.js';
import { camelCase, pascalCase } from '../../model/words.js';
import { primitiveOf } from '../classify/primitives.js';
import { readDoc } from '../docs.js';
import { constantOf, enumMemberOf, literalValue, NIL } from '../types/type-facts.js';

/** Names the object types of one union after what tells them apart. */
export class CaseNames {
  readonly #objects: readonly ts.Type[];
  readonly #tag: string | undefined;
  /** For each set of flags, the properties of all members that have none of them, by name. */
  readonly #properties = new Map<ts.TypeFlags, Map<string, ts.Symbol[]>>();
  readonly #differsInType = new Map<string, boolean>();
  #guesses: Map<ts.Type, string> | undefined;

  /**
   * @param isShape Whether a member is an object type that has no name of its own.
   * @param wordFor A word for the type of a property, if it has one.
   */
  constructor(
    private readonly checker: ts.TypeChecker,
    members: readonly ts.Type[],
    private readonly isShape: (type: ts.Type) => boolean,
    private readonly wordFor: (type: ts.Type) => string | undefined,
  ) {
    this.#objects = members.filter((it) => !primitiveOf(it));
    this.#tag = this.#findTag();
  }

  /** The name that its tag gives a member, if the union has one. */
  tagOf(member: ts.Type): string | undefined {
    const tag = this.#tag;
    const property = tag === undefined || primitiveOf(member) ? undefined : member.getProperty(tag);
    return property && this.#afterConstant(property);
  }

  /** A name after a tag, else after a constant, else after a property that no other member has. */
  plain(member: ts.Type): string | undefined {
    return (
      this.tagOf(member) ??
      member
        .getProperties()
        .map((it) => this.#constant(it))
        .find((it) => typeof it === 'string') ??
      (this.checker.isTupleType(member) ? 'tuple' : this.#ownProperties(member, ts.TypeFlags.Undefined)[0]?.name)
    );
  }

  /** Names for the shapes that have no plain name. Where two would take one name, the earlier member gets it. */
  get guesses(): ReadonlyMap<ts.Type, string> {
    return (this.#guesses ??= this.#nameTheRest());
  }

  /** A property that has a different constant in each of the objects. */
  #findTag(): string | undefined {
    const objects = this.#objects;
    return objects[0]
      ?.getProperties()
      .map(({ name }) => name)
      .find((name) => {
        const values = new Set(objects.map((type) => this.#constant(type.getProperty(name))));
        return values.size === objects.length && !values.has(undefined) && !values.has(null);
      });
  }

  #constant(property: ts.Symbol | undefined) {
    return property && constantOf(this.checker, property);
  }

  #afterConstant(property: ts.Symbol): string | undefined {
    const literal = literalCase(this.checker, this.checker.getTypeOfSymbol(property));
    if (typeof literal?.value === 'boolean') return literal.value ? property.name : `not${pascalCase(property.name)}`;
    return literal && /^[\d-]/.test(literal.name) && typeof literal.value === 'number'
      ? property.name + literal.name
      : literal?.name;
  }

  #without(type: ts.Type, flags: ts.TypeFlags): ts.Symbol[] {
    return type.getProperties().filter((it) => !(this.checker.getTypeOfSymbol(it).flags & flags));
  }

  /** The properties of a member that no other has, leaving aside those of these types. */
  #ownProperties(member: ts.Type, flags: ts.TypeFlags): ts.Symbol[] {
    const all =
      this.#properties.get(flags) ??
      groupBy(
        this.#objects.flatMap((it) => this.#without(it, flags)),
        ({ name }) => name,
      );
    this.#properties.set(flags, all);
    return this.#without(member, flags).filter(({ name }) => all.get(name)?.length === 1);
  }

  /** After a property that is null in the others, else a constant, else the first property that is no case's name. */
  #nameTheRest(): Map<ts.Type, string> {
    const shapes = this.#objects.filter(this.isShape);
    const rest = shapes.filter((it) => this.plain(it) === undefined);
    const taken = new Set(shapes.map((it) => this.plain(it)));
    const names = new Map<ts.Type, string>();
    const offer = (candidates: (member: ts.Type) => (string | undefined)[]) => {
      for (const member of rest.filter((it) => !names.has(it))) {
        const name = candidates(member).find((it) => it !== undefined && !taken.has(it));
        if (name !== undefined) names.set(member, name);
        taken.add(name);
      }
    };
    const present = (member: ts.Type) => this.#without(member, NIL | ts.TypeFlags.Never);
    offer((member) => this.#ownProperties(member, NIL | ts.TypeFlags.Never).map(({ name }) => name));
    offer((member) => present(member).map((it) => this.#afterConstant(it)));
    // `{ value: string } | { value: number }` are `stringValue` and `numberValue`.
    offer((member) => present(member).map((it) => this.#afterType(it)));
    offer((member) => present(member).map(({ name }) => name));
    offer((member) => [
      present(member).length
        ? present(member)
            .map(({ name }) => name)
            .join(' and ')
        : 'empty',
    ]);
    offer(() => ['other']);
    return names;
  }

  #afterType(property: ts.Symbol): string | undefined {
    const { name } = property;
    const wordOf = (it: ts.Symbol | undefined) => it && this.wordFor(this.checker.getTypeOfSymbol(it));
    if (!this.#differsInType.has(name)) {
      const words = this.#objects.map((it) => wordOf(it.getProperty(name)));
      this.#differsInType.set(name, words.every(Boolean) && new Set(words).size === words.length);
    }
    return this.#differsInType.get(name) ? wordOf(property) + pascalCase(name) : undefined;
  }
}

/** What tells the names of some interfaces apart: `Idle` and `Done` for `TaskIdleResult` and `TaskDoneResult`. */
export function namesWithoutCommonWords(types: readonly ts.Type[]): Map<ts.Type, string> {
  const named = types.filter((it) => (it.getSymbol()?.flags ?? 0) & ts.SymbolFlags.Interface);
  const lists = named.map(({ symbol }) => symbol.name.split(/(?=\p{Lu})/u));
  const isOwn = (word: string) => !lists.every((it) => it.includes(word));
  const names = named.map((type, index) => [type, camelCase(lists[index]?.filter(isOwn).join('') ?? '')] as const);
  return new Map(names.filter(([, name]) => name));
}

export function literalCase(checker: ts.TypeChecker, type: ts.Type): LiteralCase | undefined {
  const value = literalValue(checker, type);
  if (value === undefined) return undefined;
  const node = enumMemberOf(type);
  return {
    kind: 'literal',
    name: node ? (ts.getNameOfDeclaration(node) as ts.Identifier).text : String(value),
    value,
    doc: readDoc(node),
  };
}
