import type { Api, LaunchOptions, Signature, Wrapper } from './api.js';
import {
  carrierOf,
  childTypes,
  type DataType,
  type NativeSignature,
  type NativeType,
  storedTypes,
} from './native-type.js';
import { allSignatures, nativeSignature, nativeTypesIn, signaturesOf } from './sides.js';

/** The data types that these lead to, without going through a wrapper. */
export function dataWithin(roots: readonly NativeType[], types: ReadonlyMap<string, DataType>): DataType[] {
  const found = new Set<DataType>();
  const pending = [...roots];
  for (const type of pending) {
    const data = type.kind === 'data' ? types.get(type.name) : undefined;
    if (data && !found.has(data)) {
      found.add(data);
      for (const stored of storedTypes(data)) pending.push(stored);
    }
    pending.push(...childTypes(type));
  }
  return [...found];
}

/** The names of the data types, and the ids of the wrappers, to which the annotations with such options lead. */
export function reachedFrom(
  { wrappers, functions, types }: Api,
  isStart: (options: LaunchOptions) => unknown,
): Set<string> {
  const byName = new Map(types.map((it) => [it.name, it]));
  const byId = new Map(wrappers.map((it) => [it.id, it]));
  const names = new Set<string>();
  const reached = new Set(wrappers.filter((it) => it.wrapperClass && isStart(it.wrapperClass)));
  const visit = (roots: readonly NativeType[]) => {
    const data = dataWithin(roots, byName);
    for (const { name } of data) names.add(name);
    const pending = [...roots, ...data.flatMap(storedTypes)];
    for (const type of pending) {
      const wrapper = type.kind === 'object' ? byId.get(type.id) : undefined;
      if (wrapper) reached.add(wrapper);
      pending.push(...childTypes(type));
    }
  };
  visit(nativeTypesIn(functions.flatMap((it) => (isStart(it) ? it.signatures : []))));
  for (const wrapper of reached) visit(nativeTypesIn(signaturesOf(wrapper)));
  for (const { id } of reached) names.add(id);
  return names;
}

/** Which way values travel. Data types go by their names, and wrappers by their ids. */
export interface Traffic {
  /** What native code may hand to TypeScript. */
  readonly given: ReadonlySet<string>;
  readonly received: ReadonlySet<string>;
  /** The names of the errors that native code may hand over as values. */
  readonly givenErrors: ReadonlySet<string>;
  /** The signatures that native code may implement. */
  readonly implemented: readonly NativeSignature[];
}

interface TrafficRules {
  /** Whether native code may hand over an object of its own for this wrapper. */
  readonly canImplement?: (wrapper: Wrapper) => boolean;
  /** Whether setting a property counts, which TypeScript wrappers cannot do. */
  readonly withSetters?: boolean;
}

export function trafficOf(
  api: Api,
  { canImplement = (wrapper) => Boolean(wrapper.wrapperInterface), withSetters = true }: TrafficRules = {},
): Traffic {
  const traffic = { given: new Set<string>(), received: new Set<string>(), implemented: [] as NativeSignature[] };
  const givenErrors = new Set<string>();
  const types = new Map(api.types.map((it) => [it.name, it]));
  const wrappers = new Map(api.wrappers.map((it) => [it.id, it]));
  const pending: [NativeType, isGiven: boolean][] = [];

  // Arguments travel towards whoever implements a signature, and its result away from them.
  const call = (signature: NativeSignature, isImplemented: boolean) => {
    if (isImplemented) traffic.implemented.push(signature);
    for (const it of signature.parameters) if (it.kind === 'value') pending.push([it.type, !isImplemented]);
    pending.push([signature.result.type, isImplemented]);
  };
  const callAll = (signatures: readonly Signature[], isImplemented: boolean) => {
    for (const signature of signatures.flatMap((it) => nativeSignature(it) ?? [])) call(signature, isImplemented);
  };

  callAll(allSignatures(api), false);
  for (const { settable, signatures } of api.wrappers.flatMap(({ members }) => members))
    for (const { result } of settable && withSetters ? signatures : [])
      if (result.type.native) pending.push([result.type.native, true]);
  for (const { type } of api.errors.flatMap(({ fields }) => fields)) pending.push([type, false]);

  for (const [type, isGiven] of pending) {
    if (type.kind === 'function') call(type, isGiven);
    else if (type.kind === 'deferred' || type.kind === 'sequence') call(carrierOf(type), isGiven);
    else for (const child of childTypes(type)) pending.push([child, isGiven]);
    if (isGiven && type.kind === 'error' && type.name) givenErrors.add(type.name);
    const name = type.kind === 'data' ? type.name : type.kind === 'object' ? type.id : undefined;
    const seen = isGiven ? traffic.given : traffic.received;
    if (name === undefined || seen.has(name)) continue;
    seen.add(name);
    const [data, wrapper] = [types.get(name), wrappers.get(name)];
    for (const stored of data ? storedTypes(data) : []) pending.push([stored, isGiven]);
    if (isGiven && wrapper && canImplement(wrapper))
      callAll(
        wrapper.members.flatMap((it) => (it.static || it.store || it.event || it.action ? [] : it.signatures)),
        true,
      );
  }
  return { ...traffic, givenErrors };
}
