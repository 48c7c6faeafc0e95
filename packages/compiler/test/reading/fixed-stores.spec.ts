import { diffApis } from '../../src/diff/diff.js';
import { readApi } from '../../src/index.js';
import { bind } from '../../src/lower/bind.js';
import { Workspace } from '../support/workspace.js';

const STORE = `export class Line { #text = ''; get() { return this.#text; } subscribe(_: (text: string) => void) { return () => {}; } }`;

function read(source, edition = 2, files = {}) {
  const workspace = new Workspace({ 'lib/index.ts': `${STORE}\n${source}`, ...files });
  return readApi({ sourceDir: workspace.path('lib'), outDir: workspace.path('out'), name: 'Lib', edition });
}

const keptIn = (api) => bind(api).callables.flatMap(({ shares, name }) => (shares === 'fixed' ? name : []));
const withoutMarks = (api) => JSON.parse(JSON.stringify(api, (key, it) => (key === 'fixedStore' ? undefined : it)));

const BOARD = `/** @ToNativeClass */
  export class Board { readonly title = new Line(); readonly note = new Line(); }`;

describe.each([1, 2])('In edition %d, the store of a property', (edition) => {
  it('is kept if a readonly field holds it, and only then', () => {
    const api = read(
      `export class Pen { write() {} }
      const lazy = (_value: undefined, _context: unknown) => {};
      /** @ToNativeClass */
      export class Board {
        static readonly ofClass = new Line();
        static settableOfClass = new Line();
        readonly field = new Line();
        readonly optional?: Line;
        readonly noStore = new Pen();
        settable = new Line();
        declare readonly declared: Line;
        @lazy readonly decorated = new Line();
        constructor(readonly parameter: Line, public settableParameter: Line) {}
        get getter() { return this.field; }
      }
      /** @ToNativeInterface */
      export interface Titled { readonly ofInterface: Line; rename(): void }
      /** @ToNativeClass */
      export const app = { constant: new Line(), get computed() { return new Line(); }, start() {} } as const;
      /** @ToNativeClass */
      export const loose = { ofLoose: new Line(), start() {} };
      /** @ToNativeClass */
      export const view: Readonly<typeof loose> = loose;`,
      edition,
    );
    expect(keptIn(api).sort()).toEqual(['constant', 'field', 'ofClass', 'optional', 'parameter']);
  });

  it('changes nothing that diff reports', () => {
    const api = read(BOARD, edition);
    expect(keptIn(api)).toEqual(['title', 'note']);
    expect(keptIn(withoutMarks(api))).toEqual([]);
    expect(diffApis(withoutMarks(api), api).changes).toEqual([]);
  });
});

describe('A readonly field that holds a store', () => {
  it.each([
    ['a subclass can set it', 'class Draft extends Board { override title = new Line(); }'],
    ['an unnamed subclass can set it', 'export const Draft = class extends Board { override title = new Line(); };'],
    [
      'a class implements it as a getter',
      'class Live implements Board { readonly note = new Line(); get title() { return new Line(); } }',
    ],
    ['an object has a getter for it', 'const live: Board = { note: new Line(), get title() { return new Line(); } };'],
  ])('is read each time if %s', (_, other) => {
    expect(keptIn(read(`${BOARD}\n${other}`))).toEqual(['note']);
  });

  it('is still kept if only an unrelated class can set a field of its name', () => {
    const other = 'class Page extends Line { title = new Line(); }';
    expect(keptIn(read(`${BOARD}\n${other}`))).toEqual(['title', 'note']);
  });

  it('is read each time if its class is only declared', () => {
    const files = {
      'lib/built.d.ts': `import type { Line } from './index.js';
        export declare class Built { readonly title: Line; start(): void }`,
    };
    const source = `import type { Built } from './built.js';
      /** @ToNativeFunction */
      export function start(built: Built) { built.start(); }`;
    const api = read(source, 2, files);
    expect(api.wrappers.flatMap(({ members }) => members.map(({ name }) => name))).toContain('title');
    expect(keptIn(api)).toEqual([]);
  });

  it('is read each time if its wrapper also stands for an object with a getter', () => {
    const api = read(`/** @ToNativeFunction */
      export function a() { return { title: new Line(), start() {} } as const; }
      /** @ToNativeFunction */
      export function b() { return { get title() { return new Line(); }, start() {} } as const; }`);
    expect(api.wrappers.filter(({ members }) => members.some(({ name }) => name === 'title'))).toHaveLength(1);
    expect(keptIn(api)).toEqual([]);
  });
});
