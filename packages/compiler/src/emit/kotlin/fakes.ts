import type { BoundWrapper } from '../../lower/bindings.js';
import { eventsName } from '../../model/events.js';
import { NameScope, upperFirst } from '../../model/words.js';
import { STUBS } from '../spelling.js';
import { render } from '../template.js';
import type { Codecs } from './codecs.js';
import { namedEvents } from './events.js';
import type { KotlinMember, KotlinMembers } from './members.js';
import { ClassScope, escape, typeName } from './names.js';
import { absentBody, bodyMark, declareParameters, heading, valueOf } from './signatures.js';
import { stringLiteral } from './text.js';
import type { KotlinTypes } from './types.js';

/** With more, a constructor that made them all could pass the JVM's 64 kB. */
const MOST_EAGER_STUBS = 1_500;

interface Stub {
  readonly member: KotlinMember;
  readonly stub: string;
  /** The class in which it records several arguments. */
  readonly argumentsClass: string | undefined;
}

/** Names the stubs of the wrapper's fake. */
export function stubsOf(types: KotlinTypes, members: KotlinMembers, wrapper: BoundWrapper): Stub[] {
  const list = members.of(wrapper).members.filter(({ callable }) => !callable.nullVariantOf);
  // `openStub` and `OpenStub` would have one getter.
  const stubNames = new NameScope(list.map(({ name }) => upperFirst(name)));
  const classNames = new ClassScope();
  const unhidden = (name: string) => (types.declares(name) ? `${name}_` : name);
  return list.map((member) => {
    const { name, parameters } = member;
    return {
      member,
      stub: name + stubNames.claim(`${upperFirst(name)}Stub`).slice(upperFirst(name).length),
      argumentsClass: parameters.length > 1 ? classNames.claim(unhidden(`${typeName(name)}Arguments`)) : undefined,
    };
  });
}

/** The class that stands in for a wrapper interface in tests and previews. */
export function fakeOf(codecs: Codecs, wrapper: BoundWrapper): { name: string; declaration: string } | undefined {
  const { types, members } = codecs;
  const implemented = types.interfaceOf(wrapper);
  if (!implemented) return undefined;
  const name = types.scope.claim(types.fakeName(implemented));
  const list = stubsOf(types, members, wrapper);
  const unit = types.platform('Unit');

  const stubOf = ({ member, stub, argumentsClass }: Stub) => {
    const { callable, parameters } = member;
    const fields = parameters.map((it) => `val ${it.name}: ${types.spell(it.source.type)}`);
    const values = parameters.map(valueOf).join(', ');
    const [only] = parameters;
    const givesNothing = callable.result.kind === 'void' && ['value', 'promise'].includes(callable.returns);
    const fallback = givesNothing ? '' : callable.whenAbsent === 'fails' ? undefined : absentBody(member);
    return {
      name: escape(stub),
      type: `${STUBS[callable.returns]}<${argumentsClass ?? (only ? types.spell(only.source.type) : unit)}, ${types.spell(callable.result)}>`,
      create: `${STUBS[callable.returns]}(${stringLiteral(`${name}.${member.name}`)})${fallback === undefined ? '' : ` { ${fallback} }`}`,
      argumentsClass: argumentsClass && `${argumentsClass}(${fields.join(', ')})`,
      member: heading(member, member.name, declareParameters(parameters, false)) + bodyMark(member),
      arguments: argumentsClass ? `${argumentsClass}(${values})` : values || 'koruNoArguments',
    };
  };
  const view = { name, implemented, stubs: list.map(stubOf), isLazy: list.length > MOST_EAGER_STUBS };
  const ofEvents = { events: namedEvents(codecs, wrapper), eventsStub: `${eventsName(wrapper.model)}Stub` };
  return { name, declaration: render('kotlin/templates/fake', { ...view, ...ofEvents }) };
}
