import { ts } from 'ts-morph';
import { hasObjectFlag, isClassInstance, isObjectType, typeArgumentsOf, unionMembers } from './type-facts.js';

/** Only types that expand without end lead to more uses of generic types, or to more copies of one type. */
const MOST_USES = 1000;
const MOST_COPIES = 50;

/** A type and what it may be a copy of. `within` is the pair that led to it. */
interface Pair {
  readonly copy: ts.Type;
  readonly original: ts.Type;
  readonly within?: Pair;
}

/**
 * Finds what a mapped type has merely copied. A client gives its results as `Readable<Order>`, and the checker has
 * forgotten by then that this is `Order`, field for field.
 */
export class Copies {
  readonly #verdicts = new Map<ts.Type, Map<ts.Type, boolean>>();

  constructor(private readonly checker: ts.TypeChecker) {}

  /** The type that was mapped to make this one, whether or not that changed it. Else the type itself. */
  sourceOf(type: ts.Type): ts.Type {
    // `T & {}` is how a library has editors spell a type out.
    const [only, other] = type.isIntersection() ? type.types.filter((it) => !this.#isEmpty(it)) : [];
    if (only && !other) return this.sourceOf(only);
    if (!isOverAllKeys(type) || this.#isEmpty(type)) return type;
    // The checker notes the source as it resolves the properties, which has just been done.
    const { modifiersType: source } = type as { modifiersType?: ts.Type };
    return source && isObjectType(source) && !isClassInstance(source) ? this.sourceOf(source) : type;
  }

  /** Whether two types hold the same data under the same names, at every depth. */
  isCopy(copy: ts.Type, original: ts.Type): boolean {
    const pairs: Pair[] = [{ copy, original }];
    const seen = new Map<ts.Type, Set<ts.Type>>();
    let uses = 0;
    for (const pair of pairs) {
      const verdict = pair.copy === pair.original || this.#verdicts.get(pair.copy)?.get(pair.original);
      const copies = seen.get(pair.original) ?? new Set();
      if (verdict || copies.has(pair.copy)) continue;
      seen.set(pair.original, copies.add(pair.copy));
      if (this.#isGeneric(pair.original)) uses++;
      const isEndless = uses > MOST_USES || copies.size > MOST_COPIES;
      const parts = verdict === false || isEndless ? undefined : this.#partsOf(pair);
      if (isEndless) for (const it of pairs) this.#note(it, false);
      if (!parts) {
        for (let it: Pair | undefined = pair; it; it = it.within) this.#note(it, false);
        return false;
      }
      for (const [copy, original] of parts) pairs.push({ copy, original, within: pair });
    }
    for (const pair of pairs) this.#note(pair, true);
    return true;
  }

  /** The parts that must be copies in turn. Undefined if the two differ in themselves. */
  #partsOf({ copy, original }: Pair): (readonly [ts.Type, ts.Type])[] | undefined {
    const { checker } = this;
    const zip = (copies: readonly ts.Type[], originals: readonly (ts.Type | undefined)[]) =>
      copies.length === originals.length && originals.every((it) => it !== undefined)
        ? copies.map((it, index) => [it, originals[index] as ts.Type] as const)
        : undefined;

    if (copy.isUnion() || original.isUnion()) {
      const [copies, originals] = [unionMembers(copy), new Set(unionMembers(original))];
      const matches = copies.map((it) => this.#matchAmong(it, originals));
      return new Set(matches).size === originals.size ? zip(copies, matches) : undefined;
    }
    if (!this.#isData(copy) || !this.#isData(original)) return undefined;
    if (checker.isTupleType(copy) && checker.isTupleType(original)) {
      const [a, b] = [copy, original].map((it) => (it as ts.TupleTypeReference).target.elementFlags.join());
      return a === b ? zip(typeArgumentsOf(checker, copy), typeArgumentsOf(checker, original)) : undefined;
    }
    // Many mapped types make a list of a tuple, or an object of a read-only list. The value stays what it was.
    const [item, originalItem] = [copy, original].map((it) => this.#itemOf(it));
    if (item ?? originalItem) return item && !checker.isTupleType(copy) ? zip([item], [originalItem]) : undefined;

    const [fields, originalFields] = [this.#fieldsOf(copy), this.#fieldsOf(original)];
    const isAlike = String([...fields.keys()]) === String([...originalFields.keys()]);
    return isAlike ? zip([...fields.values()], [...originalFields.values()]) : undefined;
  }

  /** The types of an object's properties and index signatures, by name and kind. Those that can hold nothing are left out. */
  #fieldsOf(type: ts.Type): Map<string, ts.Type> {
    const { checker } = this;
    const kinds = ts.SymbolFlags.Optional | ts.SymbolFlags.Method;
    const fields = [
      ...type
        .getProperties()
        .map((it) => [JSON.stringify([it.name, it.flags & kinds]), checker.getTypeOfSymbol(it)] as const),
      ...checker.getIndexInfosOfType(type).map((it) => [`${it.keyType.flags}`, it.type] as const),
    ];
    return new Map(fields.filter(([, { flags }]) => !(flags & (ts.TypeFlags.Never | ts.TypeFlags.Undefined))));
  }

  /** The type of the items of a list or a tuple, or of what was mapped from one. */
  #itemOf(type: ts.Type): ts.Type | undefined {
    const source = this.sourceOf(type);
    return this.checker.isArrayType(source) || this.checker.isTupleType(source) ? type.getNumberIndexType() : undefined;
  }

  /** The member of a union that a member of its copy comes from. */
  #matchAmong(member: ts.Type, originals: ReadonlySet<ts.Type>): ts.Type | undefined {
    const known = [member, this.sourceOf(member)].find((it) => originals.has(it));
    if (known) return known;
    // A list and an empty object have no source of their own.
    const item = this.#itemOf(member);
    if (!item) return [...originals].find((it) => this.#isData(it) && !this.#fieldsOf(it).size);
    const lists = [...originals].filter((it) => this.#itemOf(it));
    return lists.find((it) => this.#itemOf(it) === this.sourceOf(item)) ?? lists[0];
  }

  #isGeneric(type: ts.Type): boolean {
    const isUse = hasObjectFlag(type, ts.ObjectFlags.Instantiated) || typeArgumentsOf(this.checker, type).length > 0;
    return isUse && !this.checker.isArrayLikeType(type);
  }

  #isData(type: ts.Type): boolean {
    return isObjectType(type) && !type.getCallSignatures().length && !type.getConstructSignatures().length;
  }

  #isEmpty(type: ts.Type): boolean {
    return this.#isData(type) && !type.getProperties().length && !this.checker.getIndexInfosOfType(type).length;
  }

  #note({ copy, original }: Pair, verdict: boolean): void {
    this.#verdicts.set(copy, (this.#verdicts.get(copy) ?? new Map<ts.Type, boolean>()).set(original, verdict));
  }
}

/** Whether it is mapped over `keyof T`. `Pick` and `Omit` may copy a type today, but do not follow it as it grows. */
function isOverAllKeys(type: ts.Type): boolean {
  const node = hasObjectFlag(type, ts.ObjectFlags.Mapped) ? type.getSymbol()?.declarations?.[0] : undefined;
  return Boolean(
    node && ts.isMappedTypeNode(node) && node.typeParameter.constraint?.kind === ts.SyntaxKind.TypeOperator,
  );
}
