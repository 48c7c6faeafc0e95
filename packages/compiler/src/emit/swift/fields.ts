import { named, nullsName } from '../../lower/legal-names.js';
import type { ErrorType } from '../../model/api.js';
import type { Field, NativeType, Shape } from '../../model/native-type.js';
import { NameScope } from '../../model/words.js';
import { escape, valueName } from './names.js';

export type NamedField = readonly [name: string, field: Field];

export function namedFields(fields: readonly Field[]): NamedField[] {
  // A property wrapper keeps `parent` in `_parent`.
  const names = new Set(fields.map(({ name }) => valueName(name)));
  const legalise = (name: string) => valueName(name) + (name.startsWith('_') && names.has(name.slice(1)) ? '_' : '');
  return named(fields, legalise);
}

/** The field in which a struct or a case lists those that are `null`, if any can be, and the cases of its enum. */
export function nullsOf({ fields }: Shape): { name: string; cases: string[] } | undefined {
  if (!fields.some((it) => it.nullable)) return undefined;
  const all = namedFields(fields);
  const cases = all.flatMap(([label, field]) => (field.nullable ? escape(label) : []));
  return { name: nullsName(all.map(([name]) => name.replace(/^_/, ''))), cases };
}

/** The names of `KoruError`'s own members are taken, so a typed `code` becomes `codeValue`. */
export function errorFields({ fields }: ErrorType): NamedField[] {
  const taken =
    'name message code cause stack description errorDescription localizedDescription failureReason recoverySuggestion helpAnchor'.split(
      ' ',
    );
  const legalise = (name: string) => (taken.includes(valueName(name)) ? `${valueName(name)}Value` : valueName(name));
  return named(fields, legalise, new NameScope(taken));
}

export function nilDefault(type: NativeType): string {
  return type.kind === 'optional' ? ' = nil' : '';
}
