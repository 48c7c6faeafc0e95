import { NameScope } from '../../model/words.js';
import type { BoundWrapper } from '../native/bindings.js';
import { render } from '../template.js';
import type { KotlinMember, KotlinMembers } from './members.js';
import { ClassScope, escape, typeName } from './names.js';
import { absentValue, bodyMark, declareParameters, heading, valueOf } from './signatures.js';
import { stringLiteral } from './text.js';
import type { KotlinTypes } from './types.js';

const STUBS = {
  value: 'KoruValueStub',
  promise: 'KoruSuspendStub',
  stream: 'KoruFlowStub',
  state: 'KoruStateStub',
} as const;

/** The class that stands in for a wrapper interface in tests and previews. */
export function fakeOf(
  types: KotlinTypes,
  members: KotlinMembers,
  wrapper: BoundWrapper,
): { name: string; declaration: string } | undefined {
  const implemented = types.interfaceOf(wrapper);
  if (!implemented) return undefined;
  const name = types.scope.claim(`Fake${implemented.replace(/(?<=.)Protocol$/, '')}`);
  const list = members.of(wrapper).members;
  const stubNames = new NameScope(list.map(({ name }) => name));
  const classNames = new ClassScope();
  const unhidden = (name: string) => (types.declares(name) ? `${name}_` : name);
  const unit = types.platform('Unit');

  const stubOf = (member: KotlinMember) => {
    const { callable, parameters } = member;
    const fields = parameters.map((it) => `val ${it.name}: ${types.spell(it.source.type)}`);
    const argumentsClass =
      fields.length > 1 ? classNames.claim(unhidden(`${typeName(member.name)}Arguments`)) : undefined;
    const values = parameters.map(valueOf).join(', ');
    const [only] = parameters;
    const givesNothing =
      callable.result.kind === 'void' && (callable.returns === 'value' || callable.returns === 'promise');
    const fallback = givesNothing ? '' : absentValue(callable);
    return {
      name: escape(stubNames.claim(`${member.name}Stub`)),
      type: `${STUBS[callable.returns]}<${argumentsClass ?? (only ? types.spell(only.source.type) : unit)}, ${types.spell(callable.result)}>`,
      create: `${STUBS[callable.returns]}(${stringLiteral(`${name}.${member.name}`)})${fallback === undefined ? '' : ` { ${fallback} }`}`,
      argumentsClass: argumentsClass && `${argumentsClass}(${fields.join(', ')})`,
      member: heading(member, member.name, declareParameters(parameters, false)) + bodyMark(member),
      arguments: argumentsClass ? `${argumentsClass}(${values})` : values || 'koruNoArguments',
    };
  };
  return { name, declaration: render('kotlin/templates/fake', { name, implemented, stubs: list.map(stubOf) }) };
}
