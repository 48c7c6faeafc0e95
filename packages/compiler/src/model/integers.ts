import type { NativeType } from './native-type.js';

/** An entry of the option `integers`: two or more names, or `*`, with dots between them. */
const ENTRY = /^(\*|[^\s.*,]+)(\.(\*|[^\s.*,]+))+$/u;

/** Why this cannot be an entry of the option `integers`, if it cannot. */
export function integerEntryProblem(entry: unknown): string | undefined {
  if (typeof entry === 'string' && ENTRY.test(entry)) return undefined;
  return `${JSON.stringify(entry)} cannot be an entry of integers. Name a type and its field, as in Order.quantity or *.cents, or a parameter, as in Shop.add.quantity.`;
}

/** The number or the integer that a type is, or that it holds as an optional, a collection, a promise or a stream. */
export function numberIn(type: NativeType): NativeType | undefined {
  if (type.kind === 'number' || type.kind === 'int') return type;
  return 'of' in type ? numberIn(type.of) : 'value' in type ? numberIn(type.value) : undefined;
}

/** A part of the model, with an integer in place of each of these very objects. It shares what is unchanged. */
export function withIntegersAt<T>(part: T, numbers: ReadonlySet<unknown>): T {
  if (numbers.has(part)) return { kind: 'int' } as T;
  if (typeof part !== 'object' || !part) return part;
  let copy: T | undefined;
  for (const key in part) {
    const next = withIntegersAt(part[key], numbers);
    if (next !== part[key]) (copy ??= Object.assign(Array.isArray(part) ? [] : {}, part))[key] = next;
  }
  return copy ?? part;
}
