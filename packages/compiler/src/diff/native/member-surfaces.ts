import { groupBy } from '../../basics/group-by.js';
import { hasRelative, namedEvents } from '../../emit/kotlin/events.js';
import * as kotlinFakes from '../../emit/kotlin/fakes.js';
import { closesAsIs, isCloser } from '../../emit/kotlin/inheritance.js';
import { type KotlinSignature, signatureOf } from '../../emit/kotlin/signatures.js';
import { withHandles } from '../../emit/swift/conveniences.js';
import * as swiftFakes from '../../emit/swift/fakes.js';
import type { SwiftMember } from '../../emit/swift/members.js';
import type { BoundParameter, BoundWrapper, Callable } from '../../lower/bindings.js';
import { callsName, engineName } from '../../lower/legal-names.js';
import { presentOf } from '../../lower/overloads.js';
import type { Api, Member, Signature } from '../../model/api.js';
import { eventsName, isEvent } from '../../model/events.js';
import { hasSignature, isOn } from '../../model/sides.js';
import { upperFirst } from '../../model/words.js';
import { nativeText } from '../type-text.js';
import type { Emitters } from './emitters.js';
import { type Feature, inBoth, inLanguage, type Surface } from './surface.js';

export interface MemberSurface extends Surface {
  /** Where Swift has its `SuspendWrapper`, if the member itself is `async throws`. */
  readonly wrapped: string | undefined;
  /** Whether the parameter `engine` follows its own. */
  readonly takesEngine: boolean;
}

export interface WrapperSurface extends Surface {
  /** The members that its supertypes ask of an implementation, beside its own. */
  readonly inherited: readonly string[];
}

type InKotlin = KotlinSignature & { readonly name: string };

/** What Swift and Kotlin have of each overload, and of each wrapper as a whole. */
export class MemberSurfaces {
  readonly signatures = new Map<Signature, MemberSurface>();
  /** By their ids. */
  readonly wrappers = new Map<string, WrapperSurface>();

  /** @param copy The emitters' API but for its references to types. Its signatures are the keys. */
  constructor(
    private readonly emitters: Emitters,
    copy: Api,
  ) {
    const { bindings, kotlin } = emitters;
    this.#add(bindings.functions, copy.functions, kotlin.calls.engineMembers(bindings.functions), true);
    for (const { id, members, constructors } of copy.wrappers.filter((it) => isOn('native', it))) {
      const wrapper = bindings.wrapper(id);
      const statics = members.filter((it) => it.static);
      const events = namedEvents(kotlin.calls.codecs, wrapper).map(({ name, event }) => this.#named(event, name));
      this.#addConstructors(wrapper, constructors);
      this.#addOwn(
        wrapper,
        members.filter((it) => !it.static && !isEvent(it)),
      );
      this.#add(wrapper.statics, statics, kotlin.calls.engineMembers(wrapper.statics), true);
      this.#add(wrapper.events, members.filter(isEvent), events, false);
      this.wrappers.set(id, this.#whole(wrapper));
    }
  }

  #named(callable: Callable, name: string): InKotlin {
    return { ...signatureOf(this.emitters.kotlin.types, callable), name };
  }

  #addConstructors(wrapper: BoundWrapper, signatures: readonly Signature[]): void {
    const factories = this.emitters.kotlin.calls.constructors(wrapper).factories.map(({ number }) => number);
    const inKotlin = wrapper.constructors.map((it) =>
      this.#named(it, factories.includes(it.number) ? 'create' : 'constructor'),
    );
    // Swift's are all `init`, and their results are alike.
    this.#add(wrapper.constructors, [{ signatures }], inKotlin, true);
  }

  #addOwn(wrapper: BoundWrapper, sources: readonly Member[]): void {
    const { swift, kotlin } = this.emitters;
    const { types, inheritance } = kotlin;
    const { byCallable, members } = inheritance.members.of(wrapper);
    const inKotlin = [
      ...[...byCallable].map(([callable, member]) => ({ ...member, callable })),
      ...inheritance.of(wrapper).declared.map(({ member }) => member),
    ];
    const hasInterface = wrapper.model.wrapperInterface !== undefined;
    const stubs = [
      ...(hasInterface ? swiftFakes.stubsOf(swift.members, wrapper) : []).map(({ member, stub }) => ({
        callable: member.callable,
        features: inLanguage('swift', [`the stub ${stub}`], 'stubs'),
      })),
      ...(hasInterface ? kotlinFakes.stubsOf(types, inheritance.members, wrapper) : []).map((it) => ({
        callable: it.member.callable,
        features: inLanguage('kotlin', [`the stub ${it.stub}`, it.argumentsClass], 'stubs'),
      })),
    ];
    const stubsBy = groupBy(stubs, ({ callable }) => callable);
    const names = new Set(members.map(({ name }) => name));
    const keptVal = new Set(
      inheritance.of(wrapper).declared.flatMap(({ member, overridden, isOpen }) => {
        const isFinal = !(hasInterface || overridden || member.isOverride || isOpen);
        return !isFinal && kotlin.calls.isContested(member) ? member.callable : [];
      }),
    );
    this.#add(wrapper.members, sources, inKotlin, false, (callable) => {
      const setter = `set${upperFirst(byCallable.get(callable)?.name ?? '')}`;
      return [
        ...(stubsBy.get(callable) ?? []).flatMap(({ features }) => features),
        ...inLanguage('kotlin', [hasInterface && callable.setter && !names.has(setter) && `the setter ${setter}`]),
        ...inLanguage('kotlin', [callable.setter && !keptVal.has(callable) && 'the form of a var']),
        ...inLanguage('swift', [callable.role === 'awaited' && !names.has('value') && 'the property value']),
      ];
    });
  }

  /** @param inKotlin Where it has a callable twice, the later one counts. */
  #add(
    callables: readonly Callable[],
    sources: readonly Pick<Member, 'signatures'>[],
    inKotlin: readonly InKotlin[],
    takesEngine: boolean,
    more: (callable: Callable) => Feature[] = () => [],
  ): void {
    const { swift, kotlin } = this.emitters;
    const signatures = sources.flatMap((it) => it.signatures).filter((it) => hasSignature('native', it));
    const calls = callsName(callables);
    const inSwift = swift.members.declare(callables);
    const held = new Map(withHandles(swift, inSwift).map((it) => [it.callable.number, it]));
    const byCallable = new Map(inKotlin.map((it) => [it.callable, it]));
    const nullVariants = groupBy(callables, ({ nullVariantOf }) => nullVariantOf);
    const overloads = groupBy(callables, ({ name }) => name);
    inSwift
      .filter(({ callable }) => !callable.nullVariantOf)
      .forEach((member, index) => {
        const { callable, name, isAsync } = member;
        const other = byCallable.get(callable) ?? this.#named(callable, kotlin.types.valueName(callable.name));
        const withNulls = [...(callable.withNulls ?? []), ...(nullVariants.get(callable) ?? [])];
        const shorter = callable.byLiteral?.shorter;
        this.signatures.set(signatures[index] as Signature, {
          names: { swift: [name], kotlin: [other.name] },
          wrapped: isAsync ? `${calls}.${name}` : undefined,
          takesEngine,
          features: [
            ...swiftParameters(member, held.get(callable.number)),
            ...kotlinParameters(other, takesEngine),
            ...inBoth([
              ...callable.parameters.map((it) => it.type.kind === 'optional' && `room for nil in ${it.name}`),
              ...withNulls.map((it) => `the overload with null for ${namesOf(it, ({ type }) => type.kind === 'null')}`),
              ownsShortCall(callable, overloads.get(callable.name) ?? []) &&
                'the call without optional arguments to itself',
              takesEngine && `the parameter ${engineName(member.parameters.map(({ label }) => label))} for its engine`,
              shorter && `the short form ${shorter.name}`,
            ]),
            ...more(callable),
          ],
        });
      });
  }

  #whole(wrapper: BoundWrapper): WrapperSurface {
    const { swift, kotlin } = this.emitters;
    const { model } = wrapper;
    const { base, visible } = kotlin.inheritance.of(wrapper);
    const closers = [...visible.values()].map(({ member }) => member).filter(isCloser);
    const hasEvents = wrapper.events.length > 0;
    const features = (['swift', 'kotlin'] as const).flatMap((language) => {
      const { types } = this.emitters[language];
      const [protocol, events] = [types.interfaceOf(wrapper), types.eventTypes.get(wrapper)];
      const fake = protocol && !types.scope.has(types.fakeName(protocol)) && types.fakeName(protocol);
      const names = [model.wrapperClass && types.classOf(wrapper), protocol].map((it) => it && `the name ${it}`);
      return [
        ...inLanguage(language, [...names, hasEvents && `its events as ${eventsName(model)}: ${events}`]),
        ...inLanguage(language, [fake && `the fake ${fake}`], 'stubs'),
      ];
    });
    const own = new Set(wrapper.members);
    const onlyInherited = kotlin.inheritance.members.of(wrapper).members.filter((it) => !own.has(it.callable));
    return {
      features: [
        ...features,
        ...inLanguage('kotlin', [
          base && 'its base class',
          model.wrapperClass && (!closers.length || closers.some(closesAsIs)) && 'the supertype AutoCloseable',
          hasEvents && !hasRelative(wrapper) && 'its events as a member, which needs no import',
        ]),
      ],
      inherited: [...swift.members.unmetRequirements(wrapper).map(({ member }) => member), ...onlyInherited].map(
        ({ callable }) => callable.name,
      ),
    };
  }
}

/** Whether no other overload makes a call with only its required arguments ambiguous, or gives it another result. */
function ownsShortCall(callable: Callable, overloads: readonly Callable[]): boolean {
  const required = ({ parameters }: Callable) =>
    parameters.flatMap((it) => (it.optional ? [] : nativeText(it.type))).join();
  const resultOf = ({ returns, result }: Callable) => `${returns} ${nativeText(result)}`;
  // Both languages prefer the overload that needs the fewest defaults.
  const isRival = (other: Callable) => {
    const more = other.parameters.length - callable.parameters.length;
    return (
      required(other) === required(callable) && (more === 0 || (more < 0 && resultOf(other) !== resultOf(callable)))
    );
  };
  return (
    callable.parameters.some(({ optional }) => optional) && !overloads.some((it) => it !== callable && isRival(it))
  );
}

function namesOf({ parameters }: Callable, test: (parameter: BoundParameter) => boolean): string {
  return parameters.flatMap((it) => (test(it) ? it.name : [])).join(' and ');
}

/** @param held The overload that takes closures in a `KoruCallback`. */
function swiftParameters({ parameters }: SwiftMember, held: SwiftMember | undefined): Feature[] {
  const isHeld = ({ type }: BoundParameter) => 'isHeld' in presentOf(type);
  return inLanguage('swift', [
    ...parameters.flatMap(({ label, source, initialiser }) => [
      `the label ${label} for ${source.name}`,
      initialiser && `a default for ${source.name}`,
    ]),
    held && `the overload with a KoruCallback for ${namesOf(held.callable, isHeld)}`,
  ]);
}

function kotlinParameters({ parameters }: KotlinSignature, takesEngine: boolean): Feature[] {
  const last = parameters.at(-1)?.source;
  return inLanguage('kotlin', [
    ...parameters.flatMap(({ name, source, defaultValue, varargOf }, index) => [
      `${name} as its parameter number ${index + 1}`,
      (defaultValue ?? varargOf) && `a default for ${source.name}`,
    ]),
    last && !takesEngine && presentOf(last.type).kind === 'function' && `${last.name} as a trailing lambda`,
  ]);
}
