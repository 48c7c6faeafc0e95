import type { Int } from '@koru/runtime';
import { configureStore, createSlice, original, Tuple } from '@reduxjs/toolkit';
import { BehaviorSubject } from 'rxjs';
import { assign, createActor, createMachine } from 'xstate';
import { createStore } from 'zustand/vanilla';

export interface Seat {
  id: Int;
  guest: string;
  extras: string[];
}

export interface Seating {
  stalls: Seat[];
  balcony: Seat[];
}

/** `book` changes one field of the middle seat of the stalls, and `add` puts a seat before the first. */
export type SeatChange = 'book' | 'add';

/** Real stores have this shape too, and it spares the tests the types of all their other members. */
export interface SeatingStore {
  getState(): Seating;
  subscribe(listener: () => void): () => void;
}

const seat = (id: number): Seat => ({ id, guest: '', extras: [`programme ${id}`] });
const seats = (length: number, make: (id: number) => Seat) => Array.from({ length }, (_, id) => make(id));

function changeInPlace({ stalls }: Seating, change: SeatChange): void {
  if (change === 'add') stalls.unshift(seat(stalls.length));
  else (stalls[stalls.length >> 1] as Seat).guest = 'Ann';
}

function changed({ stalls, balcony }: Seating, change: SeatChange): Seating {
  if (change === 'add') return { stalls: [seat(stalls.length), ...stalls], balcony };
  return { stalls: stalls.map((it, index) => (index === stalls.length >> 1 ? { ...it, guest: 'Ann' } : it)), balcony };
}

function actorOf(context: Seating) {
  const machine = createMachine({
    types: { events: {} as { type: SeatChange } },
    context,
    on: { '*': { actions: assign(({ context, event }) => changed(context, event.type)) } },
  });
  return createActor(machine).start();
}

/**
 * The same seats in five kinds of store.
 * @ToNativeClass
 */
export class Theatre {
  readonly zustand: SeatingStore;
  readonly redux: SeatingStore;
  readonly xstate: ReturnType<typeof actorOf>;
  readonly subject: BehaviorSubject<Seating>;
  readonly inPlace: SeatingStore;
  readonly #updates: ((change: SeatChange) => void)[];
  readonly #hide: () => void;
  #reads = 0;

  constructor(size: Int) {
    const stalls = seats(size, (id) => (id === size >> 1 ? seat(id) : this.#counted(id)));
    const first = { stalls, balcony: seats(3, (id) => this.#counted(id)) };

    const zustand = (this.zustand = createStore<Seating>()(() => ({ stalls, balcony: seats(3, seat) })));
    const { reducer, actions } = createSlice({
      name: 'seats',
      initialState: first,
      reducers: {
        book: (draft) => changeInPlace(draft, 'book'),
        // On a draft, `unshift` would make a draft of every seat.
        add: (draft) => changed(original(draft), 'add'),
      },
    });
    // The checks that Redux Toolkit makes in development would read every seat.
    const redux = (this.redux = configureStore({ reducer, middleware: () => new Tuple() }));
    this.xstate = actorOf(first);
    this.subject = new BehaviorSubject(first);

    const own = { stalls: seats(size, seat), balcony: seats(3, seat) };
    const listeners = new Set<() => void>();
    this.inPlace = { getState: () => own, subscribe: (it) => (listeners.add(it), () => listeners.delete(it)) };

    this.#updates = [
      (change) => zustand.setState((it) => changed(it, change)),
      (change) => redux.dispatch(actions[change]()),
      (type) => this.xstate.send({ type }),
      (change) => this.subject.next(changed(this.subject.value, change)),
      (change) => (changeInPlace(own, change), listeners.forEach((it) => it())),
    ];
    this.#hide = () => {
      (zustand.getState().balcony[1] as Seat).guest = 'Stowaway';
      zustand.setState({});
    };
  }

  /** Makes the change in every store. */
  change(change: SeatChange): void {
    for (const update of this.#updates) update(change);
  }

  /** Changes a seat of zustand's balcony in place, beneath a new root. */
  hideGuest(): void {
    this.#hide();
  }

  /** How often, since the last call, a field was read of a seat that no change touches. */
  takeReads(): Int {
    const reads = this.#reads;
    this.#reads = 0;
    return reads;
  }

  #counted(id: number): Seat {
    const plain = seat(id);
    const read = () => (this.#reads++, plain);
    return {
      get id() {
        return read().id;
      },
      get guest() {
        return read().guest;
      },
      get extras() {
        return read().extras;
      },
    };
  }
}
