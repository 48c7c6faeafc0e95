import type { ts } from 'ts-morph';
import { type Finding, NoNativeForm, type Place } from '../../native/place.js';

/**
 * Knows whether a type is being read as version 0.1 did, and what has turned out to need a later rule. A signature or
 * a data type is known by its list of findings.
 */
export class Strictness {
  /** True while all that 0.1 refused is refused. */
  asReleased = false;
  readonly #new = new WeakSet<readonly Finding[]>();
  readonly #ofSites = new WeakSet<readonly Finding[]>();

  strictly<T>(read: () => T): T {
    const before = this.asReleased;
    this.asReleased = true;
    try {
      return read();
    } finally {
      this.asReleased = before;
    }
  }

  /** Call it before giving a form that 0.1 lacked. @throws NoNativeForm */
  markNew(type: ts.Type, place: Place, findings = place.findings): void {
    if (this.asReleased) throw new NoNativeForm(type, place, 'Version 0.1 refused it');
    this.#new.add(findings);
  }

  /** Whether 0.1 would have refused the signature or the data type, so that no program relies on its names. */
  isNew({ findings }: Pick<Place, 'findings'>): boolean {
    return this.#new.has(findings) || findings.some(({ cause }) => cause);
  }

  /** Notes that the place is where a signature starts. */
  startSite(place: Place): Place {
    this.#ofSites.add(place.findings);
    return place;
  }

  /** True while reading a signature, false in a data type, which is read once for all signatures. */
  isOfSite({ findings }: Place): boolean {
    return this.#ofSites.has(findings);
  }
}
