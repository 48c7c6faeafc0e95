import type { Schema, TypeSchema } from '../../../bridge/src/api/schema.js';
import { checkWire, type WireVerdict } from './check.js';
import type { WireApi } from './record.js';

/**
 * Like `checkWire`, but each state in the schema also has its type of today. A reload keeps a state only if it fits
 * that, and the app's own type would not show a field that was added since the app was built.
 */
export function checkWireForReload(old: WireApi, today: WireApi): WireVerdict {
  if (old.checksum === today.checksum) return checkWire(old, today);
  // A fitted member takes over what it does not know of today's. As text, the type is not numbered anew.
  const members = today.schema.members.map((it) =>
    it.returns === 'state' ? { ...it, stateToday: JSON.stringify(it.result) as TypeSchema } : it,
  );
  const verdict = checkWire(old, { ...today, schema: { ...today.schema, members } });
  return verdict.schema ? { ...verdict, schema: withTypesOfToday(verdict.schema, today.schema) } : verdict;
}

function withTypesOfToday(fitted: Schema, today: Schema): Schema {
  const places = new Map<number, number>();
  const appended = <T>(json: string) =>
    JSON.parse(json, (_, value: { kind?: unknown; index: number } | null) => {
      // The wrappers and errors of the schema are the old ones, so today's numbers for those mean nothing there.
      if (value?.kind === 'object' || value?.kind === 'typedError') return 'void';
      if (value?.kind !== 'data') return value;
      if (!places.has(value.index)) places.set(value.index, fitted.types.length + places.size);
      return { ...value, index: places.get(value.index) };
    }) as T;
  const members = fitted.members.map((it) =>
    it.stateToday ? { ...it, stateToday: appended<TypeSchema>(it.stateToday as string) } : it,
  );
  const types = [...fitted.types];
  for (const index of places.keys()) types.push(appended(JSON.stringify(today.types[index])));
  return { ...fitted, members, types };
}
