import type { ts } from 'ts-morph';
import { compareText, NameScope } from '../../../../model/words.js';
import type { ErrorClass } from '../../../members/error-types.js';
import type { Reader } from '../../../members/reader.js';
import type { Entry } from '../../../native/found/entries.js';
import type { Reference } from '../../../native/found/references.js';
import { type DraftNames, draftOf } from '../../../settle/draft.js';
import type { FirstDataTypes } from '../found.js';
import type { FirstName } from '../names.js';
import type { FirstFacts } from './facts.js';

export function nameDraft(
  reader: Reader,
  classes: readonly ErrorClass[],
  reached: readonly Reference[],
  taken: readonly string[],
): DraftNames {
  const dataTypes = reader.native.dataTypes as FirstDataTypes;
  const errors = nameErrors(reader, classes, new Set([...taken, ...[...dataTypes.used].map(({ name }) => name.key)]));
  const types = draftTypes(dataTypes, [...taken, ...errors.values()]);
  const references = new Map(
    reached.map(({ id, facts, annotated }) => [
      id,
      { ...facts, isPlain: reader.plainUses.has(id), specialises: annotated?.id },
    ]),
  );
  return { errors, types, references, areLocal: types.every(({ facts }) => facts.isReleased) };
}

/** The classes that are thrown are named as they were met. Those that are only data give way to all else. */
function nameErrors({ errors }: Reader, classes: readonly ErrorClass[], others: ReadonlySet<string>) {
  const scope = new NameScope();
  const names = new Map<ts.Symbol, string>();
  for (const [symbol, type] of errors.thrown) if (type) names.set(symbol, scope.claim(type.name));
  for (const { symbol, name, onlyData } of classes)
    if (onlyData) names.set(symbol, scope.claim(others.has(name) ? `${name}Failure` : name));
  return names;
}

/**
 * The data types that the API uses, each under a distinct name. Those that version 0.1 had are named as it named them:
 * what the user named chooses first, whatever the order in which they were met.
 */
function draftTypes(dataTypes: FirstDataTypes, taken: Iterable<string>) {
  const scope = new NameScope(taken);
  const nameOf = ({ name }: Entry) => name as FirstName;
  const isLast = (entry: Entry) => Number(!dataTypes.released.has(entry) && dataTypes.blobs.isOnlyOfNewMembers(entry));
  const ranked = dataTypes.entries
    .filter((it) => dataTypes.used.has(it))
    .sort((a, b) => isLast(a) - isLast(b) || a.name.rank - b.name.rank || compareText(nameOf(a).file, nameOf(b).file));
  const released = ranked.filter((it) => dataTypes.released.has(it));
  const names = new Map<Entry, string>();
  for (const entry of released) if (!scope.has(entry.name.key)) names.set(entry, scope.claim(entry.name.key));
  for (const entry of released) if (!names.has(entry)) names.set(entry, scope.claim(nameOf(entry).qualified));
  ranked.forEach((entry, index) => names.set(entry, names.get(entry) ?? `${nameOf(entry).text}#${index}`));
  dataTypes.nameReferences(names);

  return ranked.map((entry, order) => {
    const { choices, former, rank, family, wasPoor } = nameOf(entry);
    const name = names.get(entry) as string;
    const isReleased = dataTypes.released.has(entry);
    const facts: FirstFacts = {
      choices,
      places: [],
      rank,
      family,
      isReleased,
      wasPoor: Boolean(wasPoor) || name !== former,
      order,
    };
    return { entry, type: draftOf(entry, name), facts };
  });
}
