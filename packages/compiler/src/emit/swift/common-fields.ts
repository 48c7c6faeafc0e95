import { commonFields, isLacking, type JsonScalar, type Source } from '../../lower/common-fields.js';
import { named } from '../../lower/legal-names.js';
import type { Conversion } from '../../lower/widening.js';
import type { NativeType, UnionType } from '../../model/native-type.js';
import { namedFields } from './fields.js';
import { escape, valueName } from './names.js';
import { indent, stringLiteral } from './text.js';
import type { SwiftTypes } from './types.js';

/** A property for each field that all the cases of a union have. */
export function commonProperties(types: SwiftTypes, union: UnionType): string[] {
  const generics = types.genericsOf(union);
  const names = types.caseNamesOf(union);
  const branch = (source: Source, at: number, type: NativeType) => {
    const pattern = `.${escape(names[at]?.name ?? '')}`;
    if (source.kind === 'constant')
      return `case ${pattern}: return ${source.value === null ? 'nil' : types.literal(source.value, type)}`;
    if (source.kind === 'json') {
      const member = `json[${stringLiteral(source.key)}]${SCALARS[source.as]}`;
      return `case ${pattern}(_, let json): return ${converted(types, member, 1, source.conversion)}`;
    }
    const result = (value: string) => `return ${converted(types, value, source.optionals, source.conversion)}`;
    const [label = ''] = namedFields(source.fields)[source.index] ?? [];
    if (union.cases[at]?.kind === 'value') return `case ${pattern}(let value): ${result(`value.${escape(label)}`)}`;
    const values = source.fields.map((_, index) => (index === source.index ? 'let value' : '_'));
    if (types.nullsOfCase(union.cases[at])) values.push('_');
    return `case ${pattern}(${values.join(', ')}): ${result('value')}`;
  };
  return named(commonFields(types.bindings, union), valueName).map(([name, { type, sources }]) => {
    const branches = sources.flatMap((source, at) => (isLacking(union, source) ? [] : branch(source, at, type)));
    if (branches.length < sources.length) branches.push('default: return nil');
    return `public var ${escape(name)}: ${types.spell(type, generics)} {\n${indent(`switch self {\n${branches.join('\n')}\n}`)}\n}\n`;
  });
}

/** What gives the content of an optional `KoruJSON`, or nil if that is of another type. */
const SCALARS: Record<JsonScalar, string> = {
  string: '?.koruString',
  number: '?.koruDouble',
  int: '?.koruInt',
  boolean: '?.koruBool',
  json: '',
};

function converted(types: SwiftTypes, value: string, optionals: number, conversion: Conversion): string {
  const { takesRaw, toNumber, toEnum } = conversion;
  if (optionals > 1) return converted(types, `${value}.flatMap({ $0 })`, optionals - 1, conversion);
  if (!takesRaw && !toNumber && !toEnum) return value;
  if (optionals) return `(${value}).map { ${converted(types, '$0', 0, conversion)} }`;
  const raw = takesRaw ? `${value}.rawValue` : value;
  const widened = toNumber ? `Double(${raw})` : raw;
  if (!toEnum) return widened;
  // A closed enum here has every case of the narrower one. A property may hide its name, except after `as`.
  return `.init(rawValue: ${widened})${toEnum.open ? '' : '!'} as ${types.nameOf('data', toEnum.name)}`;
}
