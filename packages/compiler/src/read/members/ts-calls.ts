import { ts } from 'ts-morph';
import { Code } from '../../diagnostics/diagnostic.js';
import type { Parameter, Result, Signature } from '../../model/api.js';
import type { ResultKind } from '../../model/calls.js';
import { type TsType, tsType, type TypeParameter } from '../../model/ts-type.js';
import { RUNTIME_PACKAGE } from '../../project/resolver.js';
import { readParameters, type SourceParameter } from '../classify/parameters.js';
import { namesUnresolved } from '../source-problems.js';
import { declaredConstraint } from '../types/instantiate.js';
import { NIL, unionMembers, withoutNil, writtenType } from '../types/type-facts.js';
import { type MemberSite, resultOf } from './member-site.js';
import type { Reader } from './reader.js';

/** One overload as a TypeScript wrapper has it. Its types lack their native forms. */
export type TsCall = Pick<Signature, 'typeParameters' | 'parameters' | 'result' | 'unchecked' | 'losses'>;

/** Spells a type, or derives it from another. Undefined if it can do neither. */
type Spell = (type: ts.Type, written: ts.TypeNode | undefined, derived: TsType | undefined) => TsType | undefined;

const STREAM_ITEM = { specifier: RUNTIME_PACKAGE, exportName: 'StreamItem', name: 'StreamItem' };
export const UNKNOWN: TsType = ['unknown'];

/** @param index Its place among `count` overloads. */
export function readTsCall(
  reader: Reader,
  signature: ts.Signature,
  callable: MemberSite,
  index: number,
  count: number,
): TsCall {
  const spell = speller(reader, callable);
  const access = callable.access && (count > 1 ? overloadOf(callable.access, index, count) : callable.access);
  const isLibrarys = !reader.context.isUserCode(signature.declaration ?? callable.node);
  if (!signature.typeParameters) {
    const call = readWith(reader, signature, callable, spell, access) as TsCall;
    return { ...call, unchecked: (isLibrarys && callable.rules.distrustsLibraries) || undefined };
  }
  // `Parameters` and `ReturnType` lose type parameters, so they serve only if nothing else does.
  const typeParameters = signature.typeParameters.map((it) => readTypeParameter(reader, it, callable));
  const generic =
    typeParameters.every((it) => it !== undefined) && readWith(reader, signature, callable, spell, undefined);
  if (generic) return { ...generic, typeParameters, unchecked: isLibrarys || undefined };

  const what = 'the type parameters';
  const message = `${callable.subject} names a type that wrappers cannot import, so its TypeScript wrapper is not generic. Export the types that it names from the entry point.`;
  reader.context.tsReport.warning(Code.UnnameableType, callable.node, message, what);
  const erased = readWith(reader, signature, callable, (_, __, derived) => derived ?? UNKNOWN, access) as TsCall;
  return { ...erased, unchecked: true, losses: [{ side: 'ts', what }] };
}

export function readTsProperty(reader: Reader, type: ts.Type, callable: MemberSite): TsCall {
  const spell = speller(reader, callable);
  const result = readResult(
    reader,
    type,
    writtenType(callable.node),
    callable.access ?? UNKNOWN,
    callable,
    spell,
  ) as Result;
  return { typeParameters: [], parameters: [], result };
}

/** No TypeScript wrapper has a constructor, so a type that cannot be named does no harm. */
export function readTsConstructor(reader: Reader, signature: ts.Signature, callable: MemberSite): TsCall {
  const spell = speller(reader, callable);
  const parameters = readParameterList(reader, signature, 'value', (...it) => spell(...it) ?? UNKNOWN, undefined) ?? [];
  return { typeParameters: [], parameters, result: { kind: 'value', type: { ts: callable.self ?? UNKNOWN } } };
}

/** Spells a type parameter. Gives undefined if wrappers cannot import its constraint or its default. */
export function readTypeParameter(
  reader: Reader,
  parameter: ts.TypeParameter,
  callable: MemberSite,
): TypeParameter | undefined {
  const spell = speller(reader, callable);
  const node = parameter.symbol.declarations?.find(ts.isTypeParameterDeclaration);
  // In a method that is inherited from a generic class, the written constraint lacks the type arguments.
  const bound =
    node?.constraint &&
    ((parameter as { target?: unknown }).target
      ? declaredConstraint(parameter)
      : reader.context.checker.getTypeFromTypeNode(node.constraint));
  const fallback = parameter.getDefault();
  const constraint = bound && spell(bound, node?.constraint, undefined);
  const defaultType = fallback && spell(fallback, node?.default, undefined);
  if ((bound && !constraint) || (fallback && !defaultType)) return undefined;
  const isConst = node?.modifiers?.some(({ kind }) => kind === ts.SyntaxKind.ConstKeyword);
  return { name: parameter.symbol.name, const: isConst || undefined, constraint, default: defaultType };
}

export function speller({ context, unresolved, typeText }: Reader, { node, self }: MemberSite): Spell {
  return (type, written, derived) => {
    // What a library fails to resolve is not the user's to mend.
    if (context.isUserCode(node)) unresolved.check(type, node);
    else if (namesUnresolved(context.checker, type)) return derived;
    return typeText.of(type, written, self) ?? derived;
  };
}

/** One overload, as a type of its own. The checker pairs signatures from the last one backwards. */
function overloadOf(access: TsType, index: number, count: number): TsType {
  const later = '; (...args: never): unknown'.repeat(count - index - 1);
  return later
    ? tsType`(${access} extends { (...args: infer A): infer R${later} } ? (...args: A) => R : never)`
    : access;
}

function readWith(
  reader: Reader,
  signature: ts.Signature,
  callable: MemberSite,
  spell: Spell,
  access: TsType | undefined,
): TsCall | undefined {
  const returned = access && tsType`${{ global: 'ReturnType' }}<${access}>`;
  const result = readResult(
    reader,
    signature.getReturnType(),
    writtenType(signature.declaration),
    returned,
    callable,
    spell,
  );
  const parameters = result && readParameterList(reader, signature, result.kind, spell, access);
  return parameters && { typeParameters: [], parameters, result };
}

function readParameterList(
  reader: Reader,
  signature: ts.Signature,
  gives: ResultKind,
  spell: Spell,
  access: TsType | undefined,
): Parameter[] | undefined {
  const list = readParameters(reader.context, signature, gives !== 'value').map((parameter, index) => {
    if (parameter.kind !== 'value') return parameter;
    const { kind, name, optional, rest, takesSignal } = parameter;
    const derived = access && tsType`${{ global: 'Parameters' }}<${access}>[${String(index)}]${rest ? '[]' : ''}`;
    const text = spellParameter(reader.context.checker, parameter, derived, spell);
    return text && { kind, name, type: { ts: text }, optional, rest, takesSignal };
  });
  return list.every((it) => it !== undefined) ? list : undefined;
}

function spellParameter(
  checker: ts.TypeChecker,
  parameter: SourceParameter,
  derived: TsType | undefined,
  spell: Spell,
): TsType | undefined {
  const node = parameter.declaration?.type;
  // Without the `undefined` that a question mark adds.
  const written = parameter.optional && node && checker.getTypeFromTypeNode(node);
  const type =
    written && checker.getNullableType(written, ts.TypeFlags.Undefined) === parameter.type ? written : parameter.type;
  if (!parameter.takesSignal) return spell(type, node, derived);
  const options = spell(withoutNil(checker, type), node, derived && tsType`${{ global: 'NonNullable' }}<${derived}>`);
  const nils = unionMembers(type)
    .filter(({ flags }) => flags & NIL)
    .map((nil) => ` | ${checker.typeToString(nil)}`);
  return options && tsType`${{ global: 'Omit' }}<${options}, 'signal'>${nils}`;
}

function readResult(
  { context }: Reader,
  type: ts.Type,
  written: ts.TypeNode | undefined,
  whole: TsType | undefined,
  callable: MemberSite,
  spell: Spell,
): Result | undefined {
  const { kind, type: inner, stream } = resultOf(context, type, callable);
  const isStream = kind === 'stream' || kind === 'state';
  let derived = whole;
  if (whole && kind !== 'value') derived = tsType`${isStream ? STREAM_ITEM : { global: 'Awaited' }}<${whole}>`;
  if (derived && callable.optional && !isStream) derived = tsType`${derived} | undefined`;
  const text = spell(inner, written, derived);
  const isPending = kind === 'promise' && unionMembers(inner).some(({ flags }) => flags & ts.TypeFlags.Conditional);
  return text && { kind, type: { ts: text }, stream, asserted: isPending || undefined };
}
