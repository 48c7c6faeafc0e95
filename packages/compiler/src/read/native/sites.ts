import type { Loss } from '../../model/loss.js';
import type { NativeType } from '../../model/native-type.js';
import { asLosses, lose, reportFindings } from './losses.js';
import { NoNativeForm, type Place, startAt } from './place.js';
import type { Forms } from './rule.js';

/** The native form of a signature, or of an error's field. */
export interface SiteReading<T> {
  readonly value: T;
  readonly losses: Loss[] | undefined;
  /** An implementation of its interface need not have it. */
  readonly late?: true | undefined;
  /** It comes after the other overloads of its member, so that it takes no name from one of them. */
  readonly comesLast?: true;
}

/**
 * Reads the types of a site, and notes that the API uses them. Undefined, after a report, if it has no native form.
 * @param what The site, as in "the member `find`". Without it, nothing is reported.
 * @param typesIn The types that the value holds.
 */
export function readSite<T>(
  forms: Forms,
  place: Place,
  what: string | undefined,
  read: (place: Place) => T,
  typesIn: (value: T) => readonly NativeType[],
): SiteReading<T> | undefined {
  const value = forms.readOrLose(place, what ?? '', () => read(place));
  readPostponed(forms, place);
  if (what !== undefined) reportFindings(forms.context, place.findings);
  if (value === undefined) return undefined;
  forms.dataTypes.use(typesIn(value));
  return { value, losses: asLosses(place.findings) };
}

function readPostponed(forms: Forms, site: Place): void {
  const { dataTypes } = forms;
  for (let entry = dataTypes.nextPostponed(); entry; entry = dataTypes.nextPostponed()) {
    try {
      if (entry.resume) dataTypes.attempt(entry.resume);
    } catch (failure) {
      if (!(failure instanceof NoNativeForm)) throw failure;
      // Other types refer to it already, so it stays, with nothing in it.
      lose(forms, { ...startAt(site), node: entry.node, findings: entry.findings }, 'all that it holds', failure);
      entry.body = { kind: 'struct', fields: [], constants: [], lacks: 'value' };
    }
  }
}
