import type { Api, Member, Signature, Wrapper } from './api.js';
import type { Side } from './loss.js';
import type { DataType } from './native-type.js';
import { dataWithin } from './reach.js';
import { hasSignature, isOn, nativeTypesIn, signaturesOf } from './sides.js';

/** How much of the original one wrapper has, on the sides that were asked for. */
export interface Coverage {
  readonly name: string;
  /** The members that each of those sides has. */
  readonly kept: number;
  readonly members: number;
  /** The fields, cases, parameters and overloads that are left out of those members and of their data. */
  readonly parts: number;
  /** The original has a public constructor, and native code has none. */
  readonly lostConstructor: boolean;
}

export function coverageOf(api: Api, sides: readonly Side[]): Coverage[] {
  const types = new Map(api.types.map((it) => [it.name, it]));
  // A generic wrapper may share its name with its native form.
  const byName = new Map<string, [Side, Wrapper][]>();
  for (const side of sides) {
    for (const wrapper of api.wrappers.filter((it) => isOn(side, it))) {
      const name = wrapper.wrapperClass?.name ?? wrapper.id;
      byName.set(name, [...(byName.get(name) ?? []), [side, wrapper]]);
    }
  }
  return [...byName].map(([name, forms]) => {
    const counts = forms.map(([side, wrapper]) => count(side, wrapper, types));
    const members = Math.max(...counts.map((it) => it.members));
    return {
      name,
      kept: members - new Set(counts.flatMap((it) => it.lost)).size,
      members,
      parts: counts.reduce((sum, it) => sum + it.parts, 0),
      lostConstructor: counts.some((it) => it.lostConstructor),
    };
  });
}

export function hasLost({ kept, members, parts, lostConstructor }: Coverage): boolean {
  return kept < members || parts > 0 || lostConstructor;
}

function count(side: Side, wrapper: Wrapper, types: ReadonlyMap<string, DataType>) {
  const has = (signature: Signature) => hasSignature(side, signature);
  const isOriginal = ({ role, repeats, keyOf }: Member) => (!role || role === 'setter') && !repeats && !keyOf;
  const isKept = (it: Member) => it.signatures.some(has) || (it.hasKeys && side === 'native');
  const lostKeys = wrapper.members.filter((it) => it.keyOf && side === 'native' && !isKept(it));
  const members = wrapper.members.filter(isOriginal);
  const unlisted = (wrapper.losses ?? []).filter((it) => it.side === side && it.unlisted).map(({ what }) => what);
  const signatures = signaturesOf(wrapper).filter(has);
  const data = side === 'native' ? dataWithin(nativeTypesIn(signatures), types) : [];
  const parts = [...signatures, ...data].map(
    ({ losses = [] }) => new Set(losses.filter((it) => it.side === side).map(({ what }) => what)).size,
  );
  return {
    members: members.length + unlisted.length,
    lost: [...members.filter((it) => !isKept(it)).map((it) => `${it.static} ${it.name}`), ...unlisted],
    parts: parts.reduce((sum, it) => sum + it, lostKeys.length),
    lostConstructor: side === 'native' && wrapper.constructors.length > 0 && !wrapper.constructors.some(has),
  };
}
