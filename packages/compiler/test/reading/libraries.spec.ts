import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { TARGETS } from '../../src/index.js';
import { build, Workspace } from '../support/workspace.js';

const BUILT = {
  'node_modules/built/package.json': '{ "name": "built", "type": "module", "main": "index.js", "types": "index.d.ts" }',
  'node_modules/built/index.js': `
    export default class Game { static version = 2; constructor(name) { this.name = name; } async play() { return this.name; } }
    export const twice = (n) => n * 2;
    export const store = { n: 1, next() { return ++this.n; } };`,
  'node_modules/built/index.d.ts': `
    export default class Game {
      static version: number;
      constructor(name: string);
      /**
       * Plays it.
       * @example game.play()
       */
      play(): Promise<string>;
      board(): Board;
      timer: NodeJS.Timeout;
    }
    /** It is declared, and not exported at run time. */
    export declare class Board { size(): number }
    export declare const twice: (n: number) => number;
    export declare const store: { next(): number };`,
};

const SOURCE = {
  'node_modules/raw/package.json': '{ "name": "raw", "type": "module", "exports": "./index.ts" }',
  'node_modules/raw/index.ts': 'export class Deck { #cards = 52; draw() { return --this.#cards; } }',
};

const names = ({ members }) => members.map(({ name }) => name);

it('wraps what a package exports, whether it ships declarations or source', async () => {
  const workspace = new Workspace({
    ...BUILT,
    ...SOURCE,
    'lib/index.ts': `
      /** @ToNativeClass({ omit: ['timer'] }) */
      export { default as Match } from 'built';
      export {
        /** @ToNativeFunction */
        twice,
        /** @ToNativeClass */
        store,
      } from 'built';
      import { Deck } from 'raw';
      /** @ToNativeClass */
      export { Deck };`,
    'main.ts': 'export {};',
  });
  const { Match, MatchNative, Deck, DeckNative, StoreNative, twiceNative, code } = await workspace.build();
  expect([await new MatchNative(new Match('a')).play().toPromise(), MatchNative.version]).toEqual(['a', 2]);
  expect([new DeckNative(new Deck()).draw(), StoreNative.shared.next(), twiceNative(2)]).toEqual([51, 2, 4]);
  expect(code).toContain('/** Plays it. */');

  const { text, api } = await workspace.generate({ targets: TARGETS });
  expect(text).toBe('');
  expect(api.wrappers.map((it) => [it.id, names(it), it.constructors.length])).toEqual([
    ['BoardNative', ['size'], 1],
    ['DeckNative', ['draw'], 1],
    ['MatchNative', ['play', 'board', 'version'], 1],
    ['StoreNative', ['next', 'shared'], 0],
  ]);
});

it('gives an empty subclass all of its base, and warns in the library of what it cannot resolve', async () => {
  const { api, text } = await new Workspace({
    ...BUILT,
    'lib/index.ts': "import Game from 'built';\n/** @ToNativeClass */ export class Mine extends Game {}",
  }).generate({ targets: TARGETS });
  expect(names(api.wrappers.find(({ id }) => id === 'MineNative'))).toEqual(['play', 'board', 'timer', 'version']);
  expect(text).toMatch(/^node_modules\/built\/index.d.ts:11:7 - warning KORU4001: .* lack the member `timer`/);
});

it('wraps constants, namespaces and aliases for TypeScript too', async () => {
  const lib = await new Workspace({
    'lib/maths.ts': 'export const pi = 3;\nexport async function square(n: number) { return n * n; }',
    'lib/index.ts': `
      /** @ToNativeClass */ export * as maths from './maths.js';
      /** @ToNativeClass */ export const API_LIMITS = { most: 5 };
      /** @ToNativeClass */ export class Cart { size = 1; }
      /** @ToNativeClass */ export const cart = new Cart();
      /** @ToNativeClass */ export const spare = new Cart();
      class Box<T> { constructor(readonly value: T) {} }
      /** @ToNativeClass */ export const TextBox = Box<string>;
      /** @ToNativeClass */ export type NumberBox = Box<number>;
      /** @ToNativeClass Greeter */ export default { greet: () => 'hi' };`,
    'main.ts': 'export {};',
  }).build();
  expect([await lib.MathsNative.shared.square(3).toPromise(), lib.ApiLimitsNative.shared]).toEqual([9, { most: 5 }]);
  expect([lib.CartNative.shared.size, lib.SpareNative.shared.size, lib.Greeter.shared.greet()]).toEqual([1, 1, 'hi']);
  expect(new lib.TextBoxNative(new lib.TextBox('a')).value).toBe('a');
  expect(new lib.NumberBoxNative(new lib.TextBox(1)).value).toBe(1);
  expect(lib.api.wrappers.find(({ id }) => id === 'SpareNative').extends).toBe('CartNative');
});

it('gives an interface only to a reached object that TypeScript takes, and each object one wrapper', async () => {
  const { api } = await build(`
    export interface Store { get(key: string): string }
    /** @ToNativeClass */ export class Memory implements Store { get(key: string) { return key; } }
    /** @ToNativeClass */
    export class A {
      use(store: Store) {}
      watch(): { stop(): void } { return { stop() {} }; }
      listen(): { stop(): void } { return { stop() {} }; }
    }`);
  expect(api.wrappers.map((it) => [it.id, it.wrapperInterface?.name, ...it.implements.map(({ id }) => id)])).toEqual([
    ['ANative', undefined],
    ['AWatchResultNative', undefined],
    ['MemoryNative', undefined, 'StoreNative'],
    ['StoreNative', 'StoreNativeProtocol'],
  ]);
});

describe('the corpus', () => {
  const corpus = join(__dirname, '../../../../apps/e2e/corpus');

  it.each(readdirSync(corpus))(
    '%s keeps its constructor and 95%% of its members, and compiles',
    async (name) => {
      const source = readFileSync(join(corpus, name, 'index.ts'), 'utf-8');
      const workspace = new Workspace({ 'lib/index.ts': source, 'main.ts': 'export {};' }).install(
        /from '(.*)'/.exec(source)[1],
      );
      const { ok, api, coverage } = await workspace.generate({ targets: TARGETS, edition: 2 });
      const annotated = api.wrappers.find(({ origin }) => origin).wrapperClass.name;
      const { kept, members, lostConstructor } = coverage.find((it) => it.name === annotated);
      expect([ok, lostConstructor, members > 5, kept / members >= 0.95]).toEqual([true, false, true, true]);
      workspace.typeCheck();
    },
    120_000,
  );
});

it('makes overloads of a branded function whose arguments are one of several tuples', async () => {
  const workspace = new Workspace({
    'lib/texts.ts': `
      interface Translate {
        $brand?: string;
        (...args: [key: string] | [key: string, count: number]): string;
      }
      export class Texts {
        static readonly all: unique symbol = Symbol('all');
        t: Translate = (...args) => args.join(' ');
      }`,
    'lib/index.ts': "/** @ToNativeClass */ export { Texts } from './texts.js';",
  });
  const { Texts, TextsNative } = await workspace.build();
  expect([new TextsNative(new Texts()).t('apples', 2), TextsNative.all]).toEqual(['apples 2', Texts.all]);

  const { api } = await workspace.generate({ targets: TARGETS });
  const native = api.wrappers[0].members[0].signatures.filter(({ only }) => only === 'native');
  expect(native.map(({ parameters }) => parameters.map(({ name }) => name))).toEqual([['key'], ['key', 'count']]);
});

it('keeps the names that it makes up short enough for a file', async () => {
  const nested = Array.from({ length: 12 }).reduce(
    (inner, _, level) => `{ aRatherLongNameOfLevel${level}: ${inner} }`,
    'number',
  );
  const { api, text } = await new Workspace({
    'lib/deep.ts': `export class Deep { take(value: ${nested}) {} }`,
    'lib/index.ts': "/** @ToNativeClass */ export { Deep } from './deep.js';",
  }).generate({ targets: TARGETS });
  expect([text, api.types.length]).toEqual(['', 12]);
  expect(api.types.filter(({ name }) => name.length > 105)).toEqual([]);
});

it('has one wrapper for a class whose type argument only narrows its default', async () => {
  const { api } = await new Workspace({
    'lib/moment.ts': `
      export class Moment<Valid extends boolean = boolean> {
        readonly isValid = true as Valid;
        static now() { return new Moment<true>(); }
        static parse(): Moment<true> | Moment<false> { return Moment.now(); }
      }`,
    'lib/index.ts': "/** @ToNativeClass */ export { Moment } from './moment.js';",
  }).generate({ targets: TARGETS });
  const native = api.wrappers.filter(({ origin }) => !origin);
  const results = native[0].members.filter((it) => it.static).map((it) => it.signatures[0].result.type.native);
  expect([native.length, api.types]).toEqual([1, []]);
  expect(results).toEqual(Array(2).fill({ kind: 'object', id: native[0].id }));
});
