import { assemble, givenNames, type Settled } from './assemble.js';
import type { Draft } from './facts.js';
import { groupAlike } from './merge.js';
import { nameTypes, shapeOf } from './type-names.js';
import { nameWrappers } from './wrapper-names.js';

/** Makes one of what has one shape, chooses the names, and says which wrappers extend and implement which. */
export function settle(draft: Draft): Settled {
  const groups = groupAlike(draft, shapeOf);
  const scope = givenNames(draft);
  const wrappers = nameWrappers(draft, groups.wrappers, scope);
  return assemble(draft, nameTypes(draft, groups.types, scope), wrappers);
}
