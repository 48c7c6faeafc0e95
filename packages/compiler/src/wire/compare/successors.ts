import { groupBy } from '../../basics/group-by.js';
import type { WireApi } from '../record.js';
import type { Side } from './side.js';

/** For each old wrapper or error that is still there, its number today. */
export type Successors = ReadonlyMap<number, number>;

/** The names by which each entry of a list goes, the surest first. */
type Names = readonly (readonly (string | undefined)[])[];

/** Pairs the entries that are still single by each name in turn, where one on each side has it. */
function paired(olds: Names, todays: Names): Map<number, number> {
  const pairs = new Map<number, number>();
  for (let rank = 0; rank < (olds[0]?.length ?? 0); rank++) {
    const taken = new Set(pairs.values());
    const single = (list: Names, isPaired: (index: number) => boolean) =>
      groupBy(
        [...list.keys()].filter((it) => !isPaired(it)),
        (it) => list[it]?.[rank],
      );
    const candidates = single(todays, (it) => taken.has(it));
    for (const [name, [old, otherOld]] of single(olds, (it) => pairs.has(it))) {
      const [today, otherToday] = (name !== undefined && candidates.get(name)) || [];
      if (old !== undefined && today !== undefined && (otherOld ?? otherToday) === undefined) pairs.set(old, today);
    }
  }
  return pairs;
}

function exportName({ exports }: WireApi, index = -1): string | undefined {
  return exports[index] === 'default' ? undefined : exports[index];
}

function listOf(names: readonly string[]): string | undefined {
  return names.length ? JSON.stringify([...new Set(names)].sort()) : undefined;
}

/** A wrapper goes by its native name, by its class, and at last by the names of its members, as after a renaming. */
export function wrapperSuccessors(old: Side, today: Side): Successors {
  const namesIn = (side: Side): Names =>
    side.wire.schema.wrappers.map((it, number) => {
      const members = side.membersOf(number).flatMap(({ use, name }) => (use === 'constructor' ? [] : name));
      return [side.wire.wrappers[number]?.id, exportName(side.wire, it.class), listOf(members)];
    });
  return paired(namesIn(old), namesIn(today));
}

/** An error goes by its native name, by its class, and at last by the names of its fields. */
export function errorSuccessors(old: Side, today: Side): Successors {
  const namesIn = ({ wire }: Side): Names =>
    wire.schema.errors.map((it, number) => [
      wire.errors[number]?.name,
      exportName(wire, it.class),
      listOf(it.fields.map(([name]) => name)),
    ]);
  return paired(namesIn(old), namesIn(today));
}
