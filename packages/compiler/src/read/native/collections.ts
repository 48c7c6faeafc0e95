import { ts } from 'ts-morph';
import { containsType, type NativeType } from '../../model/native-type.js';
import type { Context } from '../context.js';
import { isErrorType, typeArgumentsOf } from '../types/type-facts.js';
import type { NativeTypes } from './native-types.js';
import { inside, NoNativeForm, type Place } from './site.js';

type Read = (types: NativeTypes, place: Place) => NativeType;

/** How to read one of the platform's own types: a date, bytes, an error or a collection. Undefined for any other. */
export function builtIn(context: Context, type: ts.Type): Read | undefined {
  const { checker } = context;
  if (type.isIntersection() && type.getProperties().some(({ flags }) => flags & ts.SymbolFlags.Method)) {
    // A brand on a date or an array.
    return type.types.map((it) => builtIn(context, it)).find(Boolean);
  }
  const is = (...names: string[]) => context.isStandard(type.getSymbol(), ...names);
  const [first, second] = typeArgumentsOf(checker, type);
  if (is('Date')) return () => ({ kind: 'date' });
  if (is('Uint8Array')) return () => ({ kind: 'bytes', as: 'Uint8Array' });
  if (is('ArrayBuffer')) return () => ({ kind: 'bytes', as: 'ArrayBuffer' });
  if (is('Set', 'ReadonlySet') && first)
    return (types, place) => ({ kind: 'set', of: readKey(types, first, item(place, 'Item')) });
  if (is('Map', 'ReadonlyMap') && first && second) return keyed('map', first, second);

  const isFixedTuple =
    checker.isTupleType(type) && !((type as ts.TupleTypeReference).target.combinedFlags & ts.ElementFlags.Variable);
  if (isFixedTuple) return undefined;
  const element = checker.isArrayType(type) ? first : checker.isArrayLikeType(type) && type.getNumberIndexType();
  if (element) return (types, place) => ({ kind: 'array', of: types.read(element, item(place, 'Item')) });
  if (isErrorType(context, type)) return () => ({ kind: 'error' });

  const [index] = checker.getIndexInfosOfType(type);
  const isRecord = index && !type.getProperties().some(({ flags }) => flags & ts.SymbolFlags.Method);
  return isRecord ? keyed('record', index.keyType, index.type) : undefined;
}

function keyed(kind: 'map' | 'record', key: ts.Type, value: ts.Type): Read {
  return (types, place) => ({
    kind,
    key: readKey(types, key, item(place, 'Key')),
    value: types.read(value, item(place, 'Value')),
  });
}

function item(place: Place, suffix: string): Place {
  const { written } = place;
  const element = written && ts.isArrayTypeNode(written) ? written.elementType : undefined;
  return inside(
    place,
    place.hint + suffix,
    '[]',
    element && ts.isParenthesizedTypeNode(element) ? element.type : element,
  );
}

function readKey(types: NativeTypes, type: ts.Type, place: Place): NativeType {
  const key = types.read(type, place);
  if (containsType(key, ({ kind }) => kind === 'object' || kind === 'function')) {
    throw new NoNativeForm(type, place, 'Only data can be a key or a member of a set. Use an id, or an array');
  }
  return key;
}
