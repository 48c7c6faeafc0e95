import { NameScope } from '../../model/words.js';
import type { BoundWrapper } from '../native/bindings.js';
import { supertypesOf } from '../native/supertypes.js';
import { render } from '../template.js';
import { CALLS, type Codecs } from './codecs.js';
import {
  defaultedParameters,
  heading,
  invocation,
  plainParameters,
  type SwiftMember,
  type SwiftMembers,
  withoutRepeats,
  witness,
} from './members.js';
import { escape } from './names.js';
import { availability, docComment, indent } from './text.js';
import type { SwiftTypes } from './types.js';

/** Exported providers keep the prefix that other names may not have. */
export function providerName(name: string): string {
  return name.replace(/[^\p{L}\p{Nd}_]/gu, '_');
}

/** A member with a body, which for a property may throw. */
export function memberText(preamble: string, declaration: string, body: string, isThrowingProperty = false): string {
  return render('swift/templates/member', { preamble, declaration, body: indent(body), isThrowingProperty });
}

/** Declares the classes, protocols and functions through which Swift calls TypeScript. */
export class Wrappers {
  constructor(
    private readonly types: SwiftTypes,
    private readonly members: SwiftMembers,
    private readonly codecs: Codecs,
  ) {}

  declarations(): string[] {
    const { wrappers, functions } = this.types.bindings;
    return [
      ...wrappers.flatMap((it) => [...this.#protocol(it), this.#class(it)]),
      ...withoutRepeats(this.members.declare(functions, this.types.scope)).map((it) => this.#onEngine(it, 'public')),
    ];
  }

  #protocol(wrapper: BoundWrapper): string[] {
    const name = this.types.protocolOf(wrapper);
    if (!name) return [];
    const declared = this.members.declaredBy(wrapper);
    const inherits = supertypesOf(this.types.bindings, wrapper).map((it) => this.types.protocolOf(it));
    const requirements = declared.map((it) => {
      const accessor = it.isProperty ? ` { get${it.throws ? ' throws' : ''} }` : '';
      return indent(it.preamble + heading(it, plainParameters(it)) + accessor);
    });
    const conveniences = declared.flatMap((it) => [...withDefaults(it), ...whenAbsent(it)]).map(indent);
    const view = { doc: docComment(wrapper.model.doc), name, requirements, conveniences };
    return [render('swift/templates/protocol', { ...view, inherits: inherits.join(', ') || 'Sendable' })];
  }

  #class(wrapper: BoundWrapper): string {
    const { wrapperClass, doc } = wrapper.model;
    const access = wrapperClass ? 'public ' : '';
    const own = withoutRepeats(this.members.of(wrapper));
    const taken = new Set(own.map(({ name }) => name));
    const method = (it: SwiftMember, preamble: string, name: string, parameters: string[]) =>
      memberText(
        preamble,
        access + heading(it, parameters, name),
        this.#call('koruTarget', it),
        it.isProperty && it.throws,
      );
    const members = [
      ...withoutRepeats(this.members.declare(wrapper.constructors)).map((it) => this.#initialiser(it)),
      ...withoutRepeats(this.members.declare(wrapper.statics)).flatMap((it) => this.#static(it)),
      ...own.map((it) =>
        method(it, wrapperClass ? it.preamble + discardable(it) : '', it.name, defaultedParameters(it)),
      ),
      ...this.members.unmetRequirements(wrapper).map((requirement, index) => {
        const { preamble, name } = witness(requirement, index, taken);
        return method(requirement.member, preamble, name, plainParameters(requirement.member));
      }),
    ];
    const protocol = this.types.protocolOf(wrapper);
    const protocols = protocol
      ? [protocol]
      : supertypesOf(this.types.bindings, wrapper).map((it) => this.types.protocolOf(it));
    return render('swift/templates/class', {
      doc: wrapperClass ? docComment(doc) : '',
      access,
      name: this.types.classOf(wrapper),
      inherits: ['KoruObject', ...protocols, '@unchecked Sendable'].join(', '),
      members: members.map(indent),
    });
  }

  #initialiser(member: SwiftMember): string {
    const { engine, parameters } = engineParameter(member);
    const body = `let koruTarget = try KoruTarget(${engine}).construct(${member.callable.number})${this.#arguments(member)}`;
    const declaration = `public convenience init(${parameters.join(', ')}) throws`;
    return memberText(member.preamble, declaration, `${body}\nself.init(koruTarget: koruTarget)`);
  }

  /** A static property reads the shared engine. A function of the same name reads any other. */
  #static(member: SwiftMember): string[] {
    if (!member.isProperty) return [this.#onEngine(member, 'public static')];
    const method = heading({ ...member, isProperty: false }, ['engine: KoruEngine']);
    return [
      memberText(
        member.preamble,
        `public static ${heading(member, [])}`,
        this.#call('KoruTarget(.shared)', member),
        member.throws,
      ),
      memberText(member.preamble, `public static ${method}`, this.#call('KoruTarget(engine)', member)),
    ];
  }

  #onEngine(member: SwiftMember, modifiers: string): string {
    const { engine, parameters } = engineParameter(member);
    const declaration = `${modifiers} ${heading(member, parameters)}`;
    return memberText(member.preamble + discardable(member), declaration, this.#call(`KoruTarget(${engine})`, member));
  }

  #call(target: string, member: SwiftMember): string {
    const { number, returns, result, launchOnScope } = member.callable;
    const scope = launchOnScope && !member.throws ? `, scope: ${providerName(launchOnScope)}.scope` : '';
    const call = `${target}.${CALLS[returns]}(${number}, ${this.codecs.of(result)}${scope})`;
    return `${member.throws ? 'try ' : ''}${call}${this.#arguments(member)}`;
  }

  #arguments({ parameters }: SwiftMember): string {
    const writes = parameters.map(({ label, source }) =>
      this.codecs.write('$0', escape(label), source.type, source.name),
    );
    return writes.length ? ` {\n${indent(writes.join('\n'))}\n}` : '';
  }
}

/** TypeScript lets a caller ignore a result. An unused wrapper, though, is a call that was never made. */
function discardable({ isProperty, throws, result }: SwiftMember): string {
  return !isProperty && throws && result !== 'Void' ? '@discardableResult\n' : '';
}

function engineParameter(member: SwiftMember): { engine: string; parameters: string[] } {
  const engine = new NameScope(member.parameters.map(({ label }) => label)).claim('engine', 'koruEngine');
  return { engine, parameters: [...defaultedParameters(member), `${engine}: KoruEngine = .shared`] };
}

/** A protocol can have no default arguments. The extra parameter keeps this from passing for the requirement. */
function withDefaults(member: SwiftMember): string[] {
  if (!member.parameters.some(({ initialiser }) => initialiser)) return [];
  const declaration = `public ${heading(member, [...defaultedParameters(member), '_: Void = ()'])}`;
  const body = invocation(
    'self',
    member,
    member.parameters.map(({ label }) => escape(label)),
  );
  return [memberText(member.preamble + discardable(member), declaration, body)];
}

/** What an optional member gives if a Swift type leaves it out. */
function whenAbsent(member: SwiftMember): string[] {
  const { optional, returns, result, doc } = member.callable;
  const nothing = result.kind === 'void' ? '()' : result.kind === 'optional' ? 'nil' : undefined;
  const body = {
    value: nothing,
    promise: nothing && `SuspendWrapper { ${nothing} }`,
    stream: 'FlowWrapper(items: [])',
    state: undefined,
  }[returns];
  if (!optional || !body) return [];
  return [memberText(availability(doc), `public ${heading(member, plainParameters(member))}`, body)];
}
