import type { DataSchema, ErrorSchema, MemberSchema, Schema } from '../../../bridge/src/api/schema.js';
import type { WireApi } from './record.js';

/** What the comparison has made of the old schema. Its classes and functions are indexes into today's exports. */
export interface Fitted {
  readonly members: ReadonlyMap<number, MemberSchema>;
  /** These continue the old schema's types. */
  readonly types: ReadonlyMap<number, DataSchema>;
  readonly errors: ReadonlyMap<number, ErrorSchema>;
  /** For each old wrapper, the one of today's whose class it stands for. */
  readonly wrappers: ReadonlyMap<number, number>;
}

/** The schema of a bundle for older bindings. All that crosses is where the old one has it. */
export function fittedSchema(old: WireApi, today: WireApi, fitted: Fitted): Schema {
  // What today's code neither sends nor takes keeps its old description, apart from the places of its classes.
  const exportNow = (index: number) => {
    const name = old.exports[index] ?? '';
    const place = today.exports.indexOf(name);
    return place >= 0 && place === today.exports.lastIndexOf(name) ? place : undefined;
  };
  const unchanged = <T>(entry: T): T =>
    JSON.parse(JSON.stringify(entry), (key, value: unknown) =>
      ['class', 'owner', 'provider'].includes(key) ? exportNow(value as number) : value,
    ) as T;

  const members = old.schema.members.map((it, number) => fitted.members.get(number) ?? unchanged(it));
  const errors = old.schema.errors.map((it, number) => fitted.errors.get(number) ?? { ...it, class: -1 });
  const wrappers = old.schema.wrappers.map((it, number) => {
    const now = it.class === undefined ? undefined : today.schema.wrappers[fitted.wrappers.get(number) ?? -1];
    return { ...it, class: now?.class, generic: it.generic ?? now?.generic };
  });

  // No type's index crosses, so those that are in use are numbered anew.
  const places = new Map<number, number>();
  const renumbered = <T>(entry: T): T =>
    JSON.parse(JSON.stringify(entry), (_, value: { kind?: unknown; index: number } | null) => {
      if (value?.kind !== 'data') return value;
      if (!places.has(value.index)) places.set(value.index, places.size);
      return { ...value, index: places.get(value.index) };
    }) as T;
  const roots = renumbered({ members, wrappers, errors });
  const types: DataSchema[] = [];
  for (const index of places.keys())
    types.push(renumbered(fitted.types.get(index) ?? unchanged(old.schema.types[index] as DataSchema)));
  return { ...roots, types };
}
