import type { BoundWrapper } from '../../lower/bindings.js';
import { named } from '../../lower/legal-names.js';
import { eventsName } from '../../model/events.js';
import { NameScope } from '../../model/words.js';
import { STUBS } from '../spelling.js';
import { render } from '../template.js';
import { define } from './calls.js';
import { type SwiftMember, type SwiftMembers, tryOf, withoutDefaults, withoutRepeats, witness } from './members.js';
import { escape, valueName } from './names.js';
import { indent, stringLiteral } from './text.js';
import type { SwiftTypes } from './types.js';

/** A class for each protocol, whose members answer from stubs. */
export function fakeDeclarations(types: SwiftTypes, members: SwiftMembers): string[] {
  return types.bindings.wrappers.flatMap((wrapper) => {
    const protocol = types.interfaceOf(wrapper);
    if (!protocol) return [];
    const name = types.scope.claim(types.fakeName(protocol), `Fake${protocol}`);
    const view = { name, protocol, members: fakeMembers(types, members, wrapper, name) };
    const events = named(wrapper.events, valueName).map(([name, { result }]) => ({
      name: escape(name),
      label: stringLiteral(name),
      item: types.spell(result),
    }));
    return [render('swift/templates/fake', { ...view, eventsStub: `${eventsName(wrapper.model)}Stub`, events })];
  });
}

/** Each member of the wrapper's fake, how the fake declares it, and the name of its stub. */
export function stubsOf(members: SwiftMembers, wrapper: BoundWrapper) {
  const own = withoutRepeats(members.of(wrapper)).filter(({ callable }) => !callable.nullVariantOf);
  const taken = new Set(own.map(({ name }) => name));
  const all = [
    ...own.map((member) => [member, { ...withoutDefaults(member), preamble: '' }] as const),
    ...members.unmetRequirements(wrapper).map((it, index) => [it.member, witness(it, index, taken)] as const),
  ];
  const scope = new NameScope(taken);
  return all.map(([member, declared]) => ({ member, declared, stub: scope.claim(`${member.name}Stub`) }));
}

function fakeMembers(types: SwiftTypes, members: SwiftMembers, wrapper: BoundWrapper, fake: string) {
  return stubsOf(members, wrapper).map(({ member, declared, stub }) => {
    const { type, value } = recordedArguments(types, member);
    const body = `${tryOf(member)}self.${stub}.call(${value})${member.isAsync ? '.value' : ''}`;
    return {
      stub,
      type: `${STUBS[member.callable.returns]}<${type}, ${types.spell(member.callable.result)}>`,
      description: stringLiteral(`${fake}.${member.name}`),
      text: indent(define(declared, 'public ', body)),
    };
  });
}

/** How a stub records the arguments: as `Void`, as the only one, or as a tuple. */
function recordedArguments(types: SwiftTypes, { parameters }: SwiftMember): { type: string; value: string } {
  const [only] = parameters;
  if (!only) return { type: 'Void', value: '()' };
  if (parameters.length === 1) return { type: types.spell(only.source.type), value: escape(only.label) };
  return {
    type: `(${parameters.map(({ label, source }) => `${escape(label)}: ${types.spell(source.type)}`).join(', ')})`,
    value: `(${parameters.map(({ label }) => escape(label)).join(', ')})`,
  };
}
