import { groupBy } from '../basics/group-by.js';
import type { DataType } from '../model/native-type.js';
import { type Change, changed, NATIVE, NONE } from './change.js';
import type { Comparison } from './comparison.js';
import { compareDataTypes } from './data-types.js';
import { withMovedActions } from './editions.js';
import type { Meaning } from './meanings.js';
import { lostNames } from './native/surface.js';

/** Compares each old name of a data type with what that name means now. */
export function compareTypeNames(comparison: Comparison): Change[] {
  const { meanings, after } = comparison;
  const known = new Set(meanings.flatMap(({ is, aliases }) => [is, ...aliases.map((it) => it.is)]));
  return [
    ...meanings.flatMap((it) => [...compareSpellings(it, comparison), ...compareContents(it, comparison)]),
    ...after.types
      .filter((it) => !known.has(it))
      .map(({ name }): Change => ({ kind: 'added', subject: name, description: 'type', breaks: NONE })),
  ];
}

/** The names that are gone, or that native code can no longer write as it did. */
function compareSpellings({ was, is, isRenamed, aliases }: Meaning, { surfaces }: Comparison): Change[] {
  const [old, now] = [surfaces.before.types, surfaces.after.types];
  const removed = (subject: string, description: string): Change[] => [
    { kind: 'removed', subject, description, breaks: NATIVE },
  ];
  const kept = (name: string) => lostNames(old.name('data', name), now.name('data', name), name);
  const own = () => {
    if (!is) return removed(was.name, 'type');
    if (isRenamed) return [changed(was.name, `renamed to ${is.name}`, NATIVE)];
    if (is.name === was.name || !old.data(was.name).hasNested) return kept(was.name);
    const description = `it is an alias of ${is.name}, which does not lead to the classes within that`;
    return [...kept(was.name), changed(was.name, description, ['kotlin'])];
  };
  return [
    ...own(),
    ...aliases.flatMap((it) => (it.is ? kept(it.name) : removed(it.name, `alias of ${(is ?? was).name}`))),
  ];
}

/** Each type that the old one has become is compared with it once, under the first of the names that lead there. */
function compareContents({ was, is, aliases }: Meaning, comparison: Comparison): Change[] {
  const names = [{ name: was.name, is }, ...aliases].filter((it) => it.is);
  const parts = [...groupBy(names, (it) => it.is as DataType)].map(([type, [first]]) => {
    const name = first?.name ?? was.name;
    return { name, changes: withMovedActions(compareDataTypes(was, type, name, comparison), name, type, comparison) };
  });
  // Code may have passed one part for another. The blame goes to those that have changed.
  const steady = parts.find(({ changes }) => !changes.length) ?? parts[0];
  return parts.flatMap(({ name, changes }) =>
    name === steady?.name
      ? changes
      : [...changes, changed(name, `it is no longer the same type as ${steady?.name}`, NATIVE)],
  );
}
