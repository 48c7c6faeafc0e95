import { lines } from './apis.js';

const received = (type) => `export type T = ${type}; class A { f(): T { throw 1 } }`;
const READ = "read(as: 'text'): string; read(as: 'size'): Int; read(as: string): unknown { return as; }";
const taken = (members) => `service S { ${members} } class A { f(s: S) {} }`;

// prettier-ignore
describe.each([1, 2])('in edition %d, beyond the types,', (edition) => it.each([
  ['a conformance, through a field', received('{ a: { b: Int } }'), received('{ a: { b: Int; c?: () => void } }'), 'T: it no longer has the supertype Serializable - breaks Kotlin'],
  ['a common field', received("{ k: 'a'; n: Int } | { k: 'b'; n: Int }"), received("{ k: 'a'; n: Int } | { k: 'b'; n: Int } | { k: 'c' }"), 'T: it no longer has the common field n: int - breaks Swift, Kotlin'],
  ['the null of a field', received('{ a?: Int | null }'), received('{ a?: Int }'), 'T.a: it no longer has a place in nulls - breaks Swift, Kotlin'],
  ['the null of a parameter', 'class A { f(a?: { b: Int } | null) {} }', 'class A { f(a?: { b: Int }) {} }', 'ANative.f: it no longer has the overload with null for a - breaks Swift, Kotlin'],
  ['the short form of an overload', `class A { ${READ} }`, `class A { ${READ} readText(a: Int) {} }`, 'ANative.read: it no longer has the short form readText - breaks Swift, Kotlin'],
  ['a call to a new overload', 'service S { f(a?: Int, b?: Int): void }', 'service S { f(a?: Int, b?: Int): void; f(c?: Date, d?: Date): void }', 'SNativeProtocol.f: it no longer has the call without optional arguments to itself - breaks Swift, Kotlin'],
  ['a setter', 'service S { a: Int } class A implements S { a: Int = 1 } class B {}', 'service S { a: Int } class A implements S { a: Int = 1 } class B { setA(a: Int) {} }', 'ANative.a: it no longer has the form of a var - breaks Kotlin'],
  ['the name of the engine', 'class A { static f() {} }', 'class A { static f(engine?: string) {} }', 'ANative.f (static): it no longer has the parameter engine for its engine - breaks Swift, Kotlin'],
  ['a trailing lambda', 'class A { f(g: () => void) {} }', 'class A { f(g: () => void, a?: Int) {} }', 'ANative.f: it no longer has g as a trailing lambda - breaks Kotlin'],
  ['AutoCloseable', 'class A {}', 'class A { async close() {} }', 'ANative: it no longer has the supertype AutoCloseable - breaks Kotlin'],
  ['the default body of a member', taken('g?(): void'), taken('g(): void'), 'SNativeProtocol.g: it is no longer optional - breaks Swift, Kotlin, TypeScript'],
  ['the name of a stub', 'service S { f(): void }', 'service S { f(): void; fStub(): void }', 'SNativeProtocol.f: it no longer has the stub fStub - tests that use its stub (Swift, Kotlin) must change'],
  ['the class of a result', 'class B {} class A { f() { return new B(); } }', '/** @ToNativeClass @ToNativeInterface */ export class\tB {} class A { f() { return new B(); } }', 'BNative: interface BNativeProtocol - breaks Swift, Kotlin'],
])('an app can lose %s', async (_, before, after, expected) => {
  expect(await lines(before, after, { edition })).toContain(expected);
}));
