import type { BoundWrapper } from '../../lower/bindings.js';
import { callsName } from '../../lower/legal-names.js';
import { oncePerInput } from '../../basics/once.js';
import { type Calls, define, memberText } from './calls.js';
import { byLiterals, closuresOf, withHandles } from './conveniences.js';
import { invocation, type SwiftMember, withoutRepeats } from './members.js';
import { block, extension } from './text.js';

const DOC = 'as a `SuspendWrapper`, for callbacks, scopes, Combine and RxSwift.';

/** A struct of calls, and the property that gives it. */
interface CallType {
  readonly declaration: string;
  /** That of the property, after `static` if it is. */
  readonly name: string;
  readonly text: string;
}

/** Declares `calls`: a struct that has each async member of its owner as one that gives a `SuspendWrapper`. */
export class CallTypes {
  constructor(private readonly calls: Calls) {}

  /** The `calls` of the wrapper's class: that of its instances, and the static one. */
  readonly properties = oncePerInput((wrapper: BoundWrapper): CallType[] => {
    const { calls } = this;
    const { types, members } = calls;
    const owner = types.classOf(wrapper);
    const own = this.#texts(members.withNulls(members.of(wrapper)), false, (it) => [calls.method(it)]);
    const statics = members.declare(wrapper.statics);
    return [
      ...this.#type(`${owner}Calls`, nameIn(wrapper), own, 'koruTarget: KoruTarget', 'koruTarget: koruTarget'),
      ...this.#type(`${owner}StaticCalls`, `static ${callsName(statics)}`, this.#onEngine(statics)),
    ];
  });

  /** The structs, and the protocol's property. That is in an extension, so that what conforms gets it for nothing. */
  declare(wrapper: BoundWrapper): string[] {
    const ofClass = wrapper.model.wrapperClass ? this.properties(wrapper).map((it) => it.declaration) : [];
    const protocol = this.calls.types.interfaceOf(wrapper);
    if (!protocol) return ofClass;
    const texts = this.#texts(this.calls.members.of(wrapper), false, (it) => {
      const awaited = invocation('koruOwner', { ...it, isAsync: true, throws: true }, closuresOf(it));
      const body = this.calls.throughProtocol(wrapper, 'koruOwner', it, `SuspendWrapper { ${awaited} }`);
      return [define(it, 'public ', body)];
    });
    const own = this.#type(`${protocol}Calls`, nameIn(wrapper), texts, `koruOwner: any ${protocol}`, 'koruOwner: self');
    return [...ofClass, ...own.flatMap(({ declaration, text }) => [declaration, ...extension(protocol, [text])])];
  }

  ofFunctions(functions: readonly SwiftMember[]): string[] {
    const [type] = this.#type('FunctionCalls', callsName(functions), this.#onEngine(functions));
    return type ? [type.declaration, type.text] : [];
  }

  #onEngine(members: readonly SwiftMember[]): string[] {
    const withoutSetter = (it: SwiftMember) => ({ ...it, callable: { ...it.callable, setter: undefined } });
    return this.#texts(this.calls.members.withNulls(members), true, (it) =>
      this.calls.onEngine(withoutSetter(it), 'public '),
    );
  }

  /** The async ones among these members, with their further ways by a literal and by a `KoruCallback`. */
  #texts(members: readonly SwiftMember[], takesEngine: boolean, textsOf: (member: SwiftMember) => string[]): string[] {
    if (!members.some(({ isAsync }) => isAsync)) return [];
    const wrapped = this.calls.members.asWrappers([...members, ...withHandles(this.calls, members)]);
    return [
      ...withoutRepeats(wrapped).flatMap(textsOf),
      ...byLiterals(this.calls, wrapped, 'public ', 'self', takesEngine),
    ];
  }

  /** None without members. */
  #type(wanted: string, name: string, members: readonly string[], stored = '', argument = ''): CallType[] {
    if (!members.length) return [];
    const type = this.calls.types.scope.claim(wanted);
    const property = `public ${name.replace(/\w+$/, 'var $&')}: ${type}`;
    const text = memberText(`/// Each async call ${DOC}\n`, property, `.init(${argument})`);
    const head = `/// Gives each async call ${DOC}\npublic struct ${type}: Sendable`;
    return [{ declaration: block(head, stored ? [`let ${stored}\n`, ...members] : members), name, text }];
  }
}

function nameIn({ members, supertypes }: BoundWrapper): string {
  return callsName([...members, ...supertypes.flatMap((it) => it.members)]);
}
