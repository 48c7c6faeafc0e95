import type { Int } from '@koru/runtime';
import { assign, createActor, createMachine } from 'xstate';
import { createStore } from 'zustand/vanilla';

/**
 * @ToNativeClass
 * @ToNativeInterface
 */
export const notes = createStore<{
  titles: string[];
  move(from: Int, to: Int): void;
  load: (count: Int) => Promise<Int>;
}>()((set, get) => ({
  titles: ['a', 'b', 'c'],
  move(from, to) {
    const titles = [...this.titles];
    titles.splice(to, 0, ...titles.splice(from, 1));
    set({ titles });
  },
  async load(count) {
    set({ titles: Array.from({ length: count }, (_, index) => `note ${index}`) });
    return get().titles.length;
  },
}));

export interface Tabs {
  index: Int;
  actions: { select(index: Int): void };
}

const door = createMachine({
  types: { events: {} as { type: 'open' } },
  initial: 'shut',
  context: { openings: 0 },
  states: {
    shut: { on: { open: { target: 'ajar', actions: assign({ openings: 1 }) } } },
    ajar: {},
  },
});

/** @ToNativeClass */
export class Desk {
  readonly tabs = createStore<Tabs>()((set) => ({ index: 0, actions: { select: (index) => set({ index }) } }));

  parts(): { tabs: Desk['tabs'] } {
    return { tabs: this.tabs };
  }
}

/** @ToNativeClass */
export const doorActor = createActor(door).start();
