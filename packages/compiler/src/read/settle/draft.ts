import type { ts } from 'ts-morph';
import { groupBy } from '../../basics/group-by.js';
import type { DataType } from '../../model/native-type.js';
import { NameScope } from '../../model/words.js';
import type { ErrorClass } from '../members/error-types.js';
import type { Reader } from '../members/reader.js';
import { award } from '../names/award.js';
import type { TypeName } from '../names/hint.js';
import { spellPlaces } from '../names/places.js';
import type { Entry } from '../native/found/entries.js';
import type { Reference, ReferenceFacts } from '../native/found/references.js';
import { asLosses } from '../native/losses.js';
import type { DraftType } from './facts.js';

/** What has been read, under names that are distinct. */
export interface DraftNames {
  readonly errors: ReadonlyMap<ts.Symbol, string>;
  readonly types: readonly DraftType[];
  readonly references: ReadonlyMap<string, ReferenceFacts>;
  /** Whether a reading of only some files would give each type that it finds the same name and facts. */
  readonly areLocal: boolean;
}

/** @param taken The names that annotations have given. */
export function nameDraft(
  reader: Reader,
  errors: readonly ErrorClass[],
  reached: readonly Reference[],
  taken: readonly string[],
): DraftNames {
  const { dataTypes, names, states } = reader.native;
  const placesOf = spellPlaces(names.all);
  const choicesOf = (name: TypeName) => (name.choices.length ? name.choices : placesOf(name).slice(0, 1));

  const entries = [...dataTypes.used];
  const rivals = groupBy(entries, ({ name }) => choicesOf(name)[0] ?? '');
  const errorNames = nameErrors(reader, errors, taken);
  const reserved = new Set([...taken, ...errorNames.values()]);
  const isAlone = (name: string) => rivals.get(name)?.length === 1 && !reserved.has(name);
  const draftNames = new Map(
    [...rivals].flatMap(([name, list]) => list.map((it, index) => [it, isAlone(name) ? name : `${name}#${index}`])),
  );
  dataTypes.nameReferences(draftNames);
  for (const [form, [only, ...others]] of dataTypes.errorClasses)
    if (only && others.every((it) => it === only)) Object.assign(form, { name: errorNames.get(only) });

  const types = entries.map((entry) => {
    const { name } = entry;
    const [wanted = ''] = choicesOf(name);
    const facts = {
      choices: choicesOf(name),
      places: name.places.length ? placesOf(name) : [],
      rank: name.rank,
      family: name.family === '' && names.payloads.has(wanted) ? wanted : name.family,
    };
    return { entry, type: draftOf(entry, draftNames.get(entry) as string), facts };
  });
  const references = reached.map(({ id, name, facts, annotated }): [string, ReferenceFacts] => {
    const className = facts.className || `${choicesOf(name)[0]}Native`;
    const interfaceName = facts.interfaceName || `${className}Protocol`;
    const isPlain = reader.plainUses.has(id);
    return [id, { ...facts, className, interfaceName, isPlain, specialises: annotated?.id }];
  });
  const areLocal =
    !states.stores.size && [...rivals.keys()].every(isAlone) && entries.every(({ name }) => name.choices.length);
  return { errors: errorNames, types, references: new Map(references), areLocal };
}

export function draftOf({ typeParameters, body, findings }: Entry, name: string): DataType {
  return { name, typeParameters, ...body, losses: asLosses(findings) } as DataType;
}

function nameErrors(
  { native }: Reader,
  errors: readonly ErrorClass[],
  taken: readonly string[],
): Map<ts.Symbol, string> {
  const claims = errors.map(({ symbol, classExport }) => {
    const { choices, rank } = native.names.nameOf(symbol);
    return { symbol, choices, rank, tie: () => JSON.stringify(classExport) };
  });
  return new Map([...award(claims, new NameScope(taken))].map(([{ symbol }, name]) => [symbol, name]));
}
