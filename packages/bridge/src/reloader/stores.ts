import type { MemberSchema } from '../api/schema.js';
import { discard, writer } from '../wire/message.js';
import type { Origin } from './calls.js';
import { type Copy, copyOf, type Naming, stateFrom } from './copies.js';
import { messageOf, nameOf, type Notes } from './notes.js';
import type { BridgeParts } from './parts.js';
import { initialStateOf, setterOf, stateOf, type Store } from './store-access.js';
import type { FoundStore, StoreFinder } from './store-finder.js';

export interface SavedStore {
  /** The `order` of the origin from which its members lead to it. They lead from the module if there is none. */
  readonly origin?: number | undefined;
  readonly members: readonly number[];
  /** Absent if the store was seen too late to tell. */
  readonly initial?: string | undefined;
  readonly state: Copy;
}

/** Carries the states of stores over to the next script. */
export class Stores {
  readonly #initials = new WeakMap<object, string | undefined>();
  /** The prototypes of the classes that are data, by name. */
  readonly #classes = new Map<string, object>();
  /** Leaves every object unnumbered, so that the texts of two scripts can be compared. */
  readonly #plainly: Naming;

  constructor(
    private readonly parts: BridgeParts,
    private readonly finder: StoreFinder,
  ) {
    for (const type of parts.module.schema.types) {
      (type.kind === 'union' ? type.cases : [type]).forEach((shape, index) => {
        const prototype = shape.kind === 'shape' && parts.prototypeOf(shape.class);
        if (prototype) this.#classes.set(`${type.name} ${index}`, prototype);
      });
    }
    const names = new Map<unknown, string>([...this.#classes].reverse().map(([name, it]) => [it, name]));
    this.#plainly = { numberOf: () => undefined, classOf: (prototype) => names.get(prototype) };
  }

  /** Notes the initial state of each store that is seen for the first time. */
  meet(stores: readonly (Store & Pick<FoundStore, 'isLate'>)[]): void {
    for (const store of stores) {
      if (this.#initials.has(store.holder)) continue;
      this.#initials.set(store.holder, store.isLate ? undefined : this.#copy(() => initialStateOf(store)).text);
    }
  }

  /** The stores whose states are no longer their initial ones. */
  save(origins: readonly Origin[]): SavedStore[] {
    const found = [
      ...this.finder.ofModule().map((store) => ({ store, origin: undefined })),
      ...origins.flatMap((it) => this.finder.ofOrigin(it).map((store) => ({ store, origin: it.order }))),
    ];
    const numbers = new Map(origins.map(({ value, order }) => [value, order]));
    const naming = { ...this.#plainly, numberOf: (value: object) => numbers.get(value) };
    const seen = new Set<object>();
    return found.flatMap(({ store, origin }) => {
      if (seen.has(store.holder)) return [];
      seen.add(store.holder);
      const initial = this.#initials.get(store.holder);
      const state = this.#copy(() => stateOf(store), naming);
      const isInitial = state.text === initial && !state.lacks;
      return isInitial ? [] : [{ origin, members: store.members, initial, state }];
    });
  }

  restore(saved: readonly SavedStore[], successors: ReadonlyMap<number, object>, notes: Notes): void {
    const { schema } = this.parts.module;
    // All are looked at before any is set, since one store may follow another.
    const found = saved.flatMap((it) => {
      const member = it.members[it.members.length - 1] as number;
      const named = it.members.filter((number) => schema.members[number]?.kind !== 'store').pop();
      const name = nameOf(schema, named ?? member);
      const root = successors.get(it.origin ?? -1);
      if (it.origin !== undefined && !root) return [];
      try {
        const store = this.finder.follow(root, it.members);
        this.meet([{ ...store, isLate: false }]);
        const before = this.#copy(() => stateOf(store)).text;
        return [{ saved: it, name, store, before, member: schema.members[member] as MemberSchema }];
      } catch {
        notes.fresh.push({ name, reason: 'it is not where it was' });
        return [];
      }
    });
    for (const { name, ...each } of found) {
      let reason;
      try {
        reason = this.#restoreOne(each, successors);
      } catch (thrown) {
        reason = `its state could not be set: ${messageOf(thrown)}`;
      }
      if (reason === undefined) notes.kept.push(name);
      else notes.fresh.push({ name, reason });
    }
  }

  /** Gives the reason why the store starts afresh, if it does. */
  #restoreOne(
    { saved, store, before, member }: { saved: SavedStore; store: Store; before: string; member: MemberSchema },
    successors: ReadonlyMap<number, object>,
  ): string | undefined {
    const now = this.#copy(() => stateOf(store)).text;
    if (now === saved.state.text && !saved.state.lacks) return undefined;
    const set = setterOf(store);
    if (!set) return 'it has no setter';
    if (saved.initial !== undefined && saved.initial !== this.#initials.get(store.holder))
      return 'its initial state has changed';
    if (now !== before) return 'it follows another store';
    if (saved.state.lacks) return `its state holds ${saved.state.lacks}`;
    const finding = {
      objectOf: (number: number) => successors.get(number) ?? fail('it holds an object that has not come back'),
      prototypeOf: (name: string) => this.#classes.get(name) ?? fail('it holds an instance of a class that is gone'),
    };
    const state = stateFrom(saved.state.text, finding, stateOf(store));
    const misfit = this.#misfit(state, member);
    if (misfit !== undefined) return `its state no longer fits its type: ${misfit}`;
    set(state);
    return undefined;
  }

  #misfit(state: unknown, { result, stateToday = result }: MemberSchema): string | undefined {
    const out = writer([]);
    try {
      this.parts.codecOf(stateToday).write(out, state);
      return undefined;
    } catch (thrown) {
      return messageOf(this.parts.toError(thrown, 'state'));
    } finally {
      discard(out);
    }
  }

  #copy(read: () => unknown, naming = this.#plainly): Copy {
    try {
      return copyOf(read(), naming);
    } catch (thrown) {
      return { text: '', lacks: `what cannot be read: ${messageOf(thrown)}` };
    }
  }
}

function fail(message: string): never {
  throw new Error(message);
}
