import fc from 'fast-check';
import { describeModule } from '../../src/project/source-module.js';
import { readModule } from '../../src/read/incremental.js';
import { Workspace } from '../support/workspace.js';

const service = (name, members, more = '') => `import { Base, type Item, Lost, type Source } from './shared.js';
${more}
/** @ToNativeClass */
export class ${name} extends Base { ${members} }`;

const shared = (item, base = '', source = '') => `export interface Item { ${item} }
export class Lost extends Error { id = 1; }
export class Base { ${base} }
/** @ToNativeInterface */
export interface Source<T> { next(): T; ${source} }`;

/** The forms that each file takes in turn. */
const VERSIONS = {
  'lib/shared.ts': [
    shared('a: string'),
    shared('b: number'),
    shared('a: string', 'size() { return { n: 1 }; }'),
    shared('a: string', '', 'peek(): T[]'),
  ],
  'lib/a.ts': [
    service('A', 'get(item: Item) {}'),
    service('A', 'get(item: Item) {} put() { return 1; }'),
    service('A', ''),
    service('A', 'bC(): { x: 1 | 2 } { throw 1; }'),
    service('A', 'bC(): { y: string } { throw 1; }'),
    service('A', 'get(): Source<Item> { throw 1; }'),
    service('A', '\n/** @throws Lost */ get() {}'),
    service('A', 'get(own: Own) {}', 'export interface Own { a: string }'),
    service('A', 'get(key: symbol) {}'),
    service('A', "get(id: string | number, mode: { of: 'a' | 'b' }) {}"),
    service('Renamed', ''),
  ],
  'lib/b.ts': [
    service('AB', ''),
    service('AB', 'c(): { x: 1 | 2 } { throw 1; }'),
    service('AB', 'get(item: Item) {}'),
    service('AB', "get(id: number | string, mode: { of: 'b' | 'a' }) {}"),
    service('AB', 'get(own: Own) {}', 'export interface Own { a: string }'),
    service('AB', 'get(): Source<string> { throw 1; }'),
    service('AB', '', '/** @ToNativeFunction */ export const extra = () => 1;'),
    service('AB', '', '/** @ToNativeClass ANative */ export class Clash {}'),
  ],
};

it.each([1, 2])('reads only what an edit affects, and gives what a whole reading does, in edition %d', (edition) => {
  const workspace = new Workspace(Object.fromEntries(Object.entries(VERSIONS).map(([path, [first]]) => [path, first])));
  const cache = new Map();
  const read = (last?) =>
    readModule(describeModule(workspace.path('lib'), workspace.path('out')), { name: 'Lib', edition }, cache, last);
  const outcome = ({ api, diagnostics, nativeDiagnostics }) =>
    JSON.stringify([api, diagnostics, nativeDiagnostics], null, 1);
  const edits = Object.entries(VERSIONS).flatMap(([path, texts]) => texts.map((text) => ({ [path]: text })));

  let last = read();
  let patched = 0;
  for (const edit of fc.sample(fc.noBias(fc.constantFrom(...edits)), {
    seed: Number(process.env.KORU_SEED ?? 1),
    numRuns: 80,
  })) {
    workspace.write(edit);
    const next = read(last);
    expect(outcome(next)).toBe(outcome(read()));
    if (next.draft.api.wrappers.some((wrapper) => last.draft.api.wrappers.includes(wrapper))) patched++;
    if (!next.diagnostics.length) last = next;
  }
  expect(patched).toBeGreaterThan(4);
});
