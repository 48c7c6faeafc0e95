// Unnamed types of one shape are one type with several names. So an edit can merge two types, or split one.

import type { Api } from '../model/api.js';
import type { DataType } from '../model/native-type.js';

/** An old data type, and what has become of it. */
export interface Meaning {
  readonly was: DataType;
  /** What stands in all its places under another name, or else what its own name means now. */
  readonly is: DataType | undefined;
  /** Whether its own name no longer leads there. */
  readonly isRenamed: boolean;
  /** What each of its aliases means now. */
  readonly aliases: readonly { readonly name: string; readonly is: DataType | undefined }[];
}

/** @param renames The new name of each old type all of whose places have one other type now. */
export function meaningsOf(before: Api, after: Api, renames: ReadonlyMap<string, string>): Meaning[] {
  const now = new Map(after.types.flatMap((it) => namesOf(it).map((name) => [name, it] as const)));
  return before.types.map((was) => {
    const is = now.get(renames.get(was.name) ?? was.name);
    const aliases = (was.aliases ?? []).map(({ name }) => ({ name, is: now.get(name) }));
    return { was, is, isRenamed: is !== now.get(was.name), aliases };
  });
}

export function namesOf({ name, aliases = [] }: DataType): string[] {
  return [name, ...aliases.map((it) => it.name)];
}

/**
 * For each API, the names under which its references to types are compared. The parts of a type that has split get one
 * name, so that the split is blamed on the type, and not on each place that has it.
 */
export function sharedNames(meanings: readonly Meaning[]): Record<'before' | 'after', Map<string, string>> {
  const links = new Map<string, string>();
  const rootOf = (name: string): string => {
    const next = links.get(name);
    return next === undefined ? name : rootOf(next);
  };
  const successors = meanings.map(({ was, is, aliases }) => {
    const [first = was.name, ...others] = [is, ...aliases.map((it) => it.is)].flatMap((it) => it?.name ?? []);
    for (const other of others) if (rootOf(other) !== rootOf(first)) links.set(rootOf(other), rootOf(first));
    return [was.name, first] as const;
  });
  return {
    before: new Map(successors.map(([name, successor]) => [name, rootOf(successor)])),
    after: new Map([...links.keys()].map((name) => [name, rootOf(name)])),
  };
}
