import { groupBy } from '../basics/group-by.js';
import type { NativeParameter } from '../model/native-type.js';
import { pascalCase } from '../model/words.js';
import type { Bindings, BoundWrapper, Callable, LiteralOverload } from './bindings.js';

/** Sets `byLiteral` on each overload that a literal chooses, unless the new name is in use among its relatives. */
export function addLiteralOverloads(bindings: Bindings): void {
  const add = (callables: readonly Callable[], takenNames: () => string[]) => {
    const found = [...groupBy(callables, ({ name }) => name).values()].flatMap((it) => amongOverloads(bindings, it));
    const taken = new Set(found.length ? [...callables.map(({ name }) => name), ...takenNames()] : []);
    for (const [callable, byLiteral] of found)
      if (!taken.has(byLiteral.shorter.name)) Object.assign(callable, { byLiteral });
  };
  const membersOf = ({ members, statics }: BoundWrapper) => [...members, ...statics];
  add(bindings.functions, () => []);
  // A base comes first, since its subclasses inherit what it gets.
  for (const wrapper of bindings.wrappers.toSorted((a, b) => a.bases.length - b.bases.length)) {
    const { bases, supertypes, subclasses, implementers } = wrapper;
    add(membersOf(wrapper), () => [
      ...[...bases, ...supertypes, ...subclasses, ...implementers].flatMap(membersOf).map(({ name }) => name),
      ...bases.flatMap(membersOf).flatMap(({ byLiteral }) => byLiteral?.shorter.name ?? []),
    ]);
  }
}

function amongOverloads(bindings: Bindings, overloads: readonly Callable[]): [Callable, LiteralOverload][] {
  const literalOf = ({ type, optional }: NativeParameter) => {
    const data = type.kind === 'data' && !optional ? bindings.dataType(type.name) : undefined;
    return data?.kind === 'enum' && data.cases.length === 1 ? data.cases[0] : undefined;
  };
  const literals = overloads.map(({ parameters }) => parameters.map(literalOf));
  const seen = new Set<string>();
  return overloads.flatMap((callable, at): [Callable, LiteralOverload][] => {
    const own = literals[at] ?? [];
    const index = own.findIndex((it, index) => it && literals.some((other) => other[index]?.value !== it.value));
    const literal = own[index];
    if (!literal || typeof literal.value === 'boolean' || !pascalCase(literal.name)) return [];
    const name = callable.name + pascalCase(literal.name);
    // The other parameters move to new places, so their defaults cannot say which were left out.
    const parameters = callable.parameters.toSpliced(index, 1).map((it) => ({ ...it, isNoted: undefined }));
    const { type } = callable.parameters[index] as NativeParameter;
    const key = name + JSON.stringify(parameters.map((it) => it.type));
    if (seen.has(key) || !seen.add(key)) return [];
    return [[callable, { shorter: { ...callable, name, parameters }, index, type, value: literal.value }]];
  });
}
