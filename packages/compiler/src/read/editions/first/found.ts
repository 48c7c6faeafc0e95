import type { ts } from 'ts-morph';
import type { NativeType } from '../../../model/native-type.js';
import { pascalCase } from '../../../model/words.js';
import { storeOf } from '../../classify/stores.js';
import type { Hint } from '../../names/hint.js';
import { DataTypes, type Entry } from '../../native/found/entries.js';
import { LIBRARY_ROOM, References } from '../../native/found/references.js';
import { States } from '../../native/found/states.js';
import { DEEPEST } from '../../native/limits.js';
import { unionMembers } from '../../types/type-facts.js';
import { Blobs } from './blobs.js';
import { spellingOf } from './names.js';
import type { Strictness } from './strictness.js';

export class FirstDataTypes extends DataTypes {
  /** The entries that version 0.1 generated too. */
  readonly released = new Set<Entry>();
  /** How many entries were for an object type that had one already, under the name of another place. */
  repeats = 0;
  readonly blobs = new Blobs(this);
  readonly #notGenericAsReleased = new Set<ts.Symbol>();

  constructor(private readonly strictness: Strictness) {
    super();
  }

  override get notGeneric(): Set<ts.Symbol> {
    return this.strictness.asReleased ? this.#notGenericAsReleased : super.notGeneric;
  }

  override ofType(type: ts.Type): readonly Entry[] {
    return this.blobs.usable(super.ofType(type));
  }

  override named(key: string): readonly Entry[] {
    return this.blobs.usable(super.named(key));
  }

  override add(...[type, name, declared, place, read]: Parameters<DataTypes['add']>): Entry {
    // Version 0.1 went no deeper, even through named types.
    const isTooDeep = place.depth >= DEEPEST - 1;
    if (isTooDeep) this.strictness.markNew(type, place);
    if (!type.isUnion() && this.ofType(type).length) this.repeats++;
    const entry = super.add(type, name, declared, place, (within) => this.blobs.readBody(within, () => read(within)));
    if (isTooDeep) this.strictness.markNew(type, place, entry.findings);
    return entry;
  }

  /** Whether 0.1 could read every data type that these lead to. */
  areAsReleased(roots: readonly NativeType[]): boolean {
    return ![...this.walk(roots, (it) => this.released.has(it)).entries].some((it) => this.strictness.isNew(it));
  }

  useAsReleased(roots: readonly NativeType[]): void {
    for (const entry of this.walk(roots, (it) => this.released.has(it)).entries) this.released.add(entry);
    this.use(roots);
  }
}

/** The user's own generic classes have no more room than a library's. */
export class FirstReferences extends References {
  protected override roomOf(): typeof LIBRARY_ROOM {
    return LIBRARY_ROOM;
  }
}

/** A state is named after the first of its stores, and a type that was read before its store stays as it was. */
export class FirstStates extends States {
  readonly #names = new Map<ts.Type, string>();

  /** What a state, or a field of one, is called if it has no name. */
  nameOf(type: ts.Type): string | undefined {
    return this.#names.get(type);
  }

  /** The functions of a state are fields of it. */
  override actionsOf(): [] {
    return [];
  }

  protected override addArgumentsOf(): void {}

  override addThatOf(owner: ts.Type, label: Hint): void {
    const state = storeOf(this.context, owner)?.state;
    if (!state || this.#names.has(state)) return;
    super.addThatOf(owner);
    this.cameLate = false;
    const name = `${pascalCase(spellingOf(label).text)}State`;
    this.#names.set(state, name);
    for (const property of unionMembers(state).flatMap((it) => (this.has(it) ? it.getProperties() : []))) {
      const type = this.context.checker.getTypeOfSymbol(property);
      if (!this.#names.has(type)) this.#names.set(type, name + pascalCase(property.name));
    }
  }
}
