import { signal } from '@preact/signals-core';
import { configureStore, createSlice, type PayloadAction } from '@reduxjs/toolkit';
import { atom } from 'nanostores';
import { assign, createActor, setup } from 'xstate';
import { createStore } from 'zustand/vanilla';

export interface Bear {
  id: string;
  weight: number;
}

export interface Den {
  bears: Bear[];
  add(id: string): void;
  fill: (count: number) => void;
  touch: () => void;
}

/** @ToNativeClass */
export const denStore = createStore<Den>()((set) => ({
  bears: [],
  add(id) {
    set(({ bears }) => ({ bears: [...bears, { id, weight: 1 }] }));
  },
  fill: (count) => set({ bears: Array.from({ length: count }, (_, index) => ({ id: `b${index}`, weight: index })) }),
  // Equal data, and another function.
  touch: function touch() {
    set(({ bears }) => ({ bears: [...bears], touch: () => touch() }));
  },
}));

const tally = createSlice({
  name: 'tally',
  initialState: { total: 0 },
  reducers: { added: (state, { payload }: PayloadAction<number>) => void (state.total += payload) },
});

/** @ToNativeClass */
export const reduxStore = configureStore({ reducer: { tally: tally.reducer } });

/** @ToNativeFunction */
export function addToTally(amount: number): void {
  reduxStore.dispatch(tally.actions.added(amount));
}

const lamp = setup({
  types: { context: {} as { switches: number }, events: {} as { type: 'toggle' } | { type: 'smash' } },
}).createMachine({
  initial: 'off',
  context: { switches: 0 },
  on: { smash: '.broken' },
  states: {
    off: { on: { toggle: { target: 'on', actions: assign({ switches: ({ context }) => context.switches + 1 }) } } },
    on: { on: { toggle: 'off' } },
    broken: { type: 'final' },
  },
});

/** @ToNativeClass */
export const lampActor = createActor(lamp).start();

/** @ToNativeClass */
export class Preferences {
  readonly theme = atom<'light' | 'dark'>('light');
  readonly volume = signal(5);
}
