import { ts } from 'ts-morph';
import type { Member, Signature } from '../../model/api.js';
import { nativeSignature } from '../../model/sides.js';
import { isMutable, literalValue } from '../types/type-facts.js';
import type { MemberSite } from './member-site.js';
import type { Reader } from './reader.js';
import { readProperty } from './signatures.js';

/** Whether native code can make each value that the property gives, and TypeScript would take it. */
export function canSet(
  { context: { checker }, native }: Reader,
  property: ts.Symbol,
  signatures: readonly Signature[],
): boolean {
  const result = signatures.map(nativeSignature).find(Boolean)?.result;
  if (result?.kind !== 'value' || result.type.kind === 'void' || !isMutable(property)) return false;
  const [getter, setter] = [ts.isGetAccessor, ts.isSetAccessor].map((is) =>
    property.declarations?.find((it) => is(it)),
  );
  const [given, taken] = [getter, setter].map(
    (it) => it && checker.getSignatureFromDeclaration(it as ts.AccessorDeclaration),
  );
  const isTaken =
    !given || !taken || checker.isTypeAssignableTo(given.getReturnType(), taken.getTypeParameterAtPosition(0));
  const present = result.type.kind === 'optional' ? result.type.of : result.type;
  return (
    isTaken &&
    literalValue(checker, checker.getTypeOfSymbol(property)) === undefined &&
    !native.dataTypes.lacking(present)
  );
}

/** A method that assigns to a property: to one that has no getter, or that wrappers have as a method. */
export function setterMember(
  reader: Reader,
  type: ts.Type,
  callable: MemberSite,
  heading: Pick<Member, 'name' | 'sourceName' | 'static'>,
): Member {
  const signatures = readProperty(reader, type, { ...callable, isArgument: true }).map((signature): Signature => {
    const { type: value } = signature.result;
    return {
      ...signature,
      parameters: [{ kind: 'value', name: 'value', type: value, optional: false, rest: false }],
      result: { kind: 'value', type: { ts: ['void'], native: value.native && { kind: 'void' } } },
    };
  });
  return { kind: 'method', ...heading, optional: false, role: 'setter', signatures };
}
