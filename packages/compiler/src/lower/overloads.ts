import type { NativeSignature, NativeType } from '../model/native-type.js';

// The overloads that every native language adds, changes or merges.

/**
 * Where two overloads differ only in an optional parameter, TypeScript takes a call without it for the first, and a
 * native compiler refuses to choose. So the later one needs that parameter.
 */
export function withoutAmbiguity(
  overloads: readonly (NativeSignature | undefined)[],
): readonly (NativeSignature | undefined)[] {
  if (overloads.length < 2) return overloads;
  const passed = (it: NativeSignature | undefined) =>
    it?.parameters.filter((parameter) => parameter.kind === 'value') ?? [];
  return overloads.map((overload, index) => {
    const own = passed(overload);
    const needed = overloads.slice(0, index).flatMap((earlier) => {
      const others = passed(earlier);
      const [only, second] = own.filter((it, at) => JSON.stringify(it.type) !== JSON.stringify(others[at]?.type));
      const isAmbiguous =
        only?.optional && !second && others.length === own.length && others[own.indexOf(only)]?.optional;
      return isAmbiguous ? only : [];
    });
    const require = (it: NativeSignature['parameters'][number]) =>
      it.kind === 'value' && needed.includes(it) ? { ...it, optional: false, defaultValue: undefined } : it;
    return overload && { ...overload, parameters: overload.parameters.map(require) };
  });
}

export function setterOf(name: string, { result: { type } }: NativeSignature): NativeSignature {
  return {
    parameters: [{ kind: 'value', name, type, optional: false, rest: false }],
    result: { kind: 'value', type: { kind: 'void' } },
  };
}

/** The same for function types that differ only in the names of their parameters. */
export function functionOutline(type: NativeType): string {
  return JSON.stringify(type, function (this: { kind?: string }, key, value: unknown) {
    return key === 'optional' || (key === 'name' && this.kind !== 'data' && this.kind !== 'parameter')
      ? undefined
      : value;
  });
}

/** The first of the items that have one key. */
export function distinctBy<T>(items: readonly T[], keyOf: (item: T) => string): T[] {
  const seen = new Set<string>();
  return items.filter((it) => !seen.has(keyOf(it)) && seen.add(keyOf(it)));
}

/** The type without its `?`. */
export function presentOf(type: NativeType): NativeType {
  return type.kind === 'optional' ? type.of : type;
}
