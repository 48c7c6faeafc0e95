import type { Api, Signature, Wrapper } from './api.js';
import type { Side } from './loss.js';
import { childTypes, type NativeSignature, type NativeType } from './native-type.js';

/** Only TypeScript has a generic wrapper, and only native code its specialisations and what is merely reached. */
export function isOn(side: Side, { only, origin, specialises, typeParameters }: Wrapper): boolean {
  if (only) return only === side;
  return side === 'ts' ? origin !== undefined && !specialises : !typeParameters.length;
}

export function hasSignature(side: Side, signature: Signature): boolean {
  return side === 'ts' ? signature.only !== 'native' : nativeSignature(signature) !== undefined;
}

/** Undefined if native code cannot call it, which the reader has reported. */
export function nativeSignature({ only, parameters: all, result }: Signature): NativeSignature | undefined {
  const parameters: NativeSignature['parameters'][number][] = [];
  for (const parameter of all) {
    if (parameter.kind !== 'value') parameters.push(parameter);
    else if (parameter.type.native) parameters.push({ ...parameter, type: parameter.type.native });
    else if (parameter.optional || parameter.rest) parameters.push({ kind: 'leftOut', name: parameter.name });
    else return undefined;
  }
  const type = result.type.native;
  return type && only !== 'ts' ? { parameters, result: { ...result, type } } : undefined;
}

export function signaturesOf({ constructors, members }: Wrapper): Signature[] {
  return [...constructors, ...members.flatMap(({ signatures }) => signatures)];
}

export function allSignatures({ wrappers, functions }: Pick<Api, 'wrappers' | 'functions'>): Signature[] {
  return [...wrappers.flatMap(signaturesOf), ...functions.flatMap(({ signatures }) => signatures)];
}

/** The types of the parameters and results that native code has. */
export function nativeTypesIn(signatures: readonly Signature[]): NativeType[] {
  return signatures.flatMap((signature) => {
    const native = nativeSignature(signature);
    return native ? childTypes({ kind: 'function', ...native }) : [];
  });
}
