import type { Api, Signature } from '../model/api.js';
import { childTypes, type NativeType, storedTypes } from '../model/native-type.js';
import { valueParameters } from '../model/overloads.js';

/** The names of data types and the ids of wrappers, by whether callers hand them over or receive them. */
export interface Usage {
  readonly given: ReadonlySet<string>;
  readonly received: ReadonlySet<string>;
}

export function usageOf(api: Api): Usage {
  const usage = { given: new Set<string>(), received: new Set<string>() };
  const data = new Map(api.types.map((it) => [it.name, it]));
  const wrappers = new Map(api.wrappers.map((it) => [it.id, it]));

  const visit = (type: NativeType | undefined, isGiven: boolean): void => {
    if (!type) return;
    if (type.kind === 'function') {
      for (const parameter of type.parameters) if (parameter.kind === 'value') visit(parameter.type, !isGiven);
      return visit(type.result.type, isGiven);
    }
    for (const child of childTypes(type)) visit(child, isGiven);
    const name = type.kind === 'data' ? type.name : type.kind === 'object' ? type.id : undefined;
    const seen = isGiven ? usage.given : usage.received;
    if (name === undefined || seen.has(name)) return;
    seen.add(name);
    const declared = data.get(name);
    for (const stored of declared ? storedTypes(declared) : []) visit(stored, isGiven);
    // Callers may implement an interface that they hand over, and its members then face the other way.
    const wrapper = wrappers.get(name);
    if (isGiven && wrapper?.wrapperInterface)
      for (const it of wrapper.members.flatMap(({ signatures }) => signatures)) visitSignature(it, true);
  };
  const visitSignature = (signature: Signature, isImplemented: boolean) => {
    for (const { type } of valueParameters(signature)) visit(type.native, !isImplemented);
    visit(signature.result.type.native, isImplemented);
  };

  const members = [...api.wrappers.flatMap((it) => it.members), ...api.functions];
  for (const it of [
    ...members.flatMap(({ signatures }) => signatures),
    ...api.wrappers.flatMap(({ constructors }) => constructors),
  ]) {
    visitSignature(it, false);
  }
  for (const { type } of api.errors.flatMap(({ fields }) => fields)) visit(type, false);
  return usage;
}
