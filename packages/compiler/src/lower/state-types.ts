import { oncePerInput } from '../basics/once.js';
import { childTypes, type NativeType, storedTypes } from '../model/native-type.js';
import type { Bindings } from './bindings.js';

/** The names of the data types that can be part of a state. Only their codecs need to patch a value, and to compare two. */
export const stateTypes = oncePerInput(({ api, callables, dataType }: Bindings): ReadonlySet<string> => {
  const pending = callables.flatMap(({ returns, result }) => (returns === 'state' ? result : []));
  const everywhere = [
    ...callables.flatMap(({ parameters, result }) => [result, ...parameters.map(({ type }) => type)]),
    ...api.types.flatMap(storedTypes),
    ...api.errors.flatMap(({ fields }) => fields.map(({ type }) => type)),
  ];
  for (const type of everywhere) {
    if (type.kind === 'deferred' && type.gives === 'state') pending.push(type.of);
    if (type.kind === 'function' && type.result.kind === 'state') pending.push(type.result.type);
    everywhere.push(...childTypes(type));
  }
  const names = new Set<string>();
  for (const type of pending) {
    if (type.kind === 'data' && !names.has(type.name)) {
      names.add(type.name);
      for (const stored of storedTypes(dataType(type.name))) pending.push(stored);
    }
    if (!crossesByReference(type)) pending.push(...childTypes(type));
  }
  return names;
});

function crossesByReference({ kind }: NativeType): boolean {
  return kind === 'function' || kind === 'deferred' || kind === 'sequence';
}
