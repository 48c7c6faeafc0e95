import { Kind, StateNews } from '../../src/wire/protocol.js';
import { App } from './app.js';

jest.setTimeout(120_000);

const NEXT = ['STEP = 1', 'STEP = 10'];

it('keeps the state of each kind of store that has a setter, whether the app observes it or not', async () => {
  const app = await App.of(
    `import { signal } from '@preact/signals-core';
    import { atom } from 'nanostores';
    import { BehaviorSubject } from 'rxjs';
    import { createStore } from 'zustand/vanilla';
    const STEP = 1;
    class Updated {
      state = 0;
      subscribe(listener: (state: number) => void): () => void { return () => void listener; }
      setState(update: (last: number) => number): void { this.state = update(this.state); }
    }
    class Reduced {
      #state = 0;
      getState(): number { return this.#state; }
      subscribe(listener: () => void): () => void { return () => void listener; }
      dispatch(by: number): void { this.#state += by; }
    }
    /** @ToNativeClass */
    export const clicks = createStore<{ count: number; click(): void }>()((set) => ({
      count: 0, click: () => set(({ count }) => ({ count: count + STEP })),
    }));
    /** @ToNativeClass */
    export class Board {
      readonly doubled = new BehaviorSubject(0);
      readonly subject = new BehaviorSubject(0);
      readonly tripled = new BehaviorSubject(0);
      readonly atom = atom(0);
      readonly signal = signal(0);
      readonly updated = new Updated();
      readonly reduced = new Reduced();
      readonly #hidden = new BehaviorSubject(0);
      get hidden(): BehaviorSubject<number> { return this.#hidden; }
      get lazy(): BehaviorSubject<number> { console.log('lazy'); return new BehaviorSubject(0); }
      constructor() { this.subject.subscribe((it) => (this.doubled.next(2 * it * STEP), this.tripled.next(3 * it * STEP))); }
      bump(): void {
        this.subject.next(1); this.atom.set(2); this.signal.value = 3; this.updated.setState(() => 4);
        this.reduced.dispatch(5); this.#hidden.next(6); clicks.getState().click();
      }
      show(): string {
        return [this.subject.value, this.atom.get(), this.signal.value, this.updated.state, this.reduced.getState(),
          this.#hidden.value, clicks.getState().count, this.doubled.value, this.tripled.value].join();
      }
    }`,
    { packages: ['zustand', 'nanostores', '@preact/signals-core'] },
  );
  const board = app.get('Board.');
  app.call('Board.bump', board);
  app.send(Kind.WATCH, 1, false, app.member('Board.hidden'), board);
  app.send(Kind.OBSERVE, 2, true, false, app.member('Board.hidden'), board);
  expect(app.call('Board.show', board)).toEqual(['1,2,3,4,5,6,1,2,3']);

  const { fresh } = await app.reload(NEXT);

  expect(app.call('Board.show', board)).toEqual(['1,2,3,4,0,6,1,20,30']);
  expect(fresh).toEqual([
    { name: 'Board.tripled', reason: 'it follows another store' },
    { name: 'Board.reduced', reason: 'it has no setter' },
  ]);
  expect([app.heard(Kind.STATE, 1), app.heard(Kind.STATE, 2)]).toEqual([
    [[StateNews.VALUE, 6]],
    [[StateNews.SHARED, 1]],
  ]);
  app.call('Board.bump', board);
  expect(app.call('Board.show', board)[0]).toContain(',6,11,');
  expect(app.sent.filter(([kind]) => kind === Kind.LOG)).toEqual([]);
});

const TODOS = `
  import { createStore } from 'zustand/vanilla';
  const STEP = 1;
  export class Money { constructor(readonly cents: number) {} }
  interface Todo { title: string; due: Date }
  interface State { todos: Todo[]; chosen?: Todo; tags: Map<string, Set<bigint>>; price: Money; bytes: Uint8Array; add(title: string): void }
  const store = createStore<State>()((set) => ({
    todos: [], tags: new Map(), price: new Money(0), bytes: new Uint8Array(),
    add(title) {
      const todo = { title: title + STEP, due: new Date(5) };
      set(({ todos }) => ({ todos: [...todos, todo], chosen: todo, tags: new Map([['__proto__', new Set([7n])]]), price: new Money(-0), bytes: Uint8Array.of(1, 2) }));
    },
  }));
  /** @ToNativeClass */
  export class Todos {
    readonly view: { getState(): State; subscribe(listener: () => void): () => void } = store;
    show(): string {
      const { todos, chosen, tags, price, bytes } = store.getState();
      const parts = [todos.map((it) => it.title + +it.due), chosen === todos.at(-1), [...(tags.get('__proto__') ?? [])], price instanceof Money, 1 / price.cents, bytes];
      return parts.join(' ');
    }
    add(title: string): void { store.getState().add(title); }
  }`;

it('keeps every kind of data exactly, under the new actions, until the type or the initial state changes', async () => {
  const app = await App.of(TODOS, { packages: ['zustand'] });
  const todos = app.get('Todos.');
  const show = () => app.get('Todos.show', todos);
  app.call('Todos.add', todos, 'tea');

  expect(await app.reload(NEXT, ['due: Date }', 'due: Date; note?: string }'])).toMatchObject({ kept: ['Todos.view'] });
  expect(show()).toBe('tea15 true 7 true -Infinity 1,2');
  app.call('Todos.add', todos, 'jam');
  expect(show()).toMatch(/^tea15,jam105 true/);

  // The app's bindings know nothing of this field.
  const grown = await app.reload(['note?: string }', 'tags: string[] }'], ['new Date(5) }', 'new Date(5), tags: [] }']);
  expect(grown.fresh[0].reason).toMatch(/no longer fits its type: state\.todos\[0\]\.tags/);
  app.call('Todos.add', todos, 'oat');
  expect((await app.reload(['STEP = 10', 'STEP = 2'])).kept).toEqual(['Todos.view']);

  const changed = await app.reload(['new Money(0)', 'new Money(1)']);
  expect(changed.fresh).toEqual([{ name: 'Todos.view', reason: 'its initial state has changed' }]);
  expect(show()).toBe(' true  true 1 ');
});

it('finds an action of edition 1 again, which is a closure in a state', async () => {
  const app = await App.of(
    `import { createStore } from 'zustand/vanilla';
    const STEP = 1;
    /** @ToNativeClass */
    export const clicks = createStore<{ count: number; click(): void }>()((set) => ({
      count: 0, click: () => set(({ count }) => ({ count: count + STEP })),
    }));`,
    { edition: 1, packages: ['zustand'] },
  );
  const member = (kind) => app.wire.schema.members.findIndex((it) => it.kind === kind);
  const [store] = app.send(Kind.CALL, member('self'), 0);
  app.send(Kind.WATCH, 1, false, member('store'), store);
  const [[, , click]] = app.heard(Kind.STATE, 1);
  app.send(Kind.CALL, -1, click);

  await app.reload(NEXT);
  app.send(Kind.CALL, -1, click);

  expect(app.heard(Kind.STATE, 1)).toEqual([1, 11].map((count) => [StateNews.VALUE, count, expect.any(Number)]));
});
