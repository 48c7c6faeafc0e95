import type { Api, ErrorType } from '../model/api.js';
import { type Field, nullableNames } from '../model/native-type.js';
import { lowerFirst } from '../model/words.js';
import { nullsName } from './legal-names.js';

export interface BoundError extends ErrorType {
  readonly number: number;
  /** The errors whose native types are above this one's, nearest first. */
  readonly bases: BoundError[];
  isExtended: boolean;
  /** A field of its base in TypeScript whose type it changes. Its native type then has no base. */
  changedField?: Field;
  /** The property that names its `null` fields, if it or a base has a field that admits `null` and `undefined`. */
  nulls?: string;
}

export function bindErrors(api: Api): BoundError[] {
  const errors = api.errors.map((error, number): BoundError => ({ ...error, number, bases: [], isExtended: false }));
  const byName = new Map<string | undefined, BoundError>(errors.map((it) => [it.name, it]));
  const outline = ({ name, sourceName, type }: Field) => JSON.stringify([name, sourceName, type]);
  for (const error of errors) {
    const own = new Set(error.fields.map(outline));
    error.changedField = byName.get(error.extends)?.fields.find((it) => !own.has(outline(it)));
  }
  const baseOf = (error: BoundError) => (error.changedField ? undefined : byName.get(error.extends));
  for (const error of errors) for (let base = baseOf(error); base; base = baseOf(base)) error.bases.push(base);
  for (const base of errors.flatMap(({ bases }) => bases)) base.isExtended = true;
  for (const error of errors.filter((it) => [it, ...it.bases].some((it) => nullableNames(it).length))) {
    const rootOf = (it: BoundError) => it.bases.at(-1) ?? it;
    const family = errors.filter((it) => rootOf(it) === rootOf(error));
    error.nulls = nullsName(family.flatMap(({ fields }) => fields.map(({ name }) => lowerFirst(name))));
  }
  return errors;
}

/** Each before its base, so that a series of type tests finds the most derived. */
export function errorsByDepth(errors: readonly BoundError[]): BoundError[] {
  return errors.toSorted((a, b) => b.bases.length - a.bases.length);
}
