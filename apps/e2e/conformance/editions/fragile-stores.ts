import { configureStore, createSlice, type PayloadAction } from '@reduxjs/toolkit';
import { BehaviorSubject } from 'rxjs';
import { assign, createActor, setup } from 'xstate';
import { createJSONStorage, persist } from 'zustand/middleware';
import { createStore } from 'zustand/vanilla';

export interface Memo {
  text: string;
  savedAt: Date;
}

const blank = (): Memo => ({ text: '', savedAt: new Date(0) });

/** What JSON makes of a date. */
const asText = (date: Date) => date.toJSON() as never;

/**
 * Stores of every kind with one state, which `type` changes, `spoil` makes bad, and `mend` makes as good as it was.
 * @ToNativeClass
 */
export class Memos {
  readonly #saved = new Map<string, string>();
  readonly #zustand = createStore<Memo>()(
    persist(blank, {
      name: 'memo',
      storage: createJSONStorage(() => ({
        getItem: (key) => this.#saved.get(key) ?? null,
        setItem: (key, value) => void this.#saved.set(key, value),
        removeItem: (key) => void this.#saved.delete(key),
      })),
    }),
  );

  readonly #slice = createSlice({
    name: 'memo',
    initialState: blank,
    reducers: { changed: (state, { payload }: PayloadAction<Partial<Memo>>) => void Object.assign(state, payload) },
  });
  readonly #redux = configureStore({
    reducer: this.#slice.reducer,
    middleware: (defaults) => defaults({ serializableCheck: false }),
  });

  readonly #actor = createActor(
    setup({ types: { context: {} as Memo, events: {} as { type: 'change'; part: Partial<Memo> } } }).createMachine({
      context: blank,
      on: { change: { actions: assign(({ event }) => event.part) } },
    }),
  ).start();

  readonly #memo = blank();
  readonly #listeners = new Set<() => void>();

  readonly zustand: MemoStore = this.#zustand;
  readonly redux: MemoStore = this.#redux;
  readonly actor: MemoActor = this.#actor;
  readonly inPlace: MemoStore = {
    getState: () => this.#memo,
    subscribe: (listener) => (this.#listeners.add(listener), () => void this.#listeners.delete(listener)),
  };
  readonly subject = new BehaviorSubject(blank());

  subjectOfMethod(): BehaviorSubject<Memo> {
    return this.subject;
  }

  type(key: string): void {
    this.#change({ text: this.#memo.text + key });
  }

  async typeLater(key: string): Promise<void> {
    await new Promise((resolve) => setTimeout(resolve));
    this.type(key);
  }

  /** zustand restores what it has saved, as after a restart. The others are given the same text. */
  spoil(): void {
    this.#zustand.setState({});
    void this.#zustand.persist.rehydrate();
    this.#changeOthers({ savedAt: asText(new Date(0)) });
  }

  mend(): void {
    this.#change({ savedAt: new Date(0) });
  }

  /** Has the listeners of two stores and of the subject called, with the state that they know. */
  renotify(): void {
    this.#redux.dispatch({ type: 'unknown' });
    this.#listeners.forEach((it) => it());
    this.subject.next(this.subject.value);
  }

  fail(): void {
    this.subject.error(new RangeError('The source has failed.'));
  }

  during(callback: () => void): void {
    callback();
  }

  #change(part: Partial<Memo>): void {
    this.#zustand.setState(part);
    this.#changeOthers(part);
  }

  #changeOthers(part: Partial<Memo>): void {
    this.#redux.dispatch(this.#slice.actions.changed(part));
    this.#actor.send({ type: 'change', part });
    Object.assign(this.#memo, part);
    this.#listeners.forEach((it) => it());
    this.subject.next({ ...this.subject.value, ...part });
  }
}

export interface MemoStore {
  getState(): Memo;
  subscribe(listener: () => void): () => void;
}

export interface MemoActor {
  getSnapshot(): { context: Memo };
  subscribe(listener: () => void): { unsubscribe(): void };
}

/** @ToNativeClass */
export class Almanac {
  readonly days = new BehaviorSubject(new Set([new Date(0)]));

  /** Two dates of one time are two members in TypeScript, and would be one on the host. It tells of the set twice. */
  setDays(times: number[]): void {
    this.days.next(new Set(times.map((it) => new Date(it))));
    this.days.next(this.days.value);
  }
}
