import { childTypes, type NativeType, storedTypes } from '../../model/native-type.js';
import type { Bindings, BoundSignature } from './bindings.js';

/** The signatures that native code may implement, since a value that has them can be passed to TypeScript. */
export function hostSignatures(bindings: Bindings): BoundSignature[] {
  const signatures: BoundSignature[] = [];
  const seen = new Set<string>();
  const isNew = (key: string) => !seen.has(key) && Boolean(seen.add(key));

  // Arguments travel towards whoever implements a signature, and its result away from them.
  const visitSignature = (signature: BoundSignature, byHost: boolean) => {
    if (byHost) signatures.push(signature);
    for (const { type } of signature.parameters) visit(type, !byHost);
    visit(signature.result, byHost);
  };
  const visit = (type: NativeType, fromHost: boolean): void => {
    if (type.kind === 'function') return visitSignature(bindings.signatureOf(type), fromHost);
    if (type.kind === 'object' && fromHost && isNew(`object ${type.id}`)) {
      const { model, members } = bindings.wrapper(type.id);
      if (model.wrapperInterface) for (const member of members) visitSignature(member, true);
    }
    if (type.kind === 'data' && isNew(`${fromHost} ${type.name}`)) {
      for (const stored of storedTypes(bindings.dataType(type.name))) visit(stored, fromHost);
    }
    for (const child of childTypes(type)) visit(child, fromHost);
  };

  for (const callable of bindings.callables) visitSignature(callable, false);
  return signatures;
}
