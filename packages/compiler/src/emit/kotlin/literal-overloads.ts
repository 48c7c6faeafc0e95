import { distinctBy } from '../../lower/overloads.js';
import { type Calls, engineParameter } from './calls.js';
import type { KotlinMember } from './members.js';
import { escape } from './names.js';
import { declareParameters, heading, signatureOf } from './signatures.js';

/**
 * Extensions, so that no implementation of an interface gains a member.
 * @param receiver With its dot; empty for top-level functions.
 */
export function literalOverloadsOf(
  calls: Calls,
  members: readonly KotlinMember[],
  receiver: string,
  takesEngine: boolean,
): string[] {
  const { types } = calls.codecs;
  const overloads = members.flatMap((member) => {
    const { byLiteral } = member.callable;
    if (!byLiteral) return [];
    const [name, shorter] = [types.valueName(byLiteral.shorter.name), signatureOf(types, byLiteral.shorter)];
    const { engine, parameters } = engineParameter(shorter);
    const values = shorter.parameters.map(({ name, varargOf }) => (varargOf ? `*${name}` : name));
    values.splice(byLiteral.index, 0, types.literal(byLiteral.value, byLiteral.type));
    if (takesEngine) values.push(`${engineParameter(member).engine} = ${engine}`);
    const list = takesEngine ? parameters : declareParameters(shorter.parameters, true);
    const call = `${receiver ? 'this' : types.home.spelled}.${escape(member.name)}(${values.join(', ')})`;
    const key = name + shorter.parameters.map(({ source }) => types.erase(source.type)).join();
    return { key, text: `${calls.preamble(shorter)}public ${heading(shorter, name, list, receiver)} = ${call}\n` };
  });
  return distinctBy(overloads, ({ key }) => key).map(({ text }) => text);
}
