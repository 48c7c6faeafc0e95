import { groupBy } from '../basics/group-by.js';
import type { Literal } from '../model/calls.js';
import type { EnumType, Field, NativeType, Shape, StructType, UnionCase, UnionType } from '../model/native-type.js';
import { objectOf, unknownFields } from '../model/tags.js';
import type { Bindings } from './bindings.js';
import { type Conversion, conversionTo, widestOf } from './widening.js';

/** A property that each case of a union has, which can therefore be read without telling them apart. */
export interface CommonField {
  readonly name: string;
  readonly type: NativeType;
  /** Where each case has it. */
  readonly sources: readonly Source[];
}

export type Source =
  /** It is null where the case has no value for the property. */
  | { readonly kind: 'constant'; readonly value: Literal | null }
  | StoredSource
  /** The unknown case has it in its JSON, if the member of this name is of this type. */
  | { readonly kind: 'json'; readonly key: string; readonly as: JsonScalar; readonly conversion: Conversion };

export interface StoredSource {
  readonly kind: 'field';
  /** The fields that the case stores, and which of them this is. */
  readonly fields: readonly Field[];
  readonly index: number;
  /** How many optionals are around its value. A type argument can add a second. */
  readonly optionals: number;
  readonly conversion: Conversion;
}

export type JsonScalar = Exclude<EnumType['open'], undefined> | 'boolean';

type Found = Extract<Source, { kind: 'constant' }> | Omit<StoredSource, 'conversion'>;

/** Whether a case of an open union lacks the field. Those are many in a large union, so they share one branch. */
export function isLacking({ open }: UnionType, source: Source): boolean {
  return open !== undefined && source.kind === 'constant' && source.value === null;
}

export function commonFields(bindings: Bindings, union: UnionType): CommonField[] {
  const { widensCommonFields } = bindings.conventions;
  const known = union.cases.filter((it) => !it.isUnknown);
  const shapes = known.map((it) => shapeOf(bindings, it));
  const [first] = shapes;
  if (!first || !shapes.every((it) => it !== undefined)) return [];
  // An optional of an optional is one type in Kotlin and two in Swift.
  if (!widensCommonFields && shapes.some(({ fields }) => fields.some((it) => unwrap(it.type).optionals > 1))) return [];

  // A field that was left out of a case may well have a value there.
  const isWhole = !union.losses && shapes.every((it) => !(it as Partial<StructType>).losses);
  const absent = groupBy(
    known.flatMap((it) => it.absent ?? []),
    (it) => it,
  );
  const absences = (key: string) => absent.get(key)?.length ?? 0;
  const holders = groupBy(shapes.flatMap(propertiesOf), ([name]) => name);
  return [...holders].flatMap(([name, properties]): CommonField | [] => {
    const key = properties[0]?.[1] ?? name;
    // An open union keeps a field that two cases have, so that a new case without it takes nothing away.
    const mayLack = Boolean(union.open) && isWhole && properties.length + absences(key) > 1;
    if (!mayLack && properties.length + absences(key) < shapes.length) return [];
    const found = shapes.map((shape, at) => find(shape, name, mayLack || known[at]?.absent?.includes(key)));
    if (!found.every((it) => it !== undefined)) return [];
    const types = found.flatMap((it) => (it.kind === 'field' ? typeOf(it) : []));
    const literals = found.flatMap((it) => (it.kind === 'constant' ? (it.value ?? []) : []));
    const whole = union.commonEnums?.find((it) => it.sourceName === key)?.type;
    const tag = key === union.open?.tag ? unknownFields(union)[0].type : undefined;
    const type = widestOf(bindings, types, literals, whole ?? (types.length ? undefined : tag));
    if (!type) return [];

    const sources = found.map((it): Source => {
      return it.kind === 'field' ? { ...it, conversion: conversionTo(bindings, typeOf(it), type) ?? {} } : it;
    });
    if (union.open) sources.push(inUnknownCase(bindings, union, key, type));
    const mayBeNil = sources.some((it) =>
      it.kind === 'field' ? it.optionals : it.kind === 'json' || it.value === null,
    );
    return { name, type: mayBeNil ? { kind: 'optional', of: type, nil: 'null' } : type, sources };
  });
}

/** The native name and TypeScript's name of each field and constant. */
function propertiesOf({ fields, constants }: Shape): (readonly [name: string, key: string])[] {
  return [
    ...fields.map((it) => [it.name, it.sourceName] as const),
    ...constants.map(({ name }) => [name, name] as const),
  ];
}

function find({ fields, constants }: Shape, name: string, isAbsent = false): Found | undefined {
  const index = fields.findIndex((it) => it.name === name);
  const field = fields[index];
  if (field) return { kind: 'field', fields, index, optionals: unwrap(field.type).optionals };
  const constant = constants.find((it) => it.name === name);
  return constant || isAbsent ? { kind: 'constant', value: constant?.value ?? null } : undefined;
}

/** The unknown case has its tag, and in its JSON whatever needs no decoding. */
function inUnknownCase(bindings: Bindings, union: UnionType, key: string, type: NativeType): Source {
  const fields = unknownFields(union);
  const fromTag = key === union.open?.tag && conversionTo(bindings, fields[0].type, type);
  if (fromTag) return { kind: 'field', fields, index: 0, optionals: 0, conversion: fromTag };
  const data = type.kind === 'data' ? bindings.dataType(type.name) : undefined;
  const wanted = data?.kind === 'enum' ? data.open : type.kind;
  const as = (['string', 'number', 'int', 'boolean', 'json'] as const).find((it) => it === wanted);
  const conversion = as && conversionTo(bindings, { kind: as }, type);
  return conversion ? { kind: 'json', key, as, conversion } : { kind: 'constant', value: null };
}

function typeOf({ fields, index }: Pick<StoredSource, 'fields' | 'index'>): NativeType {
  return unwrap((fields[index] as Field).type).type;
}

function unwrap(type: NativeType, optionals = 0): { type: NativeType; optionals: number } {
  return type.kind === 'optional' ? unwrap(type.of, optionals + 1) : { type, optionals };
}

/** The fields of a generic struct have the case's type arguments. */
function shapeOf(bindings: Bindings, it: UnionCase): Shape | undefined {
  const shape = objectOf(it, bindings.dataType);
  if (!shape || it.kind !== 'value' || it.type.kind !== 'data' || !it.type.typeArguments.length) return shape;
  const { name, typeArguments } = it.type;
  const { typeParameters } = bindings.dataType(name);
  const fields = JSON.parse(JSON.stringify(shape.fields), (_, part: NativeType | null) =>
    part?.kind === 'parameter' ? typeArguments[typeParameters.indexOf(part.name)] : part,
  ) as Field[];
  return { ...shape, fields };
}
