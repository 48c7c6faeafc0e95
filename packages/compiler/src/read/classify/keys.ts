import { ts } from 'ts-morph';
import { compareText } from '../../model/words.js';
import type { Context } from '../context.js';
import { eraseSignature } from '../types/erasure.js';
import { declaredConstraint, instantiate } from '../types/instantiate.js';
import { hasObjectFlag, isObjectType, typeArgumentsOf, unionMembers, withoutNil } from '../types/type-facts.js';

// A key is an argument whose literal type chooses other types of its signature, as `event` does in
// `track<E extends keyof Events>(event: E, props: Events[E])`.

/** A signature with more keys stays generic. docs/types.md states this limit. */
export const MOST_KEYS = 1000;
/** Ends the search through a type that expands without end. */
const MOST_VISITED = 500;

export type KeyType = ts.StringLiteralType | ts.NumberLiteralType;

/** One value of a key. */
export interface Key {
  readonly type: KeyType;
  /** The index of the parameter that takes it. */
  readonly at: number;
  /** The type that lists the keys, such as `Events`, and its property for this one. */
  readonly entry: { readonly map: ts.Type; readonly property: ts.Symbol } | undefined;
}

/** A signature for one value of each of its keys. It has no type parameters left. */
export interface KeyedCall {
  readonly keys: readonly Key[];
  readonly signature: ts.Signature;
  /** The types in it that no type parameter has a part in. */
  readonly shared: ReadonlySet<ts.Type>;
}

type Given = ReadonlyMap<ts.Type, ts.Type>;

/**
 * The calls for which a signature stands, in the order in which their keys are declared. Undefined if it has no key.
 * @param needsChoice If false, a key counts even if it chooses no type.
 */
export function keyedCalls(
  context: Context,
  signature: ts.Signature,
  needsChoice = true,
): KeyedCall[] | 'tooMany' | undefined {
  const calls: Omit<KeyedCall, 'shared'>[] = [];
  const expand = (given: Given, keys: readonly Key[]): boolean => {
    const found = nextKey(context, signature, given, needsChoice || given.size > 0);
    if (!found) {
      if (keys.length) calls.push({ keys, signature: eraseSignature(context.checker, signature, given) });
      return keys.length > 0;
    }
    for (const key of found.values)
      if (calls.length <= MOST_KEYS) expand(new Map([...given, [found.parameter, key.type]]), [...keys, key]);
    return true;
  };
  if (!signature.typeParameters || !expand(new Map(), [])) return undefined;
  if (calls.length > MOST_KEYS) return 'tooMany';
  const shared = sharedTypes(context, signature);
  return calls.map((it) => ({ ...it, shared }));
}

function sharedTypes(context: Context, signature: ts.Signature): Set<ts.Type> {
  const { checker } = context;
  const types = [...signature.parameters.map((it) => checker.getTypeOfSymbol(it)), signature.getReturnType()];
  const { fixed } = search(context, types, signature.typeParameters ?? []);
  const shared = new Set(fixed);
  // The type of a result or of an optional parameter is read without the promise or the `undefined` around it.
  for (const type of shared)
    if (shared.size < MOST_VISITED)
      for (const it of [withoutNil(checker, type), ...typeArgumentsOf(checker, type)]) shared.add(it);
  return shared;
}

/** The first type parameter, apart from those that are given, that is a key. */
function nextKey(context: Context, signature: ts.Signature, given: Given, needsChoice: boolean) {
  const { checker } = context;
  const apply = (type: ts.Type, mapping = given) =>
    instantiate(checker, type, { sources: [...mapping.keys()], targets: [...mapping.values()] });
  const open = (signature.typeParameters ?? []).filter((it) => !given.has(it));
  const parameters = signature.parameters.map((it) => apply(checker.getTypeOfSymbol(it)));
  for (const parameter of open) {
    const bound = declaredConstraint(parameter);
    const literals = bound && literalsOf(checker, parameter, apply(bound));
    if (!literals) continue;

    const typeFor = (index: number, key: ts.Type) => apply(parameters[index] as ts.Type, new Map([[parameter, key]]));
    const isKeyAt = (index: number) =>
      literals.some((it) => typeFor(index, it) === it) &&
      literals.every((it) => typeFor(index, it) === it || typeFor(index, it).flags & ts.TypeFlags.Never);
    const required = signature.parameters.flatMap((it, index) => (isRequired(it) ? index : []));
    const at =
      required.find((index) => parameters[index] === parameter) ??
      required.find((index) => mentions(checker, parameters[index] as ts.Type, [parameter]) && isKeyAt(index));
    if (at === undefined) continue;

    const constraints = open.flatMap((it) => (it === parameter ? [] : (declaredConstraint(it) ?? [])));
    const others = [
      ...parameters.toSpliced(at, 1),
      ...[signature.getReturnType(), ...constraints].map((it) => apply(it)),
    ];
    const { chooses, fixed } = search(
      context,
      others.filter((it) => mentions(checker, it, [parameter])),
      [parameter],
    );
    if (needsChoice && !chooses) continue;

    // The checker remembers of `keyof Events` what it was made from.
    const listed = (apply(bound) as { origin?: Partial<ts.IndexType> }).origin?.type;
    const map = [...fixed, ...(listed ? [listed] : [])].find(
      (type) => isObjectType(type) && literals.every(({ value }) => type.getProperty(String(value))),
    );
    const taken = literals.filter((it) => typeFor(at, it) === it);
    return { parameter, values: inDeclaredOrder(taken, map).map((it) => ({ ...it, at })) };
  }
  return undefined;
}

/** The texts and numbers that a constraint admits. Undefined unless it admits nothing else. */
function literalsOf(checker: ts.TypeChecker, parameter: ts.Type, bound: ts.Type): KeyType[] | undefined {
  if (bound.flags & ts.TypeFlags.Never) {
    // The map of a generic class that is used without type arguments only seems to be empty.
    const node = parameter.symbol.declarations?.find(ts.isTypeParameterDeclaration)?.constraint;
    return node && checker.getTypeFromTypeNode(node).flags & ts.TypeFlags.Never ? [] : undefined;
  }
  const members = unionMembers(bound);
  return members.every((it) => it.isStringLiteral() || it.isNumberLiteral()) ? [...members] : undefined;
}

function isRequired({ valueDeclaration: node }: ts.Symbol): boolean {
  return !node || !ts.isParameter(node) || !(node.dotDotDotToken ?? node.questionToken ?? node.initializer);
}

/** The checker's own order depends on what it has met before. */
function inDeclaredOrder(literals: readonly KeyType[], map: ts.Type | undefined): Omit<Key, 'at'>[] {
  const keys = literals.map((type) => {
    const property = map?.getProperty(String(type.value));
    const node = property?.declarations?.[0] ?? type.getSymbol()?.valueDeclaration;
    return { type, entry: map && property && { map, property }, position: node?.pos ?? 0 };
  });
  return keys.sort((a, b) => a.position - b.position || compareText(String(a.type.value), String(b.type.value)));
}

function mentions(checker: ts.TypeChecker, type: ts.Type, sources: readonly ts.Type[]): boolean {
  return instantiate(checker, type, { sources, targets: sources.map(() => checker.getStringType()) }) !== type;
}

/**
 * Whether the type parameters choose any of these types, as in `Events[E]`, rather than merely stand in them, as in
 * `E[]`. `fixed` has the parts that do not depend on them, nearest first.
 */
function search(context: Context, types: readonly ts.Type[], parameters: readonly ts.Type[]) {
  const { checker } = context;
  const queue = new Set(types);
  const fixed: ts.Type[] = [];
  let chooses = false;
  for (const type of queue) {
    if (!mentions(checker, type, parameters)) fixed.push(type);
    else {
      const isComputed = type.flags & (ts.TypeFlags.IndexedAccess | ts.TypeFlags.Conditional);
      chooses ||= Boolean(isComputed) || hasObjectFlag(type, ts.ObjectFlags.Mapped);
      if (queue.size < MOST_VISITED) for (const part of partsOf(context, type)) queue.add(part);
    }
  }
  return { chooses, fixed };
}

function partsOf(context: Context, type: ts.Type): readonly ts.Type[] {
  const { checker } = context;
  if (type.isUnionOrIntersection()) return type.types;
  const { objectType, checkType, extendsType, baseType } = type as Partial<
    Record<'objectType' | 'checkType' | 'extendsType' | 'baseType', ts.Type>
  >;
  const written = [objectType, checkType, extendsType, baseType].filter((it) => it !== undefined);
  const given = [...written, ...(type.aliasTypeArguments ?? []), ...typeArgumentsOf(checker, type)];
  // The members of `Promise<E>`, or of a library's `Observable<E>`, say nothing about the key.
  const node = hasObjectFlag(type, ts.ObjectFlags.Reference) ? type.getSymbol()?.declarations?.[0] : undefined;
  const hasOwnMembers = hasObjectFlag(type, ts.ObjectFlags.Anonymous) || (node && context.isUserCode(node));
  if (!hasOwnMembers) return given;
  const signatures = type.getCallSignatures();
  const symbols = [...type.getProperties(), ...signatures.flatMap((it) => it.parameters)];
  return [...given, ...symbols.map((it) => checker.getTypeOfSymbol(it)), ...signatures.map((it) => it.getReturnType())];
}
