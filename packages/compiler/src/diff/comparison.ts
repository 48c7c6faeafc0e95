import { conventionsOf } from '../lower/bind.js';
import type { Api } from '../model/api.js';
import { editionOf } from '../model/edition.js';
import { rename } from '../model/rename.js';
import { type Meaning, meaningsOf, sharedNames } from './meanings.js';
import { emittersOf } from './native/emitters.js';
import { MemberSurfaces } from './native/member-surfaces.js';
import { TypeSurfaces } from './native/type-surfaces.js';
import { findRenames } from './renames.js';
import { nativeText } from './type-text.js';
import { Usage } from './usage.js';

/** Two APIs, and what every part of their comparison may need to know. */
export interface Comparison {
  /** Each declares its types under their own names, and refers to them by names that the two share. */
  readonly before: Api;
  readonly after: Api;
  readonly crossesEditions: boolean;
  /** Whether some new fields and cases are no break. */
  readonly allowsGrowth: boolean;
  readonly meanings: readonly Meaning[];
  /** What Swift and Kotlin make of each. */
  readonly surfaces: Readonly<Record<'before' | 'after', { members: MemberSurfaces; types: TypeSurfaces }>>;
  /** What an app does with the old types. */
  readonly usage: Usage;
  /** The new id of each old wrapper that has one. */
  readonly newIds: ReadonlyMap<string, string>;
}

export function prepareComparison(earlier: Api, later: Api): Comparison {
  const { types, wrappers: newIds } = findRenames(earlier, later);
  const shared = sharedNames(meaningsOf(earlier, later, types));
  const prepare = (api: Api, names: ReadonlyMap<string, string>, ids: ReadonlyMap<string, string>) => {
    const [copy, emitters] = [rename(api, names, ids), emittersOf(api)];
    const types = new TypeSurfaces(emitters, (it) => nativeText(it, names, ids));
    return [copy, { members: new MemberSurfaces(emitters, copy), types }] as const;
  };
  const [[before, old], [after, now]] = [
    prepare(earlier, shared.before, newIds),
    prepare(later, shared.after, new Map()),
  ];
  const crossesEditions = editionOf(before) !== editionOf(after);
  return {
    before,
    after,
    crossesEditions,
    allowsGrowth: !crossesEditions && conventionsOf(after).allowsGrowth,
    meanings: meaningsOf(before, after, types),
    surfaces: { before: old, after: now },
    usage: new Usage(earlier),
    newIds,
  };
}
