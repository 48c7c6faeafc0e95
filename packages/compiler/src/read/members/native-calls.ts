import { ts } from 'ts-morph';
import type { FixedParameter, PassedParameter, ResultKind, SignalParameter } from '../../model/calls.js';
import type { NativeSignature, NativeType } from '../../model/native-type.js';
import { pascalCase } from '../../model/words.js';
import { readParameters } from '../classify/parameters.js';
import { isNullable, optional } from '../classify/primitives.js';
import { classifyResult } from '../classify/result-kinds.js';
import { hiddenGetters } from '../native/data/copies.js';
import { readParameter, readResultType } from '../native/functions.js';
import { forLackOfParts } from '../native/limits.js';
import { at, reportFindings } from '../native/losses.js';
import { asDeclared } from '../native/numbers.js';
import { inside, type Place } from '../native/place.js';
import type { SiteReading } from '../native/sites.js';
import { checkInferredResult } from '../surprises/inferred-results.js';
import { checkSentStates } from '../surprises/sent-states.js';
import { admits, isVoid, writtenType } from '../types/type-facts.js';
import { type MemberSite, resultOf } from './member-site.js';
import type { MemberRules } from './member-rules.js';
import type { Reader } from './reader.js';

/** One overload as native code has it. A parameter without a type is left out. */
export interface NativeCall {
  readonly parameters: readonly (PassedParameter<NativeType | undefined> | SignalParameter | FixedParameter)[];
  readonly result: NativeSignature['result'];
}

export type CallReading = SiteReading<NativeCall>;

export function readNativeCall(reader: Reader, signature: ts.Signature, callable: MemberSite): CallReading | undefined {
  const { context } = reader;
  const call = readCallSite(reader, callable, (place, rules) => {
    const erased = rules.erase(context.checker, signature);
    const alwaysAsync = callable.alwaysAsync || rules.hidesPromise(context, erased);
    const within = inside(place, 'Result', '', writtenType(signature.declaration));
    const result = readResult(reader, erased.getReturnType(), { ...callable, alwaysAsync }, within, rules);
    return { parameters: readParameterList(reader, erased, result.kind, place, { ...callable, rules }), result };
  });
  if (call?.value.result.type.kind === 'data') {
    const { type } = classifyResult(context, signature.getReturnType());
    reportFindings(context, hiddenGetters(context, signature.declaration, type, callable.subject));
  }
  const owner = callable.property?.owner;
  const { states } = reader.native;
  if (call && !(owner && (states.stores.has(owner) || states.actionsOf(owner).length)))
    checkSentStates(context, states, signature, callable.subject);
  if (call) checkInferredResult(context, signature.declaration, signature.getReturnType(), callable.subject);
  return call;
}

export function readNativeProperty(reader: Reader, type: ts.Type, callable: MemberSite): CallReading | undefined {
  checkInferredResult(reader.context, callable.node, type, callable.subject);
  return readCallSite(reader, callable, (place, rules) => {
    if (callable.property) reader.native.refuseMachinery(callable.property.owner, callable.property.symbol, place);
    const within = { ...place, written: writtenType(callable.node), isConstant: callable.isConstant };
    return { parameters: [], result: readResult(reader, type, callable, within, rules) };
  });
}

export function readNativeConstructor(
  reader: Reader,
  signature: ts.Signature,
  id: string,
  callable: MemberSite,
): CallReading | undefined {
  const result = { kind: 'value', type: { kind: 'object', id } } as const;
  return readCallSite(reader, callable, (place, rules) => ({
    parameters: readParameterList(reader, signature, 'value', place, { ...callable, rules }),
    result,
  }));
}

function readCallSite(
  { native }: Reader,
  callable: MemberSite,
  read: (place: Place, rules: MemberRules) => NativeCall,
) {
  if (!callable.sides.includes('native')) return undefined;
  const typesIn = ({ parameters, result }: NativeCall) => [
    result.type,
    ...parameters.flatMap((it) => (it.kind === 'value' && it.type ? [it.type] : [])),
  ];
  return callable.rules.readSite(native, callable, callable.what, read, typesIn);
}

function readResult(
  { context, native }: Reader,
  type: ts.Type,
  callable: MemberSite,
  place: Place,
  rules: MemberRules,
): NativeCall['result'] {
  if (callable.property) native.refuseMachineryIn({ ...callable.property, type }, place);
  if (callable.rules.keepsBuilder(context, type)) {
    const form = native.read(type, place);
    return { kind: 'value', type: callable.optional ? optional(form, 'undefined') : form };
  }
  const { kind, type: inner, stream } = resultOf(context, type, { ...callable, rules });
  return {
    kind,
    type: asDeclared(native, readResultType(native, inner, place), place.written?.parent ?? callable.node, place),
    stream,
  };
}

function readParameterList(
  reader: Reader,
  signature: ts.Signature,
  gives: ResultKind,
  place: Place,
  { rules, property, keys }: MemberSite,
) {
  const { context, native } = reader;
  const parameters = readParameters(context, signature, gives !== 'value', keys && 'payload');
  return parameters.map((parameter, index): NativeCall['parameters'][number] => {
    if (parameter.kind !== 'value') return parameter;
    if (keys?.has(index) || (keys && isVoid(parameter.type))) return { kind: 'fixed', key: keys.get(index) };
    const { kind, name, optional, rest, takesSignal, declaration } = parameter;
    const subject = `the parameter ${name} of ${place.subject}`;
    const within = at(context, { ...inside(place, pascalCase(name), ''), subject }, declaration);
    const read = () => {
      if (property) native.refuseMachineryIn({ ...property, type: parameter.type, isParameter: true }, within);
      const { type, defaultValue } = readParameter(native, parameter, within);
      const lacks = rules.lacking(native, type.kind === 'optional' ? type.of : type);
      if (lacks) {
        const findings = [...native.dataTypes.walk([type], () => false).entries].flatMap((it) => it.findings);
        throw forLackOfParts(parameter.type, { ...within, findings }, `Native code cannot give it its field ${lacks}`);
      }
      return {
        type,
        defaultValue,
        negativeZero: defaultValue === 0 ? parameter.negativeZero : undefined,
        nullable: defaultValue === undefined ? isNullable(parameter.type, type) : undefined,
      };
    };
    const mayBeLeftOut = optional || rest || admits(parameter.type, ts.TypeFlags.Undefined);
    const form = mayBeLeftOut ? native.readOrLose(within, `the parameter \`${name}\``, read) : read();
    if (!form && takesSignal === 'always') return { kind: 'signalOptions' };
    return { kind, name, type: undefined, optional: optional || (!form && !rest), rest, takesSignal, ...form };
  });
}
