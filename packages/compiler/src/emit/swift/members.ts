import type { BoundParameter, BoundWrapper, Callable } from '../../lower/bindings.js';
import { legalNames, named } from '../../lower/legal-names.js';
import { oncePerInput } from '../../basics/once.js';
import { distinctBy } from '../../lower/overloads.js';
import { NameScope } from '../../model/words.js';
import { escape, valueName } from './names.js';
import { availability, docComment } from './text.js';
import type { SwiftTypes } from './types.js';

/** One overload, as Swift declares it. */
export interface SwiftMember {
  readonly callable: Callable;
  readonly name: string;
  readonly isProperty: boolean;
  readonly parameters: readonly SwiftParameter[];
  readonly result: string;
  readonly throws: boolean;
  /** It awaits its promise, and so `result` is the value and not a `SuspendWrapper`. */
  readonly isAsync: boolean;
  /** Its doc comment and availability. */
  readonly preamble: string;
  /** Two members with the same key are one to Swift. */
  readonly key: string;
}

export interface SwiftParameter {
  readonly label: string;
  readonly source: BoundParameter;
  /** `label: Type`. */
  readonly declaration: string;
  /** ` = value`, or nothing. */
  readonly initialiser: string;
}

/** A member that a protocol asks for. */
export interface Requirement {
  readonly protocol: string;
  readonly member: SwiftMember;
}

/** Names the members of each wrapper, and works out what its protocols ask of it. */
export class SwiftMembers {
  /** A wrapper's instance members. */
  readonly of = oncePerInput((wrapper: BoundWrapper) => this.declare(wrapper.members));

  constructor(private readonly types: SwiftTypes) {}

  /** One for each callable. Overloads that Swift could tell apart only by their result get names of their own. */
  declare(callables: readonly Callable[], scope = new NameScope()): SwiftMember[] {
    const names = legalNames(
      callables.map(({ name }) => name),
      valueName,
      scope,
    );
    const results = new Map<string, Map<string, string>>();
    return callables.map((callable) => {
      const parameters = named(callable.parameters, valueName).map(([label, source], index) =>
        this.#parameter(label, source, callable, index),
      );
      const result = this.types.spellResult(callable.returns, callable.result);
      const list = callable.kind === 'property' ? '' : `(${parameters.map(({ declaration }) => declaration).join()})`;
      const base = names.get(callable.name) ?? callable.name;
      const byResult = results.get(base + list) ?? new Map<string, string>();
      const name = byResult.get(result) ?? (byResult.size ? scope.claim(base) : base);
      results.set(base + list, byResult.set(result, name));
      const labels = new Map(parameters.map(({ label, source }) => [source.name, label]));
      const isAsync = callable.returns === 'promise' && this.types.bindings.conventions.awaitsDirectly;
      return {
        callable,
        name,
        isProperty: callable.kind === 'property',
        parameters,
        result: isAsync ? this.types.spell(callable.result) : result,
        throws: isAsync || callable.returns === 'value',
        isAsync,
        preamble: docComment(callable.doc, labels) + availability(callable.doc),
        key: `${name}${list} ${result}`,
      };
    });
  }

  /** The async ones among these members, each as one that gives a `SuspendWrapper`. */
  asWrappers(members: readonly SwiftMember[]): SwiftMember[] {
    return members
      .filter(({ isAsync }) => isAsync)
      .map((it) => ({
        ...it,
        isAsync: false,
        throws: false,
        result: this.types.spellResult('promise', it.callable.result),
      }));
  }

  /** The members, and their overloads that take `null`, each once. */
  withNulls(members: readonly SwiftMember[]): SwiftMember[] {
    const variantsOf = ({ callable, name }: SwiftMember) => (callable.withNulls ?? []).map((it) => ({ ...it, name }));
    return withoutRepeats(members.flatMap((it) => [it, ...this.declare(variantsOf(it))]));
  }

  /** What the wrapper's own protocol declares: those of its members that it does not inherit as they are. */
  declaredBy(wrapper: BoundWrapper): SwiftMember[] {
    const inherited = new Set(wrapper.supertypes.flatMap(this.of).map(({ key }) => key));
    return withoutRepeats(this.of(wrapper)).filter(({ key }) => !inherited.has(key));
  }

  /**
   * What the protocols that the wrapper inherits ask for beyond its members, which may have narrower types.
   * @param conformed Those that its base class conforms to.
   */
  unmetRequirements(wrapper: BoundWrapper, conformed: readonly BoundWrapper[] = []): Requirement[] {
    const met = new Set(this.of(wrapper).map(({ key }) => key));
    return wrapper.supertypes
      .filter((it) => !conformed.includes(it))
      .flatMap((supertype) =>
        this.declaredBy(supertype)
          .filter(({ key }) => !met.has(key))
          .map((member) => ({ protocol: this.types.interfaceOf(supertype) ?? '', member })),
      );
  }

  /** The classes that run an awaited member of the protocol in another scope, each with its own form of the member. */
  inOtherScopes(protocol: BoundWrapper, { number, launchOnScope }: Callable): [BoundWrapper, Callable][] {
    return protocol.implementers.flatMap((it): [BoundWrapper, Callable][] => {
      if (it.model.wrapperClass?.launchOnScope === launchOnScope || it.inheritedSupertypes.includes(protocol))
        return [];
      const required = this.of(protocol).find(({ callable }) => callable.number === number);
      const own = this.of(it).find(({ key, isAsync }) => isAsync && key === required?.key);
      return own ? [[it, own.callable]] : [];
    });
  }

  #parameter(label: string, source: BoundParameter, { role }: Callable, index: number): SwiftParameter {
    const { type, optional, rest, defaultValue, isNoted } = source;
    const literal = defaultValue === undefined ? undefined : this.types.literal(defaultValue, type);
    const value = isNoted ? `KoruDefault.of(${index}, ${literal})` : (literal ?? 'nil');
    const initialiser = rest && type.kind === 'array' ? ' = []' : optional ? ` = ${value}` : '';
    return {
      label,
      source,
      declaration: `${role === 'setter' ? '_ ' : ''}${escape(label)}: ${this.types.spellParameter(type)}`,
      initialiser,
    };
  }
}

export function withoutRepeats(members: readonly SwiftMember[]): SwiftMember[] {
  return distinctBy(members, ({ key }) => key);
}

/** What follows its parameters, or its `get`. */
export function effectsOf({ throws, isAsync }: SwiftMember): string {
  return `${isAsync ? ' async' : ''}${throws ? ' throws' : ''}`;
}

export function tryOf({ throws, isAsync }: SwiftMember): string {
  return `${throws ? 'try ' : ''}${isAsync ? 'await ' : ''}`;
}

/**
 * Whether its last parameter says which arguments were left out. A default notes that on the caller's thread, and the
 * body of an async method may run on another.
 */
export function takesOmitted({ isAsync, parameters }: SwiftMember): boolean {
  return isAsync && parameters.some(({ source, initialiser }) => source.isNoted && initialiser);
}

export function withoutDefaults(member: SwiftMember): SwiftMember {
  return { ...member, parameters: member.parameters.map((it) => ({ ...it, initialiser: '' })) };
}

/** `var name: Type`, or `func name(…) throws -> Type`. */
export function heading(member: SwiftMember, ...more: string[]): string {
  const { name } = member;
  if (member.isProperty) return `var ${escape(name)}: ${member.result}`;
  const result = member.result === 'Void' ? '' : ` -> ${member.result}`;
  return `func ${escape(name)}(${[...parametersOf(member), ...more].join(', ')})${effectsOf(member)}${result}`;
}

export function parametersOf(member: SwiftMember): string[] {
  const own = member.parameters.map(({ declaration, initialiser }) => declaration + initialiser);
  return takesOmitted(member) ? [...own, '_ koruOmitted: KoruOmitted = .init()'] : own;
}

/** The parameters, as expressions. */
export function labelsOf({ parameters }: SwiftMember): string[] {
  return parameters.map(({ label }) => escape(label));
}

/** `target.name(label: value)`, with its `try`. */
export function invocation(
  target: string,
  member: SwiftMember,
  values: readonly string[],
  more: string[] = [],
): string {
  const list = member.parameters
    .map(({ label }, index) => `${member.callable.role === 'setter' ? '' : `${label}: `}${values[index]}`)
    .concat(more)
    .join(', ');
  return `${tryOf(member)}${target && `${target}.`}${escape(member.name)}${member.isProperty ? '' : `(${list})`}`;
}

/**
 * How a type meets a requirement that its own members do not. If the name is taken, by a member of another type,
 * the witness goes by a hidden one.
 */
export function witness({ protocol, member }: Requirement, index: number | string, taken: Set<string>): SwiftMember {
  if (!taken.has(member.name)) {
    taken.add(member.name);
    return withoutDefaults(member);
  }
  const labels = member.isProperty
    ? ''
    : `(${member.parameters.map(({ label }) => `${member.callable.role === 'setter' ? '_' : label}:`).join('')})`;
  return {
    ...withoutDefaults(member),
    preamble: `@_implements(${protocol}, ${escape(member.name)}${labels})\n`,
    name: `_koruWitness${index}`,
  };
}
