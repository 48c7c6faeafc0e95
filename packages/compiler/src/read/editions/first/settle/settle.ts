import type { Member } from '../../../../model/api.js';
import type { DataType } from '../../../../model/native-type.js';
import { camelCase } from '../../../../model/words.js';
import { shortened } from '../../../names/length.js';
import { assemble, givenNames, type Settled } from '../../../settle/assemble.js';
import type { Draft } from '../../../settle/facts.js';
import { groupAlike } from '../../../settle/merge.js';
import { label } from '../labels.js';
import type { FirstFacts } from './facts.js';
import { nameTypes } from './type-names.js';
import { nameWrappers } from './wrapper-names.js';

export function settle(draft: Draft): Settled {
  const isReleased = (name: string) => (draft.types.get(name) as FirstFacts).isReleased;
  // Kotlin cannot name a union's cases through an alias, so one that programs may use stays a type of its own.
  const groups = groupAlike(draft, (it) => (isReleased(it.name) && it.kind === 'union' ? it : { ...it, name: '' }));
  const scope = givenNames(draft);
  for (const name of draft.types.keys()) if (isReleased(name) && !scope.has(name)) scope.claim(name);
  const named = nameTypes(draft, groups.types, scope);
  const { api, draftNames } = assemble(draft, named, nameWrappers(draft, groups.wrappers, scope));
  const released = new Set(named.flatMap(({ type, drafts }) => (drafts.some(isReleased) ? type.name : [])));
  const wrappers = api.wrappers.map((it) => ({ ...it, members: it.members.map(withLateSetter) }));
  const types = api.types.map((it) => (released.has(it.name) ? it : relabelled(it)));
  return { api: { ...api, wrappers, types }, draftNames };
}

/** Version 0.1 had no setters, so an app may have implemented an interface without them. */
function withLateSetter(member: Member): Member {
  if (member.role !== 'setter') return member;
  return { ...member, signatures: member.signatures.map((it) => ({ ...it, late: true })) };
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
