import { groupBy } from '../../basics/group-by.js';
import type { Wrapper } from '../../model/api.js';
import type { DataType } from '../../model/native-type.js';
import type { Draft } from './facts.js';

/** The properties of the model that do not count when two types are compared. */
const IGNORED = new Set(['doc', 'losses', 'ts', 'labelled', 'fixedStore']);

export interface Groups {
  readonly types: readonly (readonly DataType[])[];
  readonly wrappers: readonly (readonly Wrapper[])[];
}

interface Node {
  readonly key: string;
  /** The type or the wrapper as JSON, without the names of the types that it refers to. */
  readonly outline: string;
  readonly mentions: readonly string[];
}

/**
 * Groups the unnamed data types, and the reached objects, that native code could not tell apart. A named type is a
 * group of its own. The others start as one group for each outline, and groups split until all in each refer to the
 * same groups, so recursion is no obstacle.
 * @param shapeOf Gives the parts of a data type that count.
 */
export function groupAlike({ api, types, references }: Draft, shapeOf: (type: DataType) => object): Groups {
  const unnamed = api.types.filter(({ name }) => types.get(name)?.family !== undefined);
  const reached = api.wrappers.filter(({ id }) => references.has(id));
  const nodes = [
    ...unnamed.map((type) => describe(type.name, `-${types.get(type.name)?.family}`, shapeOf(type))),
    ...reached.map((it) => describe(it.id, `+${references.get(it.id)?.family}`, { ...it, id: '', wrapperClass: 0 })),
  ];

  let groups = number(nodes, ({ outline }) => outline);
  for (let count = 0; count < new Set(groups.values()).size;) {
    const last = groups;
    count = new Set(last.values()).size;
    groups = number(nodes, ({ key, mentions }) => [key, ...mentions].map((it) => last.get(it) ?? ` ${it}`).join());
  }
  const gather = <T>(items: readonly T[], key: (item: T) => string) => [
    ...groupBy(items, (it) => groups.get(key(it))).values(),
  ];
  const named = api.types.filter(({ name }) => types.get(name)?.family === undefined).map((it) => [it]);
  return { types: [...named, ...gather(unnamed, ({ name }) => name)], wrappers: gather(reached, ({ id }) => id) };
}

function describe(key: string, family: string, value: object): Node {
  const mentions: string[] = [];
  const text = JSON.stringify(value, function (this: Record<string, unknown>, name, part: unknown) {
    if (IGNORED.has(name) || (name === 'name' && this['labelled'])) return undefined;
    const isMention =
      (name === 'name' && this['kind'] === 'data') ||
      (name === 'id' && this['kind'] === 'object') ||
      name === 'nativeId';
    return isMention ? void mentions.push(part as string) : part;
  });
  return { key, outline: family + text, mentions };
}

function number(nodes: readonly Node[], textOf: (node: Node) => string): Map<string, number> {
  const groups = [...groupBy(nodes, textOf).values()];
  return new Map(groups.flatMap((group, index) => group.map(({ key }) => [key, index] as const)));
}
