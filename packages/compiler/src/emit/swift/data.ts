import type { ErrorType } from '../../model/api.js';
import { type DataType, type EnumType, type Field, type NativeType, storedTypes } from '../../model/native-type.js';
import { NameScope } from '../../model/words.js';
import { named } from '../native/names.js';
import { render } from '../template.js';
import { caseName, escape, valueName } from './names.js';
import { docComment, indent, stringLiteral } from './text.js';
import { angled, type Generics, NO_GENERICS, type SwiftTypes } from './types.js';

export type NamedField = readonly [name: string, field: Field];

export function namedFields(fields: readonly Field[]): NamedField[] {
  // A property wrapper keeps `parent` in `_parent`.
  const names = new Set(fields.map(({ name }) => valueName(name)));
  const legalise = (name: string) => valueName(name) + (name.startsWith('_') && names.has(name.slice(1)) ? '_' : '');
  return named(fields, legalise);
}

/** Those of `KoruError` are taken: a typed `code` becomes `codeValue`. */
export function errorFields({ fields }: ErrorType): NamedField[] {
  const taken =
    'name message code cause stack description errorDescription localizedDescription failureReason recoverySuggestion helpAnchor'.split(
      ' ',
    );
  const legalise = (name: string) => (taken.includes(valueName(name)) ? `${valueName(name)}Value` : valueName(name));
  return named(fields, legalise, new NameScope(taken));
}

export function namedCases<T extends { readonly name: string }>(cases: readonly T[]): (readonly [string, T])[] {
  return named(cases, caseName);
}

/** The declaration of a struct or an enum. */
export function dataDeclaration(types: SwiftTypes, type: DataType): string {
  const generics = types.genericsOf(type);
  const name = types.nameOf('data', type.name);
  const parameters = [...generics.values()];
  const derives = types.derivesHashable(type);
  const isConditional = derives && parameters.length > 0;
  const raw = type.kind === 'enum' ? rawType(type) : undefined;
  const conformances = [
    raw,
    type.kind === 'enum' && 'CaseIterable',
    !isConditional && (derives ? 'Hashable' : 'KoruReflected'),
    'Sendable',
  ];
  const head = {
    doc: docComment(type.doc),
    name: name + angled(parameters.map((it) => `${it}: Sendable`)),
    conformances: conformances.filter(Boolean).join(', '),
    extensions: (isConditional ? ['Equatable', 'Hashable'] : []).map(
      (protocol) => `${name}: ${protocol} where ${parameters.map((it) => `${it}: ${protocol}`).join(', ')}`,
    ),
  };
  if (type.kind === 'struct') {
    const fields = namedFields(type.fields).map((field) => ({
      ...fieldView(types, field, generics),
      isBoxed: types.embeds(field[1].type, type),
    }));
    return render('swift/templates/struct', { ...head, fields });
  }
  const cases = namedCases<(typeof type.cases)[number]>(type.cases).map(([name, it]) => {
    let rest = '';
    if (it.kind === 'value') rest = `(${types.spell(it.type, generics)})`;
    else if (it.kind === 'literal' && raw) rest = ` = ${raw === 'String' ? stringLiteral(String(it.value)) : it.value}`;
    else if (it.kind === 'shape' && it.fields.length) {
      const values = namedFields(it.fields).map(
        ([label, { type }]) => `${escape(label)}: ${types.spell(type, generics)}${nilDefault(type)}`,
      );
      rest = `(${values.join(', ')})`;
    }
    return { doc: indent(docComment(it.doc)), text: escape(name) + rest };
  });
  const isIndirect = storedTypes(type).some((stored) => types.embeds(stored, type));
  return render('swift/templates/enum', { ...head, cases, isIndirect });
}

export function errorDeclaration(types: SwiftTypes, error: ErrorType): string {
  return render('swift/templates/error', {
    doc: docComment(error.doc),
    name: types.nameOf('error', error.name),
    sourceName: stringLiteral(error.name),
    equality: error.fields.every(({ type }) => types.isKey(type)) ? 'Hashable' : 'KoruReflected',
    fields: errorFields(error).map((field) => fieldView(types, field, NO_GENERICS)),
  });
}

function fieldView(types: SwiftTypes, [name, { type, doc }]: NamedField, generics: Generics) {
  return {
    doc: indent(docComment(doc)),
    name: escape(name),
    type: types.spell(type, generics),
    parameter: `${escape(name)}: ${types.spellParameter(type, generics)}${nilDefault(type)}`,
  };
}

function nilDefault(type: NativeType): string {
  return type.kind === 'optional' ? ' = nil' : '';
}

/** Swift compares raw values to compare cases, so they must differ as Swift sees them. */
function rawType({ cases }: EnumType): 'String' | 'Int' | 'Double' | undefined {
  const values = cases.map(({ value }) => value);
  const distinct = new Set(values.map((value) => String(value).normalize()));
  if (!values.length || distinct.size < values.length) return undefined;
  if (values.every((value) => typeof value === 'string' && !/\p{Cs}/u.test(value))) return 'String';
  if (values.every((value) => Number.isSafeInteger(value))) return 'Int';
  return values.every((value) => Number.isFinite(value)) ? 'Double' : undefined;
}
