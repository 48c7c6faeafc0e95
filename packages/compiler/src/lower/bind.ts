import type { Api, Member, Signature, Wrapper } from '../model/api.js';
import type { Literal } from '../model/calls.js';
import { type EditionNumber, editionOf } from '../model/edition.js';
import { isEvent } from '../model/events.js';
import { docWithLosses } from '../model/loss.js';
import { containsType, type NativeParameter, type NativeSignature, type NativeType } from '../model/native-type.js';
import { isOn, nativeSignature } from '../model/sides.js';
import type { Bindings, BoundSignature, BoundWrapper, Callable } from './bindings.js';
import { type Conventions, LATEST } from './editions/conventions.js';
import { FIRST } from './editions/first.js';
import { bindErrors } from './errors.js';
import { addLiteralOverloads } from './literal-overloads.js';
import { keepingNulls, nullVariants } from './nulls.js';
import { oncePerInput } from '../basics/once.js';
import { presentOf, setterOf, withoutAmbiguity } from './overloads.js';
import { nameByResults } from './result-overloads.js';

/** What all the overloads of a member have in common. */
type Heading = Omit<Callable, keyof BoundSignature | 'number' | 'throws' | 'doc' | 'whenAbsent' | 'shares'> &
  Pick<Member, 'fixedStore'>;

/** A call has this many bits with which to say which arguments were left out. */
const MOST_OMITTED = 30;

/** The lowering pass. */
export const bind = oncePerInput((api: Api): Bindings => {
  const dataType = lookup(api.types, ({ name }) => name);
  const conventions = conventionsOf(api);
  const signatureOf = (signature: NativeSignature) => bindSignature(keepingNulls(signature), dataType);
  const callables: Callable[] = [];
  // Setters and null variants are numbered last, so that the members of a wrapper stay in one range.
  const extras: (() => void)[] = [];
  const add = (heading: Heading, signatures: readonly Signature[], settable = false) =>
    withoutAmbiguity(signatures.map(nativeSignature)).flatMap((native, index) => {
      const signature = signatures[index];
      if (!native || !signature) return [];
      const push = (form: NativeSignature, kind = heading.kind) => {
        const callable = callableOf({ ...heading, kind }, signature, bindSignature(form, dataType), callables.length);
        callables.push(callable);
        return callable;
      };
      const callable = push(native);
      const areMembers = conventions.keepsNull && heading.kind === 'method' && !heading.owner;
      const variants = () => nullVariants(native).map((it) => push(it));
      extras.push(() =>
        Object.assign(callable, {
          setter: settable ? push(setterOf(heading.name, native), 'setter') : undefined,
          withNulls: areMembers ? [] : variants(),
        }),
      );
      return [callable, ...(areMembers ? variants() : []).map((it) => Object.assign(it, { nullVariantOf: callable }))];
    });

  const wrappers = api.wrappers
    .filter((it) => isOn('native', it))
    .map((model, number): BoundWrapper => {
      const owner = model.wrapperClass && model.classExport;
      const launchOnScope = model.wrapperClass?.launchOnScope;
      const members = (isStatic: boolean, areEvents = false) =>
        model.members
          .filter((member) => member.static === isStatic && isEvent(member) === areEvents)
          .flatMap((member) => add(headingOf(model, member), member.signatures, member.settable));
      const heading = { kind: 'constructor', name: '', sourceName: '', owner, launchOnScope } as const;
      return {
        number,
        model,
        constructors: owner ? add(heading, model.constructors) : [],
        members: members(false),
        statics: model.wrapperClass ? members(true) : [],
        events: members(false, true),
        doc: docWithLosses(model, 'native'),
        ...{ bases: [], supertypes: [], inheritedSupertypes: [], subclasses: [], implementers: [] },
      };
    });
  const functions = api.functions.flatMap(({ name, sourceExport: owner, launchOnScope, signatures }) =>
    add({ kind: 'function', name, sourceName: name, owner, launchOnScope }, signatures),
  );
  for (const addExtras of extras) addExtras();

  const wrapper = lookup(wrappers, ({ model }) => model.id);
  const errors = bindErrors(api);
  const bindings = { api, conventions, callables, wrappers, functions, errors, wrapper, dataType, signatureOf };
  linkWrappers(bindings);
  if (conventions.namesByResult)
    [functions, ...wrappers.flatMap((it) => [it.members, it.statics])].forEach(nameByResults);
  addLiteralOverloads(bindings);
  return bindings;
});

function lookup<T>(items: readonly T[], nameOf: (item: T) => string): (name: string) => T {
  const byName = new Map(items.map((it) => [nameOf(it), it]));
  return (name) => {
    if (!byName.has(name)) throw new Error(`The model mentions ${name}, but lacks it.`);
    return byName.get(name) as T;
  };
}

function linkWrappers({ wrappers, wrapper }: Bindings): void {
  for (const it of wrappers) {
    for (let id = it.model.extends; id !== undefined; id = wrapper(id).model.extends) it.bases.push(wrapper(id));
    const implemented = new Set(it.model.implements.map(({ nativeId }) => wrapper(nativeId)));
    it.supertypes.push(...[...implemented].filter(({ model }) => model.wrapperInterface));
    for (const base of it.bases) base.subclasses.push(it);
    for (const supertype of it.supertypes) supertype.implementers.push(it);
  }
  for (const it of wrappers) it.inheritedSupertypes.push(...new Set(it.bases.flatMap((base) => base.supertypes)));
}

function headingOf({ wrapperClass, classExport, value }: Wrapper, member: Member): Heading {
  const { kind, name, sourceName, optional, role, store, event, replaceable, action, takesState } = member;
  return {
    ...{ kind, name, sourceName, optional, role, origin: { store, event, replaceable, action, takesState } },
    owner: role === 'shared' ? value?.source : member.static ? classExport : undefined,
    launchOnScope: wrapperClass?.launchOnScope,
    isSynthetic: Boolean(role ?? member.repeats),
    tellsOmitted: member.variesDefaults,
    fixedStore: member.fixedStore,
  };
}

function callableOf(heading: Heading, source: Signature, signature: BoundSignature, number: number): Callable {
  const { optional, tellsOmitted } = heading;
  const { parameters } = signature;
  return {
    ...heading,
    ...signature,
    number,
    parameters: parameters.map((it, index) =>
      tellsOmitted && it.defaultValue !== undefined && index < MOST_OMITTED ? { ...it, isNoted: true } : it,
    ),
    throws: source.throws,
    doc: docWithLosses(source, 'native'),
    whenAbsent: (optional ? nothingOf(signature) : undefined) ?? (source.late && 'fails'),
    shares: sharedBy(heading, signature),
  };
}

function sharedBy({ kind, role, fixedStore }: Heading, { returns, result }: BoundSignature): Callable['shares'] {
  if (returns === 'state' && kind === 'property') return role === 'state' ? 'store' : 'property';
  if (returns !== 'value') return undefined;
  if (role === 'shared' && result.kind === 'object') return 'constant';
  return fixedStore && presentOf(result).kind === 'object' ? 'fixed' : undefined;
}

/** A state always has a value, so nothing can stand in for one. */
function nothingOf({ returns, result }: BoundSignature): Callable['whenAbsent'] {
  if (returns === 'state') return undefined;
  if (returns === 'stream') return 'givesNoItems';
  return result.kind === 'void' ? 'givesVoid' : result.kind === 'optional' ? 'givesNil' : undefined;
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
  if (parameter.negativeZero && defaultValue === 0 && containsType(type, ({ kind }) => kind === 'number'))
    return { ...parameter, defaultValue: -0 };
  if (!optional || (defaultValue !== undefined && suits(defaultValue, type, dataType))) return parameter;
  if (type.kind === 'optional' && type.keepsNull) return parameter;
  return { ...parameter, defaultValue: undefined, type: { kind: 'optional', of: presentOf(type), nil: 'undefined' } };
}

function suits(literal: Literal, type: NativeType, dataType: Bindings['dataType']): boolean {
  if (type.kind === 'optional') return type.nil === 'null' && suits(literal, type.of, dataType);
  if (type.kind === 'int') return Number.isSafeInteger(literal);
  if (type.kind !== 'data') return type.kind === typeof literal && !/\p{Surrogate}/u.test(String(literal));
  const data = dataType(type.name);
  return data.kind === 'enum' && data.cases.some(({ value }) => value === literal);
}

export function conventionsOf(api: { readonly edition?: EditionNumber }): Conventions {
  return editionOf(api) === 1 ? FIRST : LATEST;
}
