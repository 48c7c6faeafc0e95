import type { Literal } from './calls.js';
import type { DataType, Field, Shape, UnionCase, UnionType } from './native-type.js';

/** The property whose value tells the object cases of a union apart. */
export interface Tag {
  readonly name: string;
  /** The values that it has in each case. None for a case that is no object, and for the unknown one. */
  readonly values: readonly (readonly Literal[])[];
  /** The values that it has in the cases that are left out. */
  readonly leftOut: readonly Literal[];
}

/** Of several properties that tell the cases apart equally well, one of these is the tag. */
const USUAL_NAMES = ['type', 'kind', 'tag', '__typename', 'status'];

/** The shape of a case that is an object with named properties. Its type parameters are still the struct's own. */
export function objectOf(it: UnionCase, dataType: (name: string) => DataType): Shape | undefined {
  const data = it.kind === 'value' && it.type.kind === 'data' ? dataType(it.type.name) : undefined;
  const shape = it.kind === 'shape' ? it : data?.kind === 'struct' ? data : undefined;
  return it.isUnknown || shape?.tuple ? undefined : shape;
}

/** The fields of an open union's last case. */
export function unknownFields({ cases }: UnionType): readonly [tag: Field, json: Field] {
  return (cases.at(-1) as Shape).fields as readonly [Field, Field];
}

/** Cases may share a tag, and a case may have several. A boolean is the tag only if nothing else can be. */
export function tagOf(union: UnionType, dataType: (name: string) => DataType): Tag | undefined {
  const shapes = union.cases.map((it) => objectOf(it, dataType));
  const [first, second] = shapes.filter((it) => it !== undefined);
  if (!first) return undefined;

  const valuesIn = ({ constants, fields }: Shape, name: string): Literal[] => {
    const constant = constants.find((it) => it.name === name)?.value ?? undefined;
    if (constant !== undefined) return [constant];
    const type = fields.find((it) => it.sourceName === name)?.type;
    const data = type?.kind === 'data' ? dataType(type.name) : undefined;
    return data?.kind === 'enum' ? data.cases.map(({ value }) => value) : [];
  };

  // With one object there is nothing to tell apart, and only a constant looks like a tag.
  const names = [...first.constants.map((it) => it.name), ...(second ? first.fields : []).map((it) => it.sourceName)];
  const candidates = names.flatMap((name) => {
    if (shapes.some((it) => it && !valuesIn(it, name).length)) return [];
    const values = shapes.map((it) => (it ? valuesIn(it, name) : []));
    const groups = countGroups(values);
    if (groups < (second ? 2 : 1)) return [];
    const canGrow = values.flat().some((it) => typeof it !== 'boolean');
    return { name, values, groups, canGrow, isUsual: USUAL_NAMES.includes(name) };
  });
  const [best] = candidates.sort((a, b) => +b.canGrow - +a.canGrow || b.groups - a.groups || +b.isUsual - +a.isUsual);
  if (!best) return undefined;
  const leftOut = (union.leftOut ?? []).flatMap(({ name, value }) => (name === best.name ? (value ?? []) : []));
  return { name: best.name, values: best.values, leftOut };
}

/** How many different lists there are, or 0 if two of them overlap. */
function countGroups(lists: readonly (readonly Literal[])[]): number {
  const keyOf = (list: readonly Literal[]) =>
    list
      .map((it) => JSON.stringify(it))
      .sort()
      .join();
  const distinct = new Map(lists.flatMap((list) => (list.length ? [[keyOf(list), list] as const] : [])));
  const values = [...distinct.values()].flat();
  return new Set(values).size === values.length ? distinct.size : 0;
}
