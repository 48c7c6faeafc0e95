import type { Api } from '../../model/api.js';
import type { DataType } from '../../model/native-type.js';
import { rename } from '../../model/rename.js';
import { camelCase, compareText, NameScope } from '../../model/words.js';
import { label, shortened } from '../names/labels.js';
import type { Draft } from './facts.js';
import { linkWrappers } from './links.js';
import { groupAlike } from './merge.js';
import { nameTypes } from './type-names.js';
import { nameWrappers } from './wrapper-names.js';

/** Makes one of what has one shape, chooses the names, and says which wrappers extend and implement which. */
export function settle(draft: Draft): Api {
  const { api, types, references } = draft;
  const groups = groupAlike(draft);
  const declared = api.wrappers.filter(({ id }) => !references.has(id));
  const scope = new NameScope([
    ...declared.flatMap((it) => [it.id, it.wrapperInterface?.name ?? it.id]),
    ...[...api.functions, ...api.scopeProviders, ...api.errors].map(({ name }) => name),
    ...[...types].flatMap(([name, { isReleased }]) => (isReleased ? name : [])),
  ]);
  const named = nameTypes(draft, groups.types, scope);
  const reached = nameWrappers(draft, groups.wrappers, scope);

  const names = new Map(named.flatMap(({ type, drafts }) => drafts.map((it) => [it, type.name] as const)));
  const ids = new Map(reached.flatMap(({ wrapper, drafts }) => drafts.map((it) => [it, wrapper.id] as const)));
  const renamed = rename(
    { ...api, types: named.map(({ type }) => type), wrappers: [...declared, ...reached.map(({ wrapper }) => wrapper)] },
    names,
    ids,
  );
  const released = new Set(
    named.flatMap(({ type, drafts }) => (drafts.some((it) => types.get(it)?.isReleased) ? type.name : [])),
  );
  const linked = linkWrappers(renamed, draft, ids, new Map(reached.map((it) => [it.wrapper.id, it.interfaceName])));
  return {
    ...renamed,
    wrappers: linked.sort((a, b) => compareText(a.id, b.id)),
    types: renamed.types
      .map((it) => (released.has(it.name) ? it : relabelled(it)))
      .sort((a, b) => compareText(a.name, b.name)),
  };
}

/** A case that is named after its type follows that type's name. */
function relabelled(type: DataType): DataType {
  if (type.kind !== 'union') return type;
  const labels = type.cases.map((it) => (it.kind === 'value' && it.labelled ? label(it.type) : it.name));
  // `lruCache` rather than `lruCacheNativeOfString`, unless that is what tells two apart.
  const stems = labels.map((it) => it.replace(/(?<=.)(Native|Of(?=[A-Z])).*/, ''));
  const cases = type.cases.map((it, index) => {
    const stem = stems[index] ?? '';
    if (it.kind !== 'value' || !it.labelled) return { ...it, formerName: undefined };
    const isShared = stems.filter((other) => other === stem).length > 1;
    return { ...it, name: camelCase(shortened((isShared || it.type.kind === 'array' ? labels[index] : stem) ?? '')) };
  });
  return { ...type, cases };
}
