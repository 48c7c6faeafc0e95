import type { Literal } from '../model/calls.js';
import type { EnumType, NativeType } from '../model/native-type.js';
import { rawKind } from '../model/open-enums.js';
import type { Bindings } from './bindings.js';
import { oncePerInput } from '../basics/once.js';

/** How a value becomes one of a wider type. The steps that are set are taken in this order. */
export interface Conversion {
  /** It is an enum, and its raw value is taken. */
  readonly takesRaw?: true;
  /** It is an integer, and becomes a floating-point number. */
  readonly toNumber?: true;
  /** It becomes the case of this enum that has it as its raw value. */
  readonly toEnum?: EnumType;
}

/**
 * The narrowest type that holds the values of all these types, and these literals. None of the types is optional.
 * @param whole A type to try first, such as the enum of them all.
 */
export function widestOf(
  bindings: Bindings,
  types: readonly NativeType[],
  literals: readonly Literal[],
  whole: NativeType | undefined,
): NativeType | undefined {
  const plain = literals.map((it): NativeType => ({ kind: typeof it as 'string' | 'number' | 'boolean' }));
  if (!bindings.conventions.widensCommonFields) {
    const [first, ...others] = [...types, ...plain];
    return others.every((it) => JSON.stringify(it) === JSON.stringify(first)) ? first : undefined;
  }
  if (!types.length && !literals.length) return undefined;
  const distinct = [...new Map(types.map((it) => [outlineOf(it), it])).values()];
  // Plain numbers are integers only beside a field that is one.
  const candidates: NativeType[] = [
    ...(whole ? [whole] : []),
    ...distinct,
    { kind: 'string' },
    { kind: 'number' },
    { kind: 'boolean' },
  ];
  return candidates.find((wide) => {
    const values = new Set(enumOf(bindings, wide)?.cases.map(({ value }) => value));
    const holds = (it: Literal) =>
      values.has(it) || wide.kind === typeof it || (wide.kind === 'int' && Number.isSafeInteger(it));
    return literals.every(holds) && distinct.every((it) => isWithin(bindings, it, wide));
  });
}

/** Undefined if there is none. To an open enum there is one from any value of its raw type. */
export function conversionTo(bindings: Bindings, from: NativeType, to: NativeType): Conversion | undefined {
  if (outlineOf(from) === outlineOf(to)) return {};
  const [narrow, wide] = [enumOf(bindings, from), enumOf(bindings, to)];
  const [source, target] = [narrow ? rawOf(narrow) : from.kind, wide ? rawOf(wide) : to.kind];
  const toNumber = (source === 'int' && target === 'number') || undefined;
  const isScalar = source === 'string' || source === 'int' || source === 'number' || (source === 'json' && wide?.open);
  if (!isScalar || (source !== target && !toNumber) || (wide && !wide.open && (!narrow || narrow.open)))
    return undefined;
  return { takesRaw: narrow && true, toNumber, toEnum: wide };
}

function isWithin(bindings: Bindings, from: NativeType, to: NativeType): boolean {
  const conversion = conversionTo(bindings, from, to);
  if (!conversion?.toEnum) return conversion !== undefined;
  const values = new Set(conversion.toEnum.cases.map(({ value }) => value));
  return enumOf(bindings, from)?.cases.every(({ value }) => values.has(value)) ?? false;
}

function enumOf(bindings: Bindings, type: NativeType): EnumType | undefined {
  const data = type.kind === 'data' ? bindings.dataType(type.name) : undefined;
  return data?.kind === 'enum' ? data : undefined;
}

/** The type of the enum's `rawValue`, if it has the same one in every language. */
function rawOf(type: EnumType): EnumType['open'] {
  return type.open ?? plainRawKind(type);
}

/** The raw type of a closed enum. It has none if Swift, which compares text by its canonical form, would confuse two. */
export const plainRawKind = oncePerInput(({ cases }: EnumType): 'string' | 'int' | 'number' | undefined => {
  const values = cases.map(({ value }) => value);
  const distinct = new Set(values.map((value) => String(value).normalize()));
  if (!values.length || distinct.size < values.length || values.some((it) => /\p{Cs}/u.test(String(it))))
    return undefined;
  const kind = rawKind(values);
  return kind === 'json' ? undefined : kind;
});

/** Native code sees no difference between the optionals of `null` and of `undefined`. */
function outlineOf(type: NativeType): string {
  return JSON.stringify(type, (key, value: unknown) => (key === 'nil' ? undefined : value));
}
