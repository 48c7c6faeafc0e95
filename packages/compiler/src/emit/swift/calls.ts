import type { BoundWrapper } from '../../lower/bindings.js';
import { engineName } from '../../lower/legal-names.js';
import { upperFirst } from '../../model/words.js';
import { CALLS, type Codecs } from './codecs.js';
import {
  effectsOf,
  heading,
  parametersOf,
  type SwiftMember,
  type SwiftMembers,
  takesOmitted,
  tryOf,
} from './members.js';
import { escape } from './names.js';
import { availability, indent } from './text.js';
import type { SwiftTypes } from './types.js';

/** The name of a scope provider. Unlike `valueName`, this allows the prefix `exportedScopeProvider_`. */
export function providerName(name: string): string {
  return name.replace(/[^\p{L}\p{Nd}_]/gu, '_');
}

export function scopeArgument(launchOnScope: string | undefined): string {
  return launchOnScope ? `, scope: ${providerName(launchOnScope)}.scope` : '';
}

/** @param effects Those of a property's getter, if it has any. */
export function memberText(preamble: string, declaration: string, body: string, effects = ''): string {
  return `${preamble}${declaration} {\n${effects ? `  get${effects} { ${indent(body).trim()} }` : indent(body)}\n}\n`;
}

/**
 * A property or a method, with its body.
 * @param modifiers With a space at their end.
 * @param more Parameters after its own.
 */
export function define(member: SwiftMember, modifiers: string, body: string, ...more: string[]): string {
  const effects = member.isProperty ? effectsOf(member) : '';
  return memberText(member.preamble, modifiers + heading(member, ...more), body, effects);
}

/** TypeScript lets a caller ignore a result. An unused wrapper, though, is a call that was never made. */
export function discardable(member: SwiftMember): SwiftMember {
  const { isProperty, throws, result, preamble } = member;
  return !isProperty && throws && result !== 'Void'
    ? { ...member, preamble: `${preamble}@discardableResult\n` }
    : member;
}

/** Declares the members whose bodies call TypeScript. */
export class Calls {
  constructor(
    readonly types: SwiftTypes,
    readonly members: SwiftMembers,
    readonly codecs: Codecs,
  ) {}

  /** A member of what has a `koruTarget`. */
  method(member: SwiftMember, modifiers = 'public '): string {
    return define(member, modifiers, this.call('koruTarget', member));
  }

  /** None if the property cannot be set. */
  setter({ callable: { setter }, name }: SwiftMember, modifiers: string, target: string, ...more: string[]): string[] {
    const type = setter?.parameters[0]?.type;
    if (!setter || !type) return [];
    const parameters = [`_ value: ${this.types.spellParameter(type)}`, ...more].join(', ');
    const body = `try ${target}.call(${setter.number}, KoruCodecs.void) { ${this.codecs.write('$0', 'value', type, setter.name)} }`;
    const preamble = `/// Sets \`${name}\`.\n${availability(setter.doc)}`;
    return [memberText(preamble, `${modifiers}func set${upperFirst(name)}(${parameters}) throws`, body)];
  }

  initialiser(member: SwiftMember): string {
    const { engine, parameter } = engineParameter(member);
    const body = `let koruTarget = try KoruTarget(${engine}).construct(${member.callable.number})${this.#arguments(member)}`;
    const declaration = `public convenience init(${[...parametersOf(member), parameter].join(', ')}) throws`;
    return memberText(member.preamble, declaration, `${body}\nself.init(koruTarget: koruTarget)`);
  }

  /** A function, or a static member. Such a property reads the shared engine, and a function of its name any other. */
  onEngine(member: SwiftMember, modifiers: string): string[] {
    const { engine, parameter } = engineParameter(member);
    const call = this.call(`KoruTarget(${engine})`, member);
    if (!member.isProperty) return [define(discardable(member), modifiers, call, parameter)];
    return [
      define(member, modifiers, this.call('KoruTarget(.shared)', member)),
      define({ ...member, isProperty: false }, modifiers, call, 'engine: KoruEngine'),
      ...this.setter(member, modifiers, 'KoruTarget(engine)', parameter),
    ];
  }

  call(target: string, member: SwiftMember): string {
    const { number, returns, result, launchOnScope, shares, tellsOmitted } = member.callable;
    const scope = returns === 'value' ? '' : scopeArgument(launchOnScope);
    const origin = shares && returns === 'state' ? `, of: .${shares}` : '';
    const telling = tellsOmitted ? `.tellingOmitted(${takesOmitted(member) ? 'koruOmitted' : ''})` : '';
    const call = `${shares && returns === 'value' ? shares : CALLS[returns]}(${number}, ${this.codecs.of(result)}${scope}${origin})`;
    return `${tryOf(member)}${target}${telling}.${call}${this.#arguments(member)}${member.isAsync ? '.value' : ''}`;
  }

  /**
   * The body of an addition to a protocol. It calls TypeScript if `owner` is a wrapper.
   * @param otherwise What it gives for a Swift implementation.
   */
  throughProtocol(protocol: BoundWrapper, owner: string, member: SwiftMember, otherwise: string): string {
    const { callable } = member;
    const targetOf = (type: string) => `let koruTarget = (${owner} as? ${type})?.koruTarget`;
    // A class that has a `launchOnScope` of its own runs the call there, as it does when the call is awaited directly.
    const scoped = this.members.inOtherScopes(protocol, callable).map(([wrapper, { number, launchOnScope }]) => {
      const call = this.call('koruTarget', { ...member, callable: { ...callable, number, launchOnScope } });
      return `if ${targetOf(this.types.classOf(wrapper))} {\n${indent(`return ${call}`)}\n}\n`;
    });
    const keep = callable.tellsOmitted && !member.isAsync ? `KoruDefault.keep(for: ${owner})\n` : '';
    return `${keep}${scoped.join('')}guard ${targetOf('KoruObject')} else { return ${otherwise} }\nreturn ${this.call('koruTarget', member)}`;
  }

  #arguments({ parameters }: SwiftMember): string {
    const writes = parameters.map(({ label, source }) =>
      this.codecs.write('$0', escape(label), source.type, source.name),
    );
    return writes.length ? ` {\n${indent(writes.join('\n'))}\n}` : '';
  }
}

export function engineParameter(member: SwiftMember): { engine: string; parameter: string } {
  const engine = engineName(member.parameters.map(({ label }) => label));
  return { engine, parameter: `${engine}: KoruEngine = .shared` };
}
