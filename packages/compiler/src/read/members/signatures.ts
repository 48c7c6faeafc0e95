import { ts } from 'ts-morph';
import { Code } from '../../diagnostics/diagnostic.js';
import type { Parameter, Result, Signature } from '../../model/api.js';
import type { ResultKind } from '../../model/calls.js';
import type { Doc } from '../../model/doc.js';
import { carriesSignal, overloadsByArgumentCount } from '../../model/overloads.js';
import { type TsType, tsType, type TypeParameter } from '../../model/ts-type.js';
import { pascalCase } from '../../model/words.js';
import { RUNTIME_PACKAGE } from '../../project/resolver.js';
import { readDoc } from '../docs.js';
import type { Site } from '../native/site.js';
import type { Reader } from '../parts.js';
import { NIL, unionMembers, withoutNil, writtenType } from '../types/type-facts.js';
import { readParameters, type SourceParameter } from './parameters.js';
import { classifyResult } from './result-kinds.js';

/** A method, property, function or constructor, as far as reading its signatures needs to know it. */
export interface Callable extends Site {
  /** What `this` stands for. */
  readonly self?: TsType;
  /** Its own type, from which a type that cannot be named is derived. */
  readonly access?: TsType;
  /** The original may lack it, and then the result is `undefined`. */
  readonly optional?: boolean;
  /** A wrapper interface promises a `SuspendWrapper`, whatever this returns. */
  readonly alwaysAsync?: boolean;
  /** Declarations whose doc comment serves where a signature has none. */
  readonly documentedBy?: readonly ts.Node[];
}

const STREAM_ITEM = { specifier: RUNTIME_PACKAGE, exportName: 'StreamItem', name: 'StreamItem' };
const UNKNOWN: TsType = ['unknown'];

export function readOverloads(reader: Reader, overloads: readonly ts.Signature[], callable: Callable): Signature[] {
  const shown = overloads.filter(
    ({ declaration }) => overloads.length === 1 || !declaration || !reader.annotations.isIgnored(declaration),
  );
  // `Parameters` and `ReturnType` see only the last overload, and lose type parameters.
  const access = overloads.length === 1 && !overloads[0]?.typeParameters ? callable.access : undefined;
  const signatures = shown.map((signature) => readSignature(reader, signature, { ...callable, access }));
  const conflict = overloadConflict(signatures);
  if (conflict) {
    const message = `The overloads of ${callable.subject} ${conflict}. Give them different names, or mark one @NativeIgnore.`;
    reader.context.report.error(Code.ConflictingOverloads, callable.node, message);
  }
  return signatures;
}

export function readProperty(reader: Reader, type: ts.Type, callable: Callable): Signature {
  const result = readResult(reader, type, writtenType(callable.node), callable.access, callable);
  return { typeParameters: [], parameters: [], result, ...documentation(reader, callable.node, callable) };
}

/** Only native targets call constructors, so a parameter type that TypeScript wrappers could not name does no harm. */
export function readConstructor(
  reader: Reader,
  signature: ts.Signature,
  result: Result,
  callable: Callable,
): Signature {
  const parameters = readParameterList(reader, signature, 'value', callable, () => UNKNOWN);
  return { typeParameters: [], parameters, result, ...documentation(reader, signature.declaration, callable) };
}

function readSignature(reader: Reader, signature: ts.Signature, callable: Callable): Signature {
  const { access } = callable;
  const returned = access && tsType`${{ global: 'ReturnType' }}<${access}>`;
  const site = { ...callable, hint: `${callable.hint}Result` };
  const result = readResult(reader, signature.getReturnType(), writtenType(signature.declaration), returned, site);
  const derive = (index: number, rest: boolean) => {
    const all = access && tsType`${{ global: 'Parameters' }}<${access}>`;
    return all && (rest ? tsType`${all}[${String(index)}][]` : tsType`${all}[${String(index)}]`);
  };
  return {
    typeParameters: readTypeParameters(reader, signature.typeParameters, callable),
    parameters: readParameterList(reader, signature, result.kind, callable, derive),
    result,
    ...documentation(reader, signature.declaration, callable),
  };
}

function readParameterList(
  reader: Reader,
  signature: ts.Signature,
  resultKind: ResultKind,
  callable: Callable,
  derive: (index: number, rest: boolean) => TsType | undefined,
): Parameter[] {
  return readParameters(reader.context, signature, resultKind !== 'value').map((parameter, index) => {
    if (parameter.kind !== 'value') return parameter;
    const { kind, name, optional, rest, takesSignal, declaration } = parameter;
    const node = declaration && reader.context.isUserCode(declaration) ? declaration : callable.node;
    const site = {
      ...callable,
      node,
      subject: `the parameter ${name} of ${callable.subject}`,
      hint: callable.hint + pascalCase(name),
    };
    const text = spellParameter(reader, parameter, derive(index, rest), site);
    const { type: native, defaultValue } = reader.native.parameter(parameter, site) ?? {};
    return { kind, name, type: { ts: text, native }, optional, rest, defaultValue, takesSignal };
  });
}

function spellParameter(
  reader: Reader,
  parameter: SourceParameter,
  derived: TsType | undefined,
  site: Callable,
): TsType {
  const { checker } = reader.context;
  const node = parameter.declaration?.type;
  // Without the `undefined` that a question mark adds.
  const written = parameter.optional && node && checker.getTypeFromTypeNode(node);
  const type =
    written && checker.getNullableType(written, ts.TypeFlags.Undefined) === parameter.type ? written : parameter.type;
  if (!parameter.takesSignal) return spell(reader, type, node, derived, site);
  const options = spell(
    reader,
    withoutNil(checker, type),
    node,
    derived && tsType`${{ global: 'NonNullable' }}<${derived}>`,
    site,
  );
  const nils = unionMembers(type)
    .filter(({ flags }) => flags & NIL)
    .map((nil) => ` | ${checker.typeToString(nil)}`);
  return tsType`${{ global: 'Omit' }}<${options}, 'signal'>${nils}`;
}

function readResult(
  reader: Reader,
  type: ts.Type,
  written: ts.TypeNode | undefined,
  whole: TsType | undefined,
  callable: Callable,
): Result {
  const { checker, report } = reader.context;
  const classified = classifyResult(reader.context, type);
  let kind: ResultKind = classified.kind === 'value' && callable.alwaysAsync ? 'promise' : classified.kind;
  if (kind === 'state' && callable.optional) kind = 'stream';
  if (!classified.type) {
    const message = `${callable.subject} gives a stream only in some cases, or streams of unrelated items. Give it one stream type, or mark it @NativeIgnore.`;
    report.error(Code.UnsupportedMember, callable.node, message);
    return { kind, type: { ts: UNKNOWN } };
  }
  const isStream = kind === 'stream' || kind === 'state';
  const inner =
    callable.optional && !isStream ? checker.getNullableType(classified.type, ts.TypeFlags.Undefined) : classified.type;
  let derived = whole;
  if (whole && kind !== 'value') derived = tsType`${isStream ? STREAM_ITEM : { global: 'Awaited' }}<${whole}>`;
  if (derived && inner !== classified.type) derived = tsType`${derived} | undefined`;
  return {
    kind,
    type: {
      ts: spell(reader, inner, written, derived, callable),
      native: reader.native.result(inner, { ...callable, written }),
    },
    stream: classified.stream,
  };
}

export function readTypeParameters(
  reader: Reader,
  list: readonly ts.TypeParameter[] | undefined,
  callable: Callable,
): TypeParameter[] {
  const { checker } = reader.context;
  return (list ?? []).map((parameter) => {
    const node = parameter.symbol.declarations?.find(ts.isTypeParameterDeclaration);
    // In a method that is inherited from a generic class, the written constraint lacks the type arguments.
    const constraint =
      node?.constraint && (parameter as { target?: unknown }).target
        ? parameter.getConstraint()
        : node?.constraint && checker.getTypeFromTypeNode(node.constraint);
    const fallback = parameter.getDefault();
    return {
      name: parameter.symbol.name,
      const: node?.modifiers?.some(({ kind }) => kind === ts.SyntaxKind.ConstKeyword) || undefined,
      constraint: constraint && spell(reader, constraint, node?.constraint, undefined, callable),
      default: fallback && spell(reader, fallback, node?.default, undefined, callable),
    };
  });
}

export function spell(
  reader: Reader,
  type: ts.Type,
  written: ts.TypeNode | undefined,
  derived: TsType | undefined,
  callable: Callable,
): TsType {
  const { checker, report } = reader.context;
  const reported = report.size;
  reader.unresolved.check(type, callable.node);
  const text = reader.typeText.of(type, written, callable.self) ?? derived;
  if (!text && report.size === reported) {
    const message = `Wrappers cannot import all of the type ${checker.typeToString(type)}, which ${callable.subject} needs. Export the types that it names from the entry point.`;
    report.error(Code.UnnameableType, callable.node, message);
  }
  return text ?? UNKNOWN;
}

function documentation(
  reader: Reader,
  own: ts.Node | undefined,
  { documentedBy = [] }: Callable,
): { throws: string[]; doc?: Doc } {
  for (const node of [own, ...documentedBy]) {
    const doc = readDoc(node);
    if (node && doc) return { throws: reader.errors.thrownBy(doc, node), doc };
  }
  return { throws: [] };
}

function overloadConflict(signatures: readonly Signature[]): string | undefined {
  if (signatures.length < 2) return undefined;
  if (new Set(signatures.map(({ result }) => result.kind)).size > 1) return 'mix values, promises or streams';
  const signalPlaces = ({ parameters }: Signature) =>
    parameters.flatMap((it, index) => (carriesSignal(it) ? [`${index} ${it.kind}`] : [])).join();
  const isAmbiguous = overloadsByArgumentCount(signatures).some((group) => new Set(group.map(signalPlaces)).size > 1);
  return isAmbiguous ? 'take their signal in different places for the same number of arguments' : undefined;
}
