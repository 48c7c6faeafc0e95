import type { Api } from '../model/api.js';
import { rename } from '../model/rename.js';
import { type Change, changed, NATIVE } from './change.js';

/** An API whose data types have the names that they have in a later one, where the old are aliases. */
export function underLaterNames(before: Api, after: Api): Api {
  const names = new Map(after.types.flatMap(({ name, aliases = [] }) => aliases.map((it) => [it.name, name] as const)));
  const types = before.types.map((it) => ({ ...it, name: names.get(it.name) ?? it.name }));
  return rename({ ...before, types }, names, new Map());
}

/** The aliases that are gone, or that no longer name one type with what they did. */
export function compareAliases(before: Api, after: Api): Change[] {
  const typeOf = new Map(
    after.types.flatMap(({ name, aliases = [] }) =>
      [name, ...aliases.map((it) => it.name)].map((it) => [it, name] as const),
    ),
  );
  return before.types.flatMap(({ name, aliases = [] }) =>
    aliases.flatMap((alias): Change[] => {
      if (!typeOf.has(alias.name))
        return [{ kind: 'removed', subject: alias.name, description: 'alias', breaks: NATIVE }];
      const isApart = typeOf.has(name) && typeOf.get(alias.name) !== typeOf.get(name);
      return isApart ? [changed(alias.name, `it is no longer the same type as ${name}`, NATIVE)] : [];
    }),
  );
}
