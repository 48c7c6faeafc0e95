import type { Api, Member, Signature, Wrapper } from '../../model/api.js';
import type { Literal, ResultKind, SignalParameter, StreamForm } from '../../model/calls.js';
import type { Doc } from '../../model/doc.js';
import type { DataType, NativeParameter, NativeSignature, NativeType } from '../../model/native-type.js';
import type { SourceExport } from '../../model/ts-type.js';
import { oncePerInput } from '../once.js';

/** What can be called across the bridge, numbered. The bundle and each host's bindings are made from the same. */
export interface Bindings {
  readonly api: Api;
  /** Each at the index that is its number. */
  readonly callables: readonly Callable[];
  /** Each at the index that is its number. Generic ones are there only as their specialisations. */
  readonly wrappers: readonly BoundWrapper[];
  readonly functions: readonly Callable[];
  wrapper(id: string): BoundWrapper;
  dataType(name: string): DataType;
  /** A function type, with its parameters settled as a callable's are. */
  signatureOf(signature: NativeSignature): BoundSignature;
}

export interface BoundWrapper {
  readonly number: number;
  readonly model: Wrapper;
  /** None without a wrapper class. Each gives an `object`. */
  readonly constructors: readonly Callable[];
  readonly members: readonly Callable[];
  /** None without a wrapper class. */
  readonly statics: readonly Callable[];
}

export interface BoundSignature {
  /** With those that the job supplies, in TypeScript's order. */
  readonly sourceParameters: readonly (NativeParameter | SignalParameter)[];
  /**
   * Those that cross. One that may be left out has a `defaultValue` that suits its type, or else an optional type.
   * A rest parameter is an array.
   */
  readonly parameters: readonly NativeParameter[];
  readonly returns: ResultKind;
  readonly result: NativeType;
  readonly stream: StreamForm | undefined;
}

/** One overload. */
export interface Callable extends BoundSignature {
  readonly number: number;
  readonly kind: Member['kind'] | 'constructor' | 'function';
  readonly name: string;
  readonly sourceName: string;
  /** The function, or the class of a constructor or a static member. */
  readonly owner: SourceExport | undefined;
  readonly optional: boolean;
  readonly launchOnScope: string | undefined;
  readonly throws: readonly string[];
  readonly doc: Doc | undefined;
}

type Heading = Pick<Callable, 'kind' | 'name' | 'sourceName' | 'owner' | 'optional' | 'launchOnScope'>;

export const bind = oncePerInput(bindApi);

function bindApi(api: Api): Bindings {
  const types = new Map(api.types.map((type) => [type.name, type]));
  const dataType = (name: string) => found(types.get(name), name);
  const signatureOf = (signature: NativeSignature) => bindSignature(signature, dataType);
  const callables: Callable[] = [];
  const add = (heading: Heading, signatures: readonly Signature[], result?: NativeType) =>
    signatures.flatMap((signature) => {
      const native = nativeSignature(signature, result);
      if (!native) return [];
      const { throws, doc } = signature;
      const callable = { number: callables.length, ...heading, ...signatureOf(native), throws, doc };
      callables.push(callable);
      return [callable];
    });

  const wrappers = api.wrappers
    .filter(({ typeParameters }) => !typeParameters.length)
    .map((model, number): BoundWrapper => {
      const owner = model.wrapperClass && model.classExport;
      const launchOnScope = model.wrapperClass?.launchOnScope;
      const members = (isStatic: boolean) =>
        model.members
          .filter((member) => member.static === isStatic)
          .flatMap(({ kind, name, sourceName, optional, signatures }) =>
            add({ kind, name, sourceName, owner: isStatic ? owner : undefined, optional, launchOnScope }, signatures),
          );
      const heading = { kind: 'constructor', name: '', sourceName: '', owner, optional: false, launchOnScope } as const;
      return {
        number,
        model,
        constructors: owner ? add(heading, model.constructors, { kind: 'object', id: model.id }) : [],
        members: members(false),
        statics: owner ? members(true) : [],
      };
    });
  const functions = api.functions.flatMap(({ name, sourceExport: owner, launchOnScope, signatures }) =>
    add({ kind: 'function', name, sourceName: name, owner, optional: false, launchOnScope }, signatures),
  );
  const byId = new Map(wrappers.map((wrapper) => [wrapper.model.id, wrapper]));
  return { api, callables, wrappers, functions, wrapper: (id) => found(byId.get(id), id), dataType, signatureOf };
}

function found<T>(value: T | undefined, name: string): T {
  if (value === undefined) throw new Error(`The model mentions ${name}, but lacks it.`);
  return value;
}

/** Undefined if some type has no native form, which the reader has reported. */
function nativeSignature(signature: Signature, constructed: NativeType | undefined): NativeSignature | undefined {
  const parameters: (NativeParameter | SignalParameter)[] = [];
  for (const parameter of signature.parameters) {
    if (parameter.kind !== 'value') parameters.push(parameter);
    else if (parameter.type.native) parameters.push({ ...parameter, type: parameter.type.native });
    else return undefined;
  }
  if (constructed) return { parameters, result: { kind: 'value', type: constructed } };
  const type = signature.result.type.native;
  return type && { parameters, result: { ...signature.result, type } };
}

function bindSignature({ parameters, result }: NativeSignature, dataType: Bindings['dataType']): BoundSignature {
  const sourceParameters = parameters.map((it) => (it.kind === 'value' ? settleDefault(it, dataType) : it));
  return {
    sourceParameters,
    parameters: sourceParameters.filter((it) => it.kind === 'value'),
    returns: result.kind,
    result: result.type,
    stream: result.stream,
  };
}

/** A default that native code cannot spell is left to TypeScript, which applies it when it gets `undefined`. */
function settleDefault(parameter: NativeParameter, dataType: Bindings['dataType']): NativeParameter {
  const { type, optional, defaultValue } = parameter;
  if (!optional || (defaultValue !== undefined && suits(defaultValue, type, dataType))) return parameter;
  const of = type.kind === 'optional' ? type.of : type;
  return { ...parameter, defaultValue: undefined, type: { kind: 'optional', of, nil: 'undefined' } };
}

function suits(literal: Literal, type: NativeType, dataType: Bindings['dataType']): boolean {
  if (type.kind === 'optional') return type.nil === 'null' && suits(literal, type.of, dataType);
  if (type.kind === 'int') return Number.isSafeInteger(literal);
  if (type.kind !== 'data') return type.kind === typeof literal && !/\p{Surrogate}/u.test(String(literal));
  const data = dataType(type.name);
  return data.kind === 'enum' && data.cases.some(({ value }) => value === literal);
}
