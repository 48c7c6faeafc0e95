import { summaryOf } from '../support/summary.js';
import { Workspace } from '../support/workspace.js';

const SOURCE = `import { createStore } from 'zustand/vanilla';
  /**
   * @ToNativeClass({ omit: ['secret'] })
   * @ToNativeInterface
   */
  export const notes = createStore<{
    titles: string[];
    move(from: number, to: number): void;
    load: (signal: AbortSignal) => Promise<number>;
    subscribe(topic: string): string;
    secret(): void;
  }>()((set, get) => ({
    titles: ['a', 'b'],
    move(from, to) {
      const titles = [...this.titles];
      titles.splice(to, 0, ...titles.splice(from, 1));
      set({ titles });
    },
    load: async (signal) => (signal.aborted ? 0 : get().titles.length),
    subscribe: (topic) => topic,
    secret() {},
  }));

  export interface Tabs { index: number; actions: { select(index: number): void } }

  /** @ToNativeClass */
  export class Board {
    first(): Tabs { return this.tabs.getState() }
    readonly tabs = createStore<Tabs>()((set) => ({ index: 0, actions: { select: (index) => set({ index }) } }));
  }`;

const workspace = (source = SOURCE) => new Workspace({ 'lib/index.ts': source, 'main.ts': '' }).install('zustand');

it("makes a store's actions members of its TypeScript wrapper, which call those of the current state", async () => {
  const { NotesNative, notes } = await workspace().build({ edition: 2 });
  NotesNative.shared.move(0, 1);
  expect(notes.getState().titles).toEqual(['b', 'a']);
  expect(await new Promise((onSuccess) => NotesNative.shared.load().subscribe({ onSuccess }))).toBe(2);
  notes.setState({ subscribe: () => 'replaced' });
  expect(NotesNative.shared.subscribeAction('news')).toBe('replaced');
  expect(NotesNative.shared.secret).toBeUndefined();
});

it('makes the state plain data, also where it is read before its store', async () => {
  expect(summaryOf((await workspace().generate({ edition: 2 })).api)).toMatchObject({
    NotesState: '{titles: string[]}',
    'NotesNative.move': '(number, number) void late',
    'NotesNative.stateFlow': '() state<NotesState> late',
    Tabs: '{index: number}',
    'BoardNative.first': '() Tabs',
    'StoreApiNativeOfTabs.select': '(number) void late',
  });
});

it('takes a state that is a named type and its actions for that type', async () => {
  const source = `import { create } from './create.js';
    export interface NotesState { titles: string[]; sort: { by: 'name' | 'date' } }
    /** @ToNativeClass */
    export const notes = create<NotesState & { clear(): void }>();
    /** @ToNativeFunction */
    export function example(): NotesState { throw 1 }`;
  const create = 'export declare function create<T>(): { getState(): T; subscribe(listener: () => void): () => void };';
  const { api } = await new Workspace({ 'lib/index.ts': source, 'lib/create.ts': create }).generate({ edition: 2 });
  expect(summaryOf(api)).toMatchObject({ 'NotesNative.getState': '() NotesState', exampleNative: '() NotesState' });
});

it('leaves the actions in the state in edition 1', async () => {
  const summary = summaryOf((await workspace().generate()).api);
  expect(summary.NotesState).toContain('move: (number, number) => void');
  expect(summary['NotesNative.move']).toBeUndefined();
});

it('warns of a state that goes elsewhere than to its store, since it has no actions there', async () => {
  const source = `${SOURCE}\n/** @ToNativeFunction */\nexport function count(tabs: Tabs) { return tabs.index }`;
  const { text } = await workspace(source).generate({ edition: 2, targets: ['swift'] });
  expect(text.match(/KORU4008.*/g)).toEqual([expect.stringContaining('count takes the state of a store as tabs')]);
});

describe.each([1, 2])('in edition %d, a constant', (edition) => {
  it('has an interface if it asks for one, and implements that of its type', async () => {
    const source = `/** @ToNativeInterface */
      export interface Auth { login(user: string): Promise<boolean> }
      /** @ToNativeClass */
      export const auth: Auth = { login: async (user) => user === 'ann' };
      /** @ToNativeInterface */
      export const clock = { now: () => 1 };`;
    const { code, ClockNative } = await workspace(source).build({ edition });
    expect(code).toContain('export class AuthNative implements AuthNativeProtocol');
    expect(code).toContain('export class ClockNative implements ClockNativeProtocol');
    expect(ClockNative.shared.now()).toBe(1);
  });

  it('has no interface if it is plain data', async () => {
    const { text } = await workspace('/** @ToNativeInterface */\nexport const LIMITS = { most: 5 };').generate({
      edition,
    });
    expect(text).toMatch(/error KORU2002: LIMITS is plain data/);
  });
});
