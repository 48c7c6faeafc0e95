import { diffApis } from '../../src/index.js';
import { apiOf } from './apis.js';

const linesOf = (before, after) =>
  diffApis(before, after).changes.map(({ subject, description, breaks }) => `${subject}: ${description} (${breaks})`);

const STORE = `
  export interface NotesState { titles: string[]; move(from: Int, to: Int): void }
  interface Store<T> { getState(): T; subscribe(listener: (state: T) => void): () => void }
  /** @ToNativeClass({ name: 'NotesNative' }) */ export const notes = {} as Store<NotesState>;`;

// prettier-ignore
it.each([
  ['nothing more, where the editions agree', 'class A { f(a: string): Int { return 1; } }'],
  [
    'each call that Swift now awaits',
    'service S { f(): Promise<void> } class A { calls = 1; static async g() {} async h() {} }\n/** @ToNativeFunction */ export async function go() {}',
    'ANative.g (static): it is async throws, and its SuspendWrapper is calls.g (swift)',
    'ANative.h: it is async throws, and its SuspendWrapper is suspendCalls.h (swift)',
    'SNativeProtocol.f: it is async throws, and its SuspendWrapper is calls.f (swift)',
    'goNative: it is async throws, and its SuspendWrapper is calls.goNative (swift)',
  ],
  [
    'the members that an implementation must now have',
    'service S { open(url: URL): void; set level(value: Int); close(): void; name: string }',
    'SNativeProtocol.open: it has no default body, so an implementation must have it (swift,kotlin)',
    'SNativeProtocol.setLevel: it has no default body, so an implementation must have it (swift,kotlin)',
  ],
  [
    'the cases that lose their former names',
    'export type T = { v: string } | { v: number }; class A { f(a: T) {} }',
    'T.stringV: renamed from object to stringV in Swift, and from Object to StringV in Kotlin (swift,kotlin)',
    'T.numberV: renamed from object2 to numberV in Swift, and from Object2 to NumberV in Kotlin (swift,kotlin)',
  ],
  [
    'each type that is renamed, once',
    'export namespace Cache { export interface Options { size: Int } } class A { f(a: Cache.Options) {} g(b: Cache.Options[]) {} }',
    'Options: renamed to CacheOptions (swift,kotlin)',
  ],
  [
    'where a store’s actions have gone',
    STORE,
    'NotesNative.move: method ()',
    'NotesState.move: moved to NotesNative.move (swift,kotlin)',
  ],
  [
    'the overloads that are named after their results',
    'service S { find(id: string): string; find(id: string): boolean }',
    'SNativeProtocol.find: renamed from find to findAsString in Swift and Kotlin (swift,kotlin)',
    'SNativeProtocol.find: renamed from find2 to findAsBoolean in Swift (swift)',
  ],
  [
    'the member that a Kotlin subclass renames',
    "class A { size(): unknown { return ''; } } class B extends A { override size(): Int { return 1; } }",
    'BNative.size: renamed from size to sizeAsLong in Kotlin (kotlin)',
  ],
  [
    'the errors that have their own type',
    'export class\tE extends Error { row = 1 } class A { declare failure: E }',
    'ANative.failure: its result was error, and is E (swift,kotlin)',
    'E: it is thrown as E, and no longer as KoruError (swift)',
  ],
])('from edition 1 to 2, lists %s', async (_, source, ...expected) => {
  const [first, second] = [await apiOf(source), await apiOf(source, { edition: 2 })];
  const [edition, ...others] = linesOf(first, second);
  expect(edition).toBe('Lib: it was in edition 1, and is in edition 2 (swift,kotlin)');
  expect(others.toSorted()).toEqual(expected.toSorted());
});

it.each([
  ['cases', "'<' | '>' | 'price' | '-price' | 1 | '1'", "'1' | 1 | '-price' | 'price' | '>' | '<'"],
  ['untagged cases', '{ v: string } | { v: number }', '{ v: number } | { v: string }'],
  ['overloads', '{ f(): string; f(): Date }', '{ f(): Date; f(): string }'],
])('in edition 2, another order of %s is no change', async (_, before, after) => {
  const given = (type) => apiOf(`export type T = ${type}; class A { declare a: T }`, { edition: 2 });
  expect(linesOf(await given(before), await given(after))).toEqual([]);
});

it('from edition 1 to 2, lists each open enum, since a switch over it needs a default', async () => {
  const given = (edition) => apiOf("export type T = 'a' | 'b'; class A { f(a: T) {} }", { edition, openEnums: true });
  expect(linesOf(await given(1), await given(2))).toContain(
    'T: it no longer has a form that a switch can exhaust (swift,kotlin)',
  );
});
