import type { ts } from 'ts-morph';
import { groupBy } from '../../basics/group-by.js';
import { Code, type Diagnostic, warning } from '../../diagnostics/diagnostic.js';
import type { Api, Signature, Wrapper } from '../../model/api.js';
import { childTypes, type DataType, type NativeType, storedTypes } from '../../model/native-type.js';
import { nativeTypesIn, signaturesOf } from '../../model/sides.js';
import { locationOf } from '../../project/locations.js';

/** A member is heavy if it alone brings in so many wrappers, so many members and fields, and so many times the rest. */
const FEWEST_WRAPPERS = 5;
const FEWEST_PARTS = 100;
const FACTOR = 3;
/** Two members may lead to the same objects, and then neither brings them in alone. */
const MOST_HEAVY = 3;

type Part = Wrapper | DataType;

/** A member or a function that the user has declared under an annotation. */
export interface OwnMember {
  readonly title: string;
  readonly node: ts.Node;
  /** The id of its wrapper. A function has none. */
  readonly owner?: string;
  readonly name: string;
}

/** Warns of each member that brings far more into the native packages than all the others do. */
export function checkHeavyMembers(api: Api, members: readonly OwnMember[]): Diagnostic[] {
  const reached = new Map(api.wrappers.flatMap((it) => (it.origin ? [] : [[it.id, it] as const])));
  if (reached.size < FEWEST_WRAPPERS) return [];
  const reach = reacher(reached, new Map(api.types.map((it) => [it.name, it])));
  const signaturesFor = signatureFinder(api);
  const ranked = members
    .filter((it) => signaturesFor(it).length)
    .map((member) => ({ member, parts: reach(signaturesFor(member)) }))
    .map((it) => ({ ...it, weight: weightOf(it.parts) }))
    .sort((a, b) => b.weight - a.weight);

  for (let count = Math.min(MOST_HEAVY, ranked.length - 1); count > 0; count--) {
    const others = ranked.slice(count);
    const rest = reach(others.flatMap(({ member }) => signaturesFor(member)));
    const least = Math.max(FEWEST_PARTS, FACTOR * (weightOf(rest) + others.length));
    const heavy = ranked.slice(0, count).map(({ member, parts }) => {
      const own = [...parts].filter((it) => !rest.has(it));
      return { member, own, wrappers: own.filter((it) => 'id' in it).length };
    });
    if (heavy.some(({ own, wrappers }) => wrappers < FEWEST_WRAPPERS || weightOf(own) < least)) continue;
    return heavy.map(({ member, own, wrappers }) => {
      const mend = member.owner ? `mark it @NativeIgnore or private, or list it in \`omit\`` : 'remove its annotation';
      const message = `${member.title} brings ${wrappers} wrappers and ${own.length - wrappers} data types into Swift and Kotlin, far more than the rest of the API. To leave it out, ${mend}, and offer a function for what the app needs of it.`;
      return warning(Code.HeavyMember, message, locationOf(member.node));
    });
  }
  return [];
}

function signatureFinder({ wrappers, functions }: Api): (member: OwnMember) => readonly Signature[] {
  const all = groupBy(
    [
      ...functions.map(({ name, signatures }) => ({ key: ` ${name}`, signatures })),
      ...wrappers.flatMap(({ id, members }) => members.map((it) => ({ ...it, key: `${id} ${it.sourceName}` }))),
    ],
    ({ key }) => key,
  );
  return ({ owner = '', name }) => all.get(`${owner} ${name}`)?.flatMap(({ signatures }) => signatures) ?? [];
}

/** Gives what some signatures lead to, without going through what is annotated. */
function reacher(wrappers: ReadonlyMap<string, Wrapper>, types: ReadonlyMap<string, DataType>) {
  const partOf = (type: NativeType) =>
    type.kind === 'data' ? types.get(type.name) : type.kind === 'object' ? wrappers.get(type.id) : undefined;
  const partsIn = (roots: readonly NativeType[]): Part[] =>
    roots.flatMap((it) => [partOf(it) ?? [], partsIn(childTypes(it))].flat());
  const next = new Map<Part, readonly Part[]>([
    ...[...types.values()].map((it) => [it, [...new Set(partsIn(storedTypes(it)))]] as const),
    ...[...wrappers.values()].map((it) => [it, [...new Set(partsIn(nativeTypesIn(signaturesOf(it))))]] as const),
  ]);
  return (signatures: readonly Signature[]): ReadonlySet<Part> => {
    const found = new Set(partsIn(nativeTypesIn(signatures)));
    for (const part of found) for (const it of next.get(part) ?? []) found.add(it);
    return found;
  };
}

/** How many members, fields and cases they have. */
function weightOf(parts: Iterable<Part>): number {
  const sizeOf = (it: Part) => ('id' in it ? it.members : it.kind === 'struct' ? it.fields : it.cases).length;
  return [...parts].reduce((sum, it) => sum + sizeOf(it), 0);
}
