import type { EnumType, UnionType } from '../../model/native-type.js';
import { NameScope } from '../../model/words.js';
import { render } from '../template.js';
import { commonProperties } from './common-fields.js';
import { namedFields, nilDefault } from './fields.js';
import { escape } from './names.js';
import { docComment, indent, plainLiteral } from './text.js';
import type { SwiftTypes } from './types.js';

/** The fields that all cases have, and the other names of cases. */
export function unionMembers(types: SwiftTypes, union: UnionType): string[] {
  const generics = types.genericsOf(union);
  const names = types.caseNamesOf(union);
  const aliases = names.flatMap(({ name, alias }, at) => {
    const it = union.cases[at];
    if (alias === undefined || it?.kind !== 'shape') return [];
    const preamble = alias.isDeprecated
      ? `@available(*, deprecated, renamed: "${name}")\n`
      : `/// The case \`${name}\`.\n`;
    const fields = namedFields(it.fields);
    if (!fields.length) return `${preamble}public static var ${escape(alias.name)}: Self { .${escape(name)} }\n`;
    const parameters = fields.map(
      ([label, { type }]) => `${escape(label)}: ${types.spellParameter(type, generics)}${nilDefault(type)}`,
    );
    const values = fields.map(([label]) => `${label}: ${escape(label)}`);
    return `${preamble}public static func ${escape(alias.name)}(${parameters.join(', ')}) -> Self {\n  .${escape(name)}(${values.join(', ')})\n}\n`;
  });
  return [...commonProperties(types, union), ...aliases];
}

/** What Swift would derive from raw values, where it cannot; and for an open enum, the case for any other value. */
export function rawValueMembers(types: SwiftTypes, type: EnumType): string {
  const names = types.caseNamesOf(type).map(({ name }) => name);
  const unknown = type.open && new NameScope(names).claim('unknown', 'unrecognized');
  return render('swift/templates/raw-values', { ...rawValues(types, type), unknown });
}

/** An open enum as a struct with a constant for each case, over which every `switch` needs a `default`. */
export function openEnumStruct(types: SwiftTypes, type: EnumType, head: object): string {
  const comparesBytes = type.open === 'string' && type.cases.some(({ value }) => /[^\0-~]/.test(String(value)));
  return render('swift/templates/open-enum', { ...head, ...rawValues(types, type), comparesBytes });
}

function rawValues(types: SwiftTypes, type: EnumType) {
  const names = types.caseNamesOf(type);
  const cases = type.cases.map(({ value, doc }, index) => ({
    doc: indent(docComment(doc)),
    name: escape(names[index]?.name ?? ''),
    value: plainLiteral(value),
  }));
  return { cases, raw: types.spell({ kind: type.open ?? 'string' }) };
}
