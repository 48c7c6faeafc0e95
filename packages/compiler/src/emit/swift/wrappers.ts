import type { BoundWrapper } from '../../lower/bindings.js';
import { CallTypes } from './call-types.js';
import { type Calls, define, discardable, memberText } from './calls.js';
import { Classes } from './classes.js';
import { byLiterals, conveniences, withHandles } from './conveniences.js';
import { eventDeclarations } from './events.js';
import {
  effectsOf,
  heading,
  invocation,
  labelsOf,
  type SwiftMember,
  takesOmitted,
  withoutDefaults,
} from './members.js';
import { escape } from './names.js';
import { availability, block, docComment, extension, stringLiteral } from './text.js';
import type { SwiftTypes } from './types.js';

/**
 * Each protocol has its own, since an app's conditional conformance would not carry over to a protocol that they all
 * inherit. On a wrapper it gives way to the runtime's.
 */
const WITHOUT_WAITING = memberText(
  '/// As `KoruReceiver.withoutWaiting`. On a fake or an implementation of yours, the action runs at once.\n' +
    '@_disfavoredOverload\n',
  'public func withoutWaiting(_ action: @escaping @Sendable (Self) throws -> Void, onThrow: KoruFailureHandler? = nil)',
  'KoruEngine.shared.send(action, to: self, onThrow: onThrow)',
);

/** Declares the classes, protocols and functions through which Swift calls TypeScript. */
export function wrapperDeclarations(calls: Calls): string[] {
  const { types, members } = calls;
  const callTypes = new CallTypes(calls);
  const classes = new Classes(calls, callTypes);
  const declarations = types.bindings.wrappers.flatMap((it) => [
    ...protocolOf(calls, it),
    ...classes.declare(it),
    ...callTypes.declare(it),
    ...eventDeclarations(calls, it),
    ...conveniences(calls, it),
  ]);
  const functions = members.declare(types.bindings.functions, types.scope);
  return [
    ...declarations,
    ...members.withNulls(functions).flatMap((it) => calls.onEngine(it, 'public ')),
    ...byLiterals(calls, functions, 'public ', '', true),
    ...withHandles(calls, functions).flatMap((it) => calls.onEngine(it, 'public ')),
    ...callTypes.ofFunctions(functions),
  ];
}

function protocolOf(calls: Calls, wrapper: BoundWrapper): string[] {
  const name = calls.types.interfaceOf(wrapper);
  if (!name) return [];
  const declared = calls.members.declaredBy(wrapper);
  const inherits = wrapper.supertypes.map((it) => calls.types.interfaceOf(it)).join(', ') || 'Sendable';
  const requirement = (it: SwiftMember) =>
    `${it.preamble}${heading(withoutDefaults(it))}${it.isProperty ? ` { get${effectsOf(it)} }` : ''}\n`;
  // A setter is no requirement, so that what conforms need not have one.
  const setters = (it: SwiftMember) =>
    calls.setter(it, 'public ', `KoruTarget(setting: ${stringLiteral(it.name)}, of: self)`);
  const absent = (it: SwiftMember) => {
    const plain =
      it.callable.nullVariantOf &&
      calls.members.of(wrapper).find(({ callable }) => callable === it.callable.nullVariantOf);
    return plain ? [withNil(calls.types, it, plain)] : whenAbsent(it);
  };
  const added = declared.flatMap((it) => [...withDefaults(calls, wrapper, it), ...absent(it), ...setters(it)]);
  // A protocol with one supertype inherits this. With several, Swift could not choose between theirs.
  const sending = wrapper.supertypes.length === 1 ? [] : [WITHOUT_WAITING];
  const head = `${docComment(wrapper.doc)}public protocol ${name}: ${inherits}`;
  return [block(head, [declared.map(requirement).join('')]), ...extension(name, [...added, ...sending])];
}

/** A protocol can have no default arguments. The extra parameter keeps this from passing for the requirement. */
function withDefaults(calls: Calls, wrapper: BoundWrapper, member: SwiftMember): string[] {
  if (!member.parameters.some(({ initialiser }) => initialiser)) return [];
  const body = invocation('self', member, labelsOf(member));
  if (takesOmitted(member))
    return [define(discardable(member), 'public ', calls.throughProtocol(wrapper, 'self', member, body))];
  const keep = member.callable.tellsOmitted && !member.isAsync ? 'KoruDefault.keep(for: self)\nreturn ' : '';
  return [define(discardable(member), 'public ', keep + body, '_: Void = ()')];
}

/** The default of an overload that takes `null`: it calls the plain one with nil. */
function withNil(types: SwiftTypes, member: SwiftMember, plain: SwiftMember): string {
  const values = plain.parameters.map(({ label, source: { type } }, index) =>
    member.parameters[index]?.source.type.kind === 'null' ? `nil as ${types.spell(type)}` : escape(label),
  );
  const declaration = `public ${heading(withoutDefaults(member))}`;
  return memberText(availability(member.callable.doc), declaration, invocation('self', plain, values));
}

/** What a member that a Swift type may leave out then gives. */
function whenAbsent(member: SwiftMember): string[] {
  const { whenAbsent, returns, doc } = member.callable;
  if (!whenAbsent) return [];
  const error = `KoruError.notImplemented(${stringLiteral(member.name)})`;
  const failed = `FlowWrapper(items: [], thenThrowing: ${error})`;
  const bodies = {
    givesVoid: '()',
    givesNil: 'nil',
    givesNoItems: 'FlowWrapper(items: [])',
    fails: returns === 'stream' ? failed : `throw ${error}`,
  };
  const wrapper =
    returns === 'promise' ? 'SuspendWrapper' : returns === 'state' && `StateFlowWrapper(updates: ${failed})`;
  const body = wrapper && !member.isAsync ? `${wrapper} { ${bodies[whenAbsent]} }` : bodies[whenAbsent];
  const effects = member.isProperty && (member.isAsync || whenAbsent === 'fails') ? effectsOf(member) : '';
  return [memberText(availability(doc), `public ${heading(withoutDefaults(member))}`, body, effects)];
}
