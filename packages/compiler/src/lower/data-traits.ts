import { groupBy } from '../basics/group-by.js';
import {
  childTypes,
  containsType,
  type DataType,
  type NativeType,
  nullableNames,
  storedTypes,
} from '../model/native-type.js';
import { dataWithin } from '../model/reach.js';
import type { Bindings } from './bindings.js';

/** What `JSON.stringify` writes in a form that can be read back. It empties a `Set` and a `Map`, and refuses a `bigint`. */
const IN_JSON = 'string boolean number int date url json parameter optional array'.split(' ');

const EXACTLY_COMPARED = 'string boolean number int bigint date optional array'.split(' ');

const NEVER_COMPARED = ['void', 'function', 'sequence', 'deferred'];

/**
 * Whether values of the type can be hashed, and so be in a set or key a dictionary. Every data type can, if need be by
 * reflection, so this does not look into fields.
 */
export function isHashable(bindings: Bindings, type: NativeType, parametersAre = false): boolean {
  return !containsType(type, (it) => {
    if (it.kind === 'parameter') return !parametersAre;
    if (it.kind === 'object') return bindings.wrapper(it.id).model.wrapperInterface !== undefined;
    return 'key' in it ? !isHashable(bindings, it.key) : NEVER_COMPARED.includes(it.kind);
  });
}

/** Tells whether a type can be written as the JSON that TypeScript would write, and read back. */
export function codableTest(bindings: Bindings): (type: NativeType) => boolean {
  const lacksField = (type: DataType) =>
    (type.kind === 'struct' ? [type] : type.cases).some((it) => 'lacks' in it && it.lacks);
  return throughout(bindings, (type) => {
    if (type.kind === 'data') return !lacksField(bindings.dataType(type.name));
    return type.kind === 'record' ? isHashable(bindings, type.key) : IN_JSON.includes(type.kind);
  });
}

/** Tells whether Java's serialization takes a type. It refuses `Unit` and `ULong`. A type parameter counts as data. */
export function serializableTest(bindings: Bindings): (type: NativeType) => boolean {
  return throughout(bindings, (type) =>
    type.kind === 'numbers'
      ? type.as !== 'BigUint64Array'
      : type.kind !== 'object' && !NEVER_COMPARED.includes(type.kind),
  );
}

/** Tells whether a type holds nothing that Kotlin's `equals` overlooks: an order, nulls, a function or a URL's spelling. */
export function exactEqualsTest(bindings: Bindings): (type: NativeType) => boolean {
  const isExact = (type: DataType) =>
    type.kind === 'enum'
      ? type.open !== 'json'
      : (type.kind === 'struct' ? [type] : type.cases).every((it) => !('fields' in it && nullableNames(it).length));
  return throughout(bindings, (type) =>
    type.kind === 'data' ? isExact(bindings.dataType(type.name)) : EXACTLY_COMPARED.includes(type.kind),
  );
}

/** The types of the fields that hold functions within the state of a store. Those do not make two states unequal. */
export function actionTypes({ api, callables }: Bindings): Set<NativeType> {
  const states = callables.flatMap(({ role, result }) => (role === 'state' ? result : []));
  const within = dataWithin(states, new Map(api.types.map((it) => [it.name, it])));
  return new Set(within.flatMap(storedTypes).filter((it) => containsType(it, ({ kind }) => kind === 'function')));
}

/** Makes a test of whether a type passes, together with all that it stores at any depth. */
function throughout({ api }: Bindings, passes: (type: NativeType) => boolean): (type: NativeType) => boolean {
  const partsOf = (type: NativeType): NativeType[] => [type, ...childTypes(type).flatMap(partsOf)];
  const usesIn = (holder: string, stored: readonly NativeType[]) =>
    stored.flatMap(partsOf).map((part) => ({ holder, part }));
  const keyOf = (type: NativeType) => ('name' in type ? `${type.kind} ${type.name}` : '');
  const uses = [
    ...api.types.flatMap((it) => usesIn(`data ${it.name}`, storedTypes(it))),
    ...api.errors.flatMap((it) => it.fields.flatMap(({ type }) => usesIn(`error ${it.name}`, [type]))),
  ];
  const usesOf = groupBy(uses, ({ part }) => keyOf(part));
  const failed = new Set(uses.flatMap(({ holder, part }) => (passes(part) ? [] : holder)));
  // The loop also visits the keys that it adds.
  for (const key of failed) for (const { holder } of usesOf.get(key) ?? []) failed.add(holder);
  return (type) => !containsType(type, (it) => !passes(it) || failed.has(keyOf(it)));
}
