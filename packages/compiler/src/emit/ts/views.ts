import type { Member, ScopeProvider, Signature, WrappedFunction, Wrapper } from '../../model/api.js';
import { isEvent } from '../../model/events.js';
import { angled } from '../spelling.js';
import { callBody, propertyBody, type Target } from './calls.js';
import { docLines } from './doc.js';
import type { Imports } from './imports.js';
import { memberAccess, memberName } from './names.js';
import type { TsWrapper } from './side.js';
import { type Heading, heading, headings, resultType, typeParameterList } from './signatures.js';
import { eventsView, holderOf, structuralSource } from './structural.js';

export interface FunctionView {
  readonly overloads: readonly Heading[];
  readonly heading: Heading;
  readonly returns: string;
}

export interface InterfaceView {
  readonly heading: Heading;
  readonly members: readonly Heading[];
}

export interface ClassView {
  readonly heading: Heading;
  readonly fields: readonly string[];
  readonly constructorParameters: string;
  readonly constructorBody: readonly string[];
  readonly members: readonly FunctionView[];
}

/** The name of each wrapper's interface, by id. */
export type InterfaceNames = ReadonlyMap<string, string | undefined>;

export function providerView(imports: Imports, { name, origin, doc }: ScopeProvider): Heading {
  const type = imports.value(origin);
  return {
    doc: docLines(doc),
    text: `export const ${name}: ${type} = ${imports.runtimeValue('exportScopeProvider')}(${type})`,
  };
}

export function functionView(
  imports: Imports,
  { name, origin, signatures, launchOnScope, freeze }: WrappedFunction,
): FunctionView {
  const target = {
    expression: imports.value(origin),
    receiver: 'undefined',
    scopeProvider: launchOnScope ?? 'null',
    freeze,
    optional: false,
  };
  return {
    ...headings(imports, `export function ${name}`, signatures),
    returns: callBody(imports, signatures, target),
  };
}

export function interfaceView(imports: Imports, names: InterfaceNames, wrapper: Wrapper, name: string): InterfaceView {
  // Only functions and classes may have `const` type parameters.
  const typeParameters = typeParameterList(
    imports,
    wrapper.typeParameters.map((it) => ({ ...it, const: undefined })),
  );
  const events = eventsView(imports, wrapper);
  return {
    heading: {
      doc: docLines(wrapper.doc),
      text: `export interface ${name}${typeParameters}${clause('extends', supertypes(imports, names, wrapper))}`,
    },
    members: wrapper.members
      .filter((member) => !member.static && !isEvent(member))
      .flatMap(({ kind, name, optional, role, signatures }) => {
        // What implements the interface need not have a setter.
        const start = memberName(name) + (optional || role ? '?' : '');
        return signatures.map((signature) =>
          kind === 'method'
            ? heading(imports, start, signature)
            : { doc: docLines(signature.doc), text: `readonly ${start}: ${resultType(imports, signature.result)}` },
        );
      })
      .concat(events ? { doc: events.doc, text: `readonly ${events.name}?: ${events.type}` } : []),
  };
}

export function classView(
  imports: Imports,
  names: InterfaceNames,
  wrapper: TsWrapper,
  options: NonNullable<Wrapper['wrapperClass']>,
): ClassView {
  const typeArguments = angled(wrapper.typeParameters.map(({ name }) => name));
  const implemented = wrapper.wrapperInterface
    ? [wrapper.wrapperInterface.name + typeArguments]
    : supertypes(imports, names, wrapper);
  const own = wrapper.members.filter((member) => !member.static);
  const wrapped = wrapper.wraps
    ? imports.type(wrapper.wraps).replace(/^\((typeof \S+)\)$/, '$1')
    : imports.type([wrapper.origin]) + typeArguments;
  const { value } = wrapper;
  const shared =
    value && !value.isData
      ? [`static readonly shared: ${options.name} = new ${options.name}(${imports.value(value.origin)})`]
      : [];
  // What is never read may not be stored, under `noUnusedLocals`.
  const state = [
    { name: 'wrapped', type: wrapped, fallback: '', isRead: own.length > 0 },
    {
      name: 'scopeProvider',
      type: `${imports.runtimeType('ScopeProvider')} | null`,
      fallback: ` = ${options.launchOnScope ?? 'null'}`,
      isRead: own.some(({ signatures }) => signatures.some(({ result }) => result.kind !== 'value')),
    },
  ];
  const events = eventsView(imports, wrapper, (it) => targetOf(imports, wrapper, it));
  const stored = state.filter(({ isRead }) => isRead);
  return {
    heading: {
      doc: docLines(wrapper.doc),
      text: `export class ${options.name}${typeParameterList(imports, wrapper.typeParameters)}${clause('implements', implemented)}`,
    },
    fields: [...shared, ...stored.map(({ name, type }) => `readonly #${name}: ${type}`)],
    constructorParameters: state
      .map(({ name, type, fallback, isRead }) => `${isRead ? '' : '_'}${name}: ${type}${fallback}`)
      .join(', '),
    constructorBody: [
      ...stored.map(({ name }) => `this.#${name} = ${name}`),
      ...(options.freeze ? [`${imports.global('Object')}.freeze(this)`] : []),
    ],
    members: wrapper.members
      .filter((it) => !isEvent(it) && (it.role !== 'shared' || !shared.length))
      .map((member) => memberView(imports, wrapper, member))
      .concat(
        events
          ? {
              overloads: [],
              heading: { doc: events.doc, text: `get ${events.name}(): ${events.type}` },
              returns: events.value,
            }
          : [],
      ),
  };
}

function targetOf(imports: Imports, { origin, wrapperClass }: TsWrapper, member: Member): Target {
  const receiver = member.static ? imports.value(origin) : holderOf(member);
  return {
    expression:
      structuralSource(imports, member) ??
      (member.role === 'shared' ? receiver : memberAccess(receiver, member.sourceName)),
    receiver,
    scopeProvider: member.static ? (wrapperClass?.launchOnScope ?? 'null') : 'this.#scopeProvider',
    freeze: wrapperClass?.freeze ?? false,
    optional: member.optional,
  };
}

function memberView(imports: Imports, wrapper: TsWrapper, member: Member): FunctionView {
  const target = targetOf(imports, wrapper, member);
  const modifier = member.static ? 'static ' : '';
  const name = memberName(member.name);
  if (member.kind === 'method') {
    return {
      ...headings(imports, modifier + name, member.signatures),
      returns:
        member.role === 'setter' ? `void (${target.expression} = value)` : callBody(imports, member.signatures, target),
    };
  }
  const [signature] = member.signatures as [Signature];
  return {
    overloads: [],
    heading: heading(imports, `${modifier}get ${name}`, signature),
    returns: propertyBody(imports, signature.result, target),
  };
}

function supertypes(imports: Imports, names: InterfaceNames, wrapper: Wrapper): string[] {
  return wrapper.implements.map(
    ({ id, typeArguments }) => `${names.get(id)}${angled(typeArguments.map((it) => imports.type(it)))}`,
  );
}

function clause(keyword: string, types: readonly string[]): string {
  return types.length ? ` ${keyword} ${types.join(', ')}` : '';
}
