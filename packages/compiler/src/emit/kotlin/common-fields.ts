import { commonFields, isLacking, type JsonScalar, type Source } from '../../lower/common-fields.js';
import type { Conversion } from '../../lower/widening.js';
import type { Field, NativeType, UnionType } from '../../model/native-type.js';
import { angled } from '../spelling.js';
import { indent, stringLiteral } from './text.js';
import type { KotlinTypes } from './types.js';

/**
 * A property for each field that all the cases of a union have. They are extensions, so that a case's own field, which
 * may be narrower, wins where the case is known.
 * @param classes The nested class of each case. Undefined for a struct that implements the union itself.
 */
export function commonProperties(
  types: KotlinTypes,
  union: UnionType,
  classes: readonly (string | undefined)[],
  namesOf: (fields: readonly Field[]) => readonly { readonly name: string }[],
): string[] {
  const generics = types.genericsOf(union.typeParameters);
  const [name, list] = [types.nameOf('data', union.name), angled([...generics.values()])];
  const valueIn = (holder: string, source: Source, type: NativeType) => {
    if (source.kind === 'constant') return source.value === null ? 'null' : types.literal(source.value, type);
    if (source.kind === 'json')
      return converted(
        types,
        scalar(`${holder}.json[${stringLiteral(source.key)}]`, source.as),
        true,
        source.conversion,
      );
    const field = `${holder}.${namesOf(source.fields)[source.index]?.name}`;
    return converted(types, field, source.optionals > 0, source.conversion);
  };
  const branch = (source: Source, at: number, type: NativeType, isEverywhere: boolean) => {
    const [it, nested] = [union.cases[at], classes[at]];
    // The `when` needs an `else`, and the unknown case is the only one left.
    if (it?.isUnknown && isEverywhere) return `else -> ${valueIn(`(this as ${name}.${nested})`, source, type)}`;
    const struct = it?.kind === 'value' && it.type.kind === 'data' ? types.nameOf('data', it.type.name) : undefined;
    const holder = struct !== undefined && nested !== undefined ? 'this.value' : 'this';
    return `is ${nested === undefined ? struct : `${name}.${nested}`} -> ${valueIn(holder, source, type)}`;
  };
  const common = commonFields(types.bindings, union);
  const names = namesOf(common.map((it) => ({ ...it, sourceName: it.name })));
  return common.map(({ type, sources }, index) => {
    const isEverywhere = !sources.some((it) => isLacking(union, it));
    const branches = sources.flatMap((it, at) => (isLacking(union, it) ? [] : branch(it, at, type, isEverywhere)));
    if (!isEverywhere) branches.push('else -> null');
    const heading = `public val ${list}${list && ' '}${name}${list}.${names[index]?.name}: ${types.spell(type, { generics })}`;
    return `${heading}\n${indent(`get() = when (this) {\n${indent(branches.join('\n'))}\n}`)}\n`;
  });
}

/** The content of a nullable `KoruJson`, or null if that is of another type. */
function scalar(json: string, as: JsonScalar): string {
  if (as === 'json') return json;
  const value = `(${json} as? KoruJson.${as === 'string' ? 'Text' : as === 'boolean' ? 'Bool' : 'Number'})?.value`;
  return as === 'int' ? `${value}?.takeIf { it == it.toLong().toDouble() }?.toLong()` : value;
}

function converted(types: KotlinTypes, value: string, isNullable: boolean, conversion: Conversion): string {
  const { takesRaw, toNumber, toEnum } = conversion;
  const dot = isNullable ? '?.' : '.';
  const raw = `${value}${takesRaw ? `${dot}rawValue` : ''}${toNumber ? `${dot}toDouble()` : ''}`;
  if (!toEnum) return raw;
  const name = types.nameOf('data', toEnum.name);
  // A closed enum here has every case of the narrower one.
  const caseOf = (it: string) => (toEnum.open ? `${name}.of(${it})` : `${name}.entries.first { it.rawValue == ${it} }`);
  return isNullable ? `${raw}?.let { raw -> ${caseOf('raw')} }` : caseOf(raw);
}
