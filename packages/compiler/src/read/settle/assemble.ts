import type { Api, Wrapper } from '../../model/api.js';
import type { DataType } from '../../model/native-type.js';
import { rename } from '../../model/rename.js';
import { compareText, NameScope } from '../../model/words.js';
import type { Draft } from './facts.js';
import { linkWrappers } from './links.js';

/** A data type under its final name, and the names of the draft's types for which it stands. */
export interface NamedType {
  readonly type: DataType;
  readonly drafts: readonly string[];
}

/** A reached wrapper under its final name, and the ids of the draft's wrappers for which it stands. */
export interface NamedWrapper {
  readonly wrapper: Wrapper;
  /** The name of its interface, should it get one. */
  readonly interfaceName: string;
  readonly drafts: readonly string[];
}

export interface Settled {
  readonly api: Api;
  /** For each data type and reached wrapper, one of the names that it had in the draft. */
  readonly draftNames: ReadonlyMap<string, string>;
}

/** The names that annotations have given, and those of the errors. */
export function givenNames({ api, references }: Draft): NameScope {
  return new NameScope([
    ...api.wrappers.flatMap((it) => (references.has(it.id) ? [] : [it.id, it.wrapperInterface?.name ?? it.id])),
    ...[...api.functions, ...api.scopeProviders, ...api.errors].map(({ name }) => name),
  ]);
}

/** The API under its final names, in which wrappers extend and implement each other as their originals do. */
export function assemble(draft: Draft, named: readonly NamedType[], reached: readonly NamedWrapper[]): Settled {
  const { api, references } = draft;
  const names = new Map(named.flatMap(({ type, drafts }) => drafts.map((it) => [it, type.name] as const)));
  const ids = new Map(reached.flatMap(({ wrapper, drafts }) => drafts.map((it) => [it, wrapper.id] as const)));
  const wrappers = [...api.wrappers.filter(({ id }) => !references.has(id)), ...reached.map((it) => merged(api, it))];
  const renamed = rename({ ...api, types: named.map(({ type }) => type), wrappers }, names, ids);
  const linked = linkWrappers(renamed, draft, ids, new Map(reached.map((it) => [it.wrapper.id, it.interfaceName])));
  const types = [...renamed.types].sort((a, b) => compareText(a.name, b.name));
  return {
    api: { ...renamed, wrappers: linked.sort((a, b) => compareText(a.id, b.id)), types },
    draftNames: new Map([...names, ...ids].reverse().map(([drafted, final]) => [final, drafted])),
  };
}

/** A wrapper that stands for several may keep a property's store only if that is right for each. */
function merged(api: Api, { wrapper, drafts }: NamedWrapper): Wrapper {
  if (!wrapper.members.some((it) => it.fixedStore)) return wrapper;
  const all = api.wrappers.filter(({ id }) => drafts.includes(id)).flatMap(({ members }) => members);
  const members = wrapper.members.map((member) =>
    all.some((it) => it.name === member.name && !it.fixedStore) ? { ...member, fixedStore: undefined } : member,
  );
  return { ...wrapper, members };
}

/**
 * A text that comes from a part of the draft alone. It lacks the numbers that keep the draft's names apart, and the mark
 * `fixedStore`, on which no name may depend.
 */
export function tieOf(part: object): string {
  return JSON.stringify(part).replace(/#\d+|"fixedStore":true,/g, '');
}
