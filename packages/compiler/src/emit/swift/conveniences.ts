import { groupBy } from '../../basics/group-by.js';
import type { BoundWrapper } from '../../lower/bindings.js';
import { functionOutline, presentOf } from '../../lower/overloads.js';
import type { NativeParameter } from '../../model/native-type.js';
import { type Calls, define, discardable, engineParameter } from './calls.js';
import { invocation, labelsOf, type SwiftMember, withoutRepeats } from './members.js';
import { escape } from './names.js';
import { availability, docComment, extension } from './text.js';

// Further ways to call a member: by the name of a literal that it takes, and with closures that have an identity.

/** Extensions, so that nothing that conforms to a protocol needs them. */
export function conveniences(calls: Calls, wrapper: BoundWrapper): string[] {
  const { types, members } = calls;
  const protocol = types.interfaceOf(wrapper);
  const own = members.of(wrapper);
  // A class cannot declare again what an extension of its base has.
  const inherited = wrapper.bases.flatMap((it) => withHandles(calls, members.of(it)));
  const held = withHandles(calls, own).filter(({ name }) => !inherited.some((it) => it.name === name));
  const bodyOf = (it: SwiftMember) =>
    protocol
      ? calls.throughProtocol(wrapper, 'self', it, invocation('self', it, closuresOf(it)))
      : calls.call('koruTarget', it);
  const statics = members.declare(wrapper.statics);
  const onInstance = [
    ...byLiterals(calls, own, 'public ', 'self', false),
    ...held.map((it) => define(discardable(it), 'public ', bodyOf(it))),
  ];
  const onType = [
    ...byLiterals(calls, statics, 'public static ', 'Self', true),
    ...(wrapper.bases.length ? [] : withHandles(calls, statics)).flatMap((it) => calls.onEngine(it, 'public static ')),
  ];
  return [...extension(protocol ?? types.classOf(wrapper), onInstance), ...extension(types.classOf(wrapper), onType)];
}

export function byLiterals(
  calls: Calls,
  members: readonly SwiftMember[],
  modifiers: string,
  receiver: string,
  takesEngine: boolean,
): string[] {
  return members.flatMap((member) => {
    const { byLiteral, doc } = member.callable;
    if (!byLiteral) return [];
    const { index, type, value } = byLiteral;
    const { name, parameters } = calls.members.declare([byLiteral.shorter])[0] as SwiftMember;
    const shorter = discardable({ ...member, name, parameters, preamble: docComment(doc) + availability(doc) });
    const values = labelsOf(shorter).toSpliced(index, 0, calls.types.spell(type) + calls.types.literal(value, type));
    if (!takesEngine) return define(shorter, modifiers, invocation(receiver, member, values));
    const { engine, parameter } = engineParameter(shorter);
    const call = invocation(receiver, member, values, [`${engineParameter(member).engine}: ${engine}`]);
    return define(shorter, modifiers, call, parameter);
  });
}

/** Where members of two names take one type of function, as `on` and `off` do, each takes a `KoruCallback` too. */
export function withHandles(calls: Calls, members: readonly SwiftMember[]): SwiftMember[] {
  const uses = members.flatMap(({ name, callable }) =>
    (callable.role ? [] : callable.parameters).flatMap(({ type }) =>
      presentOf(type).kind === 'function' ? { name, outline: functionOutline(presentOf(type)) } : [],
    ),
  );
  const shared = [...groupBy(uses, (it) => it.outline)].flatMap(([outline, group]) =>
    group.some(({ name }) => name !== group[0]?.name) ? outline : [],
  );
  if (!shared.length) return [];
  const hold = (it: NativeParameter): NativeParameter => {
    const present = presentOf(it.type);
    if (present.kind !== 'function' || !shared.includes(functionOutline(present))) return it;
    const of = { ...present, isHeld: true as const };
    return { ...it, optional: false, type: it.type.kind === 'optional' ? { ...it.type, of } : of };
  };
  const variants = members.flatMap(({ name, callable }) => {
    const parameters = callable.parameters.map(hold);
    if (callable.role || parameters.every((it, index) => it === callable.parameters[index])) return [];
    const held = calls.members.declare([{ ...callable, name, parameters, byLiteral: undefined }])[0] as SwiftMember;
    return { ...held, name, preamble: `${held.preamble}@_disfavoredOverload\n` };
  });
  return withoutRepeats(variants);
}

/** The parameters as the member without `KoruCallback` takes them. */
export function closuresOf({ parameters }: SwiftMember): string[] {
  return parameters.map(({ label, source: { type } }) => {
    const present = presentOf(type);
    const isHeld = present.kind === 'function' && present.isHeld;
    return escape(label) + (isHeld ? `${type === present ? '' : '?'}.closure` : '');
  });
}
