import { diffApis, formatDiff, readApiFile } from '../../src/index.js';
import { Workspace } from '../support/workspace.js';
import { apiOf } from './apis.js';

const given = (type) => `export ${type}; class A { f(a: T) {} }`;
const received = (type) => `export ${type}; class A { declare a: T }`;
const thrown = (base, tags) =>
  `export class\tE extends Error {} export class\tF extends ${base} {} class A {\n/** ${tags} */ f(e: F) {} }`;
const ALL = 'swift,kotlin,ts';

// prettier-ignore
it.each([
  ['a body', 'class A { f() { return 1; } }', 'class A { f() { return 2; } }'],
  ['a new member', 'class A {}', 'class A { f() {} }', 'added ANative.f '],
  ['a removed member', 'class A { f() {} }', 'class A {}', `removed ANative.f ${ALL}`],
  ['a new member of a service', 'service S {} class A { f(s: S) {} }', 'service S { g(): void } class A { f(s: S) {} }', `added SNativeProtocol.g ${ALL}`],
  ['a renamed parameter', 'class A { f(a: string) {} }', 'class A { f(b: string) {} }', 'changed ANative.f swift,kotlin'],
  ['a new optional parameter', 'class A { f() {} }', 'class A { f(a?: string) {} }', 'changed ANative.f '],
  ['a new required parameter', 'class A { f() {} }', 'class A { f(a: string) {} }', `changed ANative.f ${ALL}`],
  ['a new signal', 'class A { async f() {} }', 'class A { async f(signal: AbortSignal) {} }'],
  ['a wider parameter', 'class A { f(a: string) {} }', 'class A { f(a: string | null) {} }', 'changed ANative.f '],
  ['a wider result', 'class A { declare a: string }', 'class A { declare a: string | null }', `changed ANative.a ${ALL}`],
  ['a narrower result', 'class A { declare a: string | null }', 'class A { declare a: string }', 'changed ANative.a swift,kotlin'],
  ['a narrower result that cannot be set', 'class A { declare readonly a: string | null }', 'class A { declare readonly a: string }', 'changed ANative.a swift'],
  ['number to Int', 'class A { declare a: number }', 'class A { declare a: Int }', 'changed ANative.a swift,kotlin'],
  ['Map to Record', 'class A { declare a: Map<string, Int> }', 'class A { declare a: Record<string, Int> }', 'changed ANative.a ts'],
  ['a method that becomes async', 'class A { f() {} }', 'class A { async f() {} }', `changed ANative.f ${ALL}`],
  ['a new overload', 'class A { f(a: string) {} }', 'class A { f(a: number): void; f(a: string): void; f() {} }', 'added ANative.f '],
  ['a new case that callers give', given("type T = 'a' | 'b'"), given("type T = 'a' | 'b' | 'c'"), 'added T.c swift,kotlin'],
  ['a new case that callers receive', received("type T = 'a' | 'b'"), received("type T = 'a' | 'b' | 'c'"), `added T.c ${ALL}`],
  ['a new optional field', given('type T = { a: Int }'), given('type T = { a: Int; b?: Int }'), 'added T.b '],
  ['a new optional field in place', 'class A { f(o: { a: Int }) {} }', 'class A { f(o: { a: Int; b?: Int }) {} }', 'added AFO.b '],
  ['a new field that callers receive', received('type T = { a: Int }'), received('type T = { a: Int; b: Int }'), 'added T.b swift,kotlin'],
  ['reordered fields', given('type T = { a: Int; b: Int }'), given('type T = { b: Int; a: Int }'), 'changed T swift,kotlin'],
  ['a new field of a case', received("type T = { k: 'a' } | { k: 'b' }"), received("type T = { k: 'a'; x?: Int } | { k: 'b' }"), 'added T.a.x swift,kotlin'],
  ['a second field of a case', received("type T = { k: 'a'; x: Int } | { k: 'b' }"), received("type T = { k: 'a'; x: Int; y?: Int } | { k: 'b' }"), 'added T.a.y swift'],
  ['an error that loses its base', thrown('E', '@throws {E} @throws {F}'), thrown('Error', '@throws {E} @throws {F}'), 'changed F swift,kotlin'],
])('judges %s', async (_, before, after, ...expected) => {
  const { changes, breaking } = diffApis(await apiOf(before), await apiOf(after));
  expect(changes.map(({ kind, subject, breaks }) => `${kind} ${subject} ${breaks}`)).toEqual(expected);
  expect(breaking).toBe(expected.some((line) => !line.endsWith(' ')));
});

it('lists changes for people', async () => {
  const diff = diffApis(
    await apiOf('class A { f(a: string) {} g() {} }'),
    await apiOf('class A { f(a: Date) {} } class B {}'),
  );
  expect(formatDiff(diff)).toMatchInlineSnapshot(`
   "Added
     BNative: class

   Changed
     ANative.f: the parameter a was string, and is Date - breaks Swift, Kotlin, TypeScript

   Removed
     ANative.g: method - breaks Swift, Kotlin, TypeScript

   3 changes, 2 breaking."
  `);
});

it.each([
  ['{', 'is not JSON'],
  ['[]', 'no formatVersion'],
  ['{ "formatVersion": 2 }', 'Upgrade koru'],
  ['{ "formatVersion": 1, "edition": 3 }', 'is in edition 3'],
  ['{ "formatVersion": 1, "wrappers": [{}] }', 'is damaged'],
])('refuses the file %s', (text, message) => {
  expect(() => readApiFile(new Workspace({ 'api.json': text }).path('api.json'))).toThrow(message);
});
