import type { NativeType } from '../../../model/native-type.js';
import type { DataTypes, Entry } from '../../native/found/entries.js';
import { type Finding, NoNativeForm, type Place } from '../../native/place.js';

/**
 * Edition 1 was released without blobs, and left out the parameter, the field or the case that had one. So each member
 * is first read in that way. Only one that then has no form at all is read again with blobs, and is a new member.
 *
 * A data type that leads to a blob differs between the two readings, so each has its own entry for it. They share all
 * others. As in `Strictness`, a signature or a data type is known by its list of findings.
 */
export class Blobs {
  #areAllowed = false;
  /** How often a blob has been met. */
  #met = 0;
  readonly #readWithBlobs = new WeakSet<readonly Finding[]>();
  readonly #metOne = new WeakSet<readonly Finding[]>();
  readonly #shared = new Map<Entry, boolean>();
  readonly #ofNewMembers = new Set<Entry>();
  readonly #ofOtherMembers = new Set<Entry>();

  constructor(private readonly dataTypes: DataTypes) {}

  /** @throws NoNativeForm */
  readMember<T>(place: Place, read: () => T): T {
    try {
      return this.dataTypes.attempt(read);
    } catch (failure) {
      if (!(failure instanceof NoNativeForm) || !this.#met) throw failure;
    }
    place.findings.length = place.nest.size = 0;
    this.#readWithBlobs.add(place.findings);
    this.#areAllowed = true;
    try {
      return read();
    } finally {
      this.#areAllowed = false;
    }
  }

  /** Reads the body of a data type. A blob that is met meanwhile counts for it, even within a part that it then lacks. */
  readBody<T>(place: Place, read: () => T): T {
    const before = this.#met;
    if (this.#areAllowed) this.#readWithBlobs.add(place.findings);
    const body = read();
    if (this.#met > before) this.#metOne.add(place.findings);
    return body;
  }

  /** Notes that a blob has been met, and tells whether it may cross. */
  meet(): boolean {
    this.#met++;
    return this.#areAllowed;
  }

  /** Those of the entries that the current reading may refer to. */
  usable(entries: readonly Entry[]): readonly Entry[] {
    if (!this.#met) return entries;
    return entries.filter((it) => this.#readWithBlobs.has(it.findings) === this.#areAllowed || this.#isShared(it));
  }

  /** Notes the types of a signature that has been read, and tells whether it is that of a new member. */
  noteUse({ findings }: Place, types: readonly NativeType[]): boolean {
    const isNew = this.#readWithBlobs.has(findings);
    const used = isNew ? this.#ofNewMembers : this.#ofOtherMembers;
    for (const entry of this.dataTypes.walk(types, (it) => used.has(it)).entries) used.add(entry);
    return isNew;
  }

  /** Such a type chooses its name after all that may have been released. */
  isOnlyOfNewMembers(entry: Entry): boolean {
    return this.#ofNewMembers.has(entry) && !this.#ofOtherMembers.has(entry);
  }

  #isShared(entry: Entry): boolean {
    if (!entry.body) return false;
    if (!this.#shared.has(entry)) {
      const { entries } = this.dataTypes.walk([this.dataTypes.refer(entry)], (it) => this.#shared.get(it) === true);
      this.#shared.set(entry, ![...entries].some((it) => this.#metOne.has(it.findings)));
    }
    return this.#shared.get(entry) === true;
  }
}
