import { isHashable } from '../../lower/data-traits.js';
import { plainRawKind } from '../../lower/widening.js';
import { docWithLosses } from '../../model/loss.js';
import { type DataType, type EnumType, storedTypes, type UnionCase } from '../../model/native-type.js';
import { NameScope, upperFirst } from '../../model/words.js';
import { angled } from '../spelling.js';
import { render } from '../template.js';
import { openEnumStruct, rawValueMembers, unionMembers } from './enum-members.js';
import { type NamedField, namedFields, nilDefault, nullsOf } from './fields.js';
import { escape } from './names.js';
import { docComment, indent, stringLiteral } from './text.js';
import type { Generics, SwiftTypes } from './types.js';

/** The declaration of a struct or an enum, and its aliases. */
export function dataDeclarations(types: SwiftTypes, type: DataType): string[] {
  const name = types.nameOf('data', type.name);
  const parameters = [...types.genericsOf(type).values()];
  const aliases = (type.aliases ?? []).map((alias) => {
    const attribute = alias.deprecated ? `@available(*, deprecated, renamed: "${name}")\n` : '';
    const declared = types.nameOf('data', alias.name) + angled(parameters.map((it) => `${it}: Sendable`));
    return `${attribute}public typealias ${declared} = ${name}${angled(parameters)}\n`;
  });
  const derives = storedTypes(type).every((it) => isHashable(types.bindings, it, true));
  const conditional = (derives && parameters.length ? ['Equatable', 'Hashable'] : []).map(
    (protocol) =>
      `extension ${name}: ${protocol} where ${parameters.map((it) => `${it}: ${protocol}`).join(', ')} {}\n`,
  );
  return [declaration(types, type, derives), ...conditional, ...aliases];
}

function declaration(types: SwiftTypes, type: DataType, derives: boolean): string {
  const generics = types.genericsOf(type);
  const name = types.nameOf('data', type.name);
  const parameters = [...generics.values()];
  const isConditional = derives && parameters.length > 0;
  const isOpen = type.kind === 'enum' && type.open;
  const raw = type.kind === 'enum' && !isOpen ? rawType(types, type) : undefined;
  const conformances = [
    isOpen ? 'Swift.RawRepresentable' : raw,
    type.kind === 'enum' && 'CaseIterable',
    !isConditional && (derives ? 'Hashable' : 'KoruReflected'),
    isIdentifiable(types, type) && 'Swift.Identifiable',
    'Sendable',
  ];
  const head = {
    doc: docComment(docWithLosses(type, 'native')),
    name: name + angled(parameters.map((it) => `${it}: Sendable`)),
    conformances: conformances.filter(Boolean).join(', '),
  };
  if (type.kind === 'struct') {
    const fields = namedFields(type.fields).map((field) => ({
      ...fieldView(types, field, generics),
      isBoxed: types.isBoxed(field[1].type, type),
    }));
    const nulls = nullsOf(type);
    return render('swift/templates/struct', {
      ...head,
      fields,
      nulls: nulls && { ...nulls, type: types.nullableName() },
    });
  }
  const { letsOpenTypesGrow } = types.bindings.conventions;
  if (isOpen && letsOpenTypesGrow) return openEnumStruct(types, type, head);
  // A raw value in a declaration must be a plain literal.
  const spellsOutRaw =
    raw === 'String' && type.cases.some((it) => it.kind === 'literal' && `${it.value}`.includes('\0'));
  const scope = new NameScope(types.caseNamesOf(type).map(({ name }) => name));
  const nullables: string[] = [];
  const cases = types.caseNamesOf(type).map(({ name }, index) => {
    const it = type.cases[index] as UnionCase;
    let rest = '';
    if (it.kind === 'value') rest = `(${types.spell(it.type, generics)})`;
    else if (it.kind === 'literal' && raw && !spellsOutRaw)
      rest = ` = ${raw === 'String' ? stringLiteral(String(it.value)) : it.value}`;
    else if (it.kind === 'shape' && it.fields.length) {
      const values = namedFields(it.fields).map(
        ([label, { type }]) => `${escape(label)}: ${types.spell(type, generics)}${nilDefault(type)}`,
      );
      const nulls = types.nullsOfCase(it);
      if (nulls) {
        const listed = scope.claim(types.nullableName(upperFirst(name)));
        values.push(`${nulls.name}: Swift.Set<${listed}> = []`);
        nullables.push(
          `public enum ${listed}: CaseIterable, Hashable, Sendable {\n  case ${nulls.cases.join(', ')}\n}\n`,
        );
      }
      rest = `(${values.join(', ')})`;
    }
    return { doc: indent(docComment(it.doc)), text: escape(name) + rest };
  });
  const isIndirect = storedTypes(type).some((stored) => types.isBoxed(stored, type));
  const members =
    type.kind === 'union'
      ? [...nullables, ...unionMembers(types, type)]
      : type.open || spellsOutRaw
        ? [rawValueMembers(types, type)]
        : [];
  const canGrow = Boolean(type.open) && letsOpenTypesGrow;
  return render('swift/templates/enum', { ...head, cases, isIndirect, canGrow, members: members.map(indent) });
}

export function isIdentifiable(types: SwiftTypes, type: DataType): boolean {
  const [, id] = (type.kind === 'struct' && namedFields(type.fields).find(([name]) => name === 'id')) || [];
  // Within the struct, that name would be the protocol's associated type.
  const generics = types.genericsOf(type);
  const mentionsId = storedTypes(type).some((it) => /\bID\b/.test(types.spell(it, generics)));
  return id !== undefined && types.isKey(id.type) && !mentionsId && ![...generics.values()].includes('ID');
}

export function fieldView(types: SwiftTypes, [name, { type, doc }]: NamedField, generics: Generics) {
  return {
    doc: indent(docComment(doc)),
    name: escape(name),
    type: types.spell(type, generics),
    parameter: `${escape(name)}: ${types.spellParameter(type, generics)}${nilDefault(type)}`,
  };
}

function rawType(types: SwiftTypes, type: EnumType): string | undefined {
  const kind = plainRawKind(type);
  return kind && types.spell({ kind });
}
