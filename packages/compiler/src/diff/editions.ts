// What an app must change where the editions have different conventions, which the types alone do not show.

import { conventionsOf } from '../lower/bind.js';
import type { Api, ErrorType, Member } from '../model/api.js';
import { editionOf } from '../model/edition.js';
import { type DataType, nullableNames, type Shape } from '../model/native-type.js';
import { hasSignature } from '../model/sides.js';
import { type Change, changed, NATIVE } from './change.js';
import type { Comparison } from './comparison.js';

export function compareEditions({ before, after, crossesEditions }: Comparison): Change[] {
  const description = `it was in edition ${editionOf(before)}, and is in edition ${editionOf(after)}`;
  return crossesEditions ? [changed(before.name, description, NATIVE)] : [];
}

/** In edition 1, an interface has a default body for each member that the first release lacked. */
export function lostDefaultBody(was: Member, is: Member, subject: string): Change[] {
  const isLate = ({ signatures }: Member) => signatures.some((it) => it.late && hasSignature('native', it));
  const isLost = isLate(was) && !isLate(is) && !is.static && !is.optional;
  return isLost ? [changed(subject, 'it has no default body, so an implementation must have it', NATIVE)] : [];
}

/** Unless every error has its type, Swift catches one that no `@throws` names as a `KoruError`. */
export function thrownAsItself(
  was: ErrorType,
  is: ErrorType,
  { before, after, crossesEditions }: Comparison,
): Change[] {
  const isTyped = ({ onlyData }: ErrorType, api: Api) => !onlyData || conventionsOf(api).typesEveryError;
  if (isTyped(was, before) === isTyped(is, after)) return [];
  if (!isTyped(is, after))
    return [
      changed(was.name, crossesEditions ? 'it is thrown as KoruError' : 'no @throws names it any more', ['swift']),
    ];
  return crossesEditions
    ? [changed(was.name, `it is thrown as ${is.name}, and no longer as KoruError`, ['swift'])]
    : [];
}

/** Where the edition keeps `null` apart, a Swift case has one more value if a field admits both that and `undefined`. */
export function listedNulls(was: Shape, is: Shape, subject: string, { before, after }: Comparison): Change[] {
  const lists = (fields: Shape['fields'], api: Api) =>
    conventionsOf(api).keepsNull && nullableNames({ fields }).length > 0;
  // A new field is a change of its own, which says what becomes of patterns.
  const old = new Set(was.fields.map(({ name }) => name));
  const isListed = lists(
    is.fields.filter(({ name }) => old.has(name)),
    after,
  );
  if (lists(was.fields, before) === isListed) return [];
  return [changed(subject, `it ${isListed ? 'has' : 'no longer has'} the last value nulls`, ['swift'])];
}

/** Says where a field has gone, if the type is a store's state and the store's wrapper has a method of that name. */
export function withMovedActions(changes: Change[], subject: string, is: DataType, { after }: Comparison): Change[] {
  if (!changes.some(({ kind }) => kind === 'removed')) return changes;
  const givesState = ({ role, signatures }: Member) =>
    role === 'state' &&
    signatures.some(({ result: { type } }) => type.native?.kind === 'data' && type.native.name === is.name);
  const stores = after.wrappers.filter(({ members }) => members.some(givesState));
  return changes.map((change) => {
    const homes = stores.flatMap(({ id, members }) =>
      members
        .filter(({ kind, name }) => kind === 'method' && `${subject}.${name}` === change.subject)
        .map(({ name }) => `${id}.${name}`),
    );
    const hasMoved = change.kind === 'removed' && homes.length > 0;
    return hasMoved ? changed(change.subject, `moved to ${homes.join(' and ')}`, change.breaks) : change;
  });
}
