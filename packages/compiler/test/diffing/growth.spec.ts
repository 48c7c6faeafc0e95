import { diffApis, formatDiff } from '../../src/index.js';
import { apiOf, lines } from './apis.js';

const OPEN = { edition: 2, openEnums: true };
const received = (type) => `export type T = ${type}; class A { f(): T { throw 1 } }`;
const both = (type) => `export type T = ${type}; class A { f(a: T): T { return a; } }`;
const thrown = (fields) => `export class\tE extends Error { ${fields} } class A {\n/** @throws {E} */ f() {} }`;
const CARD = "{ type: 'card'; last: string } | { type: 'cash' }";

it('lists a sprint’s growth apart, and calls none of it breaking', async () => {
  const sprint = (more) => `
    export type Status = 'open' | 'paid' ${more ? "| 'held'" : ''};
    export type Payment = ${CARD} ${more ? "| { type: 'voucher'; code: string }" : ''};
    export interface Money { cents: Int; ${more ? 'symbol?: string' : ''} }
    export interface Order { ${more ? 'note: string;' : ''} status: Status; payment: Payment; total: Money }
    class Shop {
      list(status: Status ${more ? ', page?: Int' : ''}): Order[] { return []; }
      format(money: Money) {}
      ${more ? 'cancel(id: string) {}' : ''}
    }`;
  const diff = diffApis(await apiOf(sprint(false), OPEN), await apiOf(sprint(true), OPEN));
  expect(diff.breaking).toBe(false);
  expect(formatDiff(diff)).toMatchInlineSnapshot(`
   "Added
     ShopNative.cancel: method
     Money.symbol: optional field

   Grown
     Order.note: field - tests that create it (Swift, Kotlin, TypeScript) and patterns that take it apart (Kotlin) must change
     Payment.voucher: case - exhaustive switches (Swift, TypeScript) must change
     Status.held: case - exhaustive switches (TypeScript) must change

   Changed
     ShopNative.list: it has the new optional parameter page

   6 changes, none breaking."
  `);
  expect(
    diffApis(await apiOf(sprint(false), { openEnums: true }), await apiOf(sprint(true), { openEnums: true })).breaking,
  ).toBe(true);
});

// prettier-ignore
it.each([
  ['an optional field of a response', received('{ a: Int }'), received('{ a: Int; b?: Int }'), { breaks: [], grows: true }],
  ['one that comes first', received('{ a: Int }'), received('{ b?: Int; a: Int }'), { breaks: [], grows: true, affects: { constructions: ['kotlin'], patterns: ['kotlin'] } }],
  ['a nullable field of a response that is written in place', 'class A { f(): { a: Int } { throw 1 } }', 'class A { f(): { a: Int; b: Int | null } { throw 1 } }', { breaks: [], grows: true, affects: { constructions: ['ts'] } }],
  ['a second case', "class A { f(a: 'x') {} }", "class A { f(a: 'x' | 'y') {} }", { breaks: [], grows: true }],
  ['a field that may now be null too', received('{ a?: Int }'), received('{ a?: Int | null }'), { breaks: ['ts'] }],
  ['a field of a case', received(CARD), received(CARD.replace('string', 'string; brand?: string')), { breaks: [], grows: true, affects: { patterns: ['swift'] } }],
  ['a field of an error', thrown('a = 1'), thrown('a = 1; b = 2'), { breaks: [], grows: true, affects: { constructions: ['swift', 'kotlin', 'ts'] } }],
  ['a required field of what goes both ways', both('{ a: Int }'), both('{ a: Int; b: Int }'), { breaks: ['swift', 'kotlin', 'ts'] }],
  ['an optional field of that', both('{ a: Int }'), both('{ a: Int; b?: Int }'), { breaks: [] }],
  ['one that shifts its arguments', both('{ a: Int }'), both('{ b?: Int; a: Int }'), { breaks: ['kotlin'] }],
  ['a field of what native code can set', 'class A { a = { b: 1 } }', 'class A { a = { b: 1, c: 2 } }', { breaks: ['swift', 'kotlin'], affects: { constructions: ['ts'] } }],
  ['a field of what a closure returns', 'class A { f(g: () => { a: Int }) {} }', 'class A { f(g: () => { a: Int; b: Int }) {} }', { breaks: ['swift', 'kotlin', 'ts'] }],
  ['a member of an interface that only tests implement', 'service S {}', 'service S { f(): void }', { breaks: [], affects: { implementations: ['swift', 'kotlin', 'ts'] } }],
  ['its optional parameter', 'service S { f(): void }', 'service S { f(a?: Int): void }', { breaks: [], affects: { implementations: ['swift', 'kotlin', 'ts'], stubs: ['swift', 'kotlin'] } }],
])('in edition 2, judges %s', async (_, before, after, expected) => {
  const { changes } = diffApis(await apiOf(before, OPEN), await apiOf(after, OPEN));
  expect(changes.map(({ breaks, grows, affects }) => ({ breaks, grows, affects }))).toEqual([expected]);
});

it.each([
  ['a closed enum', { edition: 2 }, "'a' | 'b'", "'a' | 'b' | 'c'", 'T.c: case'],
  [
    'a case that takes the name of the unknown one in edition 1',
    { openEnums: true },
    "'a' | 'b'",
    "'a' | 'b' | 'unknown'",
    'the name unknown',
  ],
  ['a case with another kind of value', OPEN, '1 | 2', '1 | 2 | 2.5', 'a rawValue'],
  ['a field that cannot be saved', OPEN, '{ a: Int }', '{ a: Int; b: Set<Int> }', 'the conformance Codable'],
])('is a break for %s', async (_, options, before, after, text) => {
  const found = await lines(received(before), received(after), options);
  expect(found).toContainEqual(expect.stringMatching(`${text}.* - breaks Swift`));
});

describe('a key', () => {
  const track = (events) =>
    `export interface Events { ${events} } class A { track<E extends keyof Events>(event: E, props: Events[E]) {} }`;

  it('that is new is a new member', async () => {
    expect(await lines(track('a: Int'), track('b: string; a: Int'), OPEN)).toEqual(['ANative.trackB: method']);
  });

  it.each([
    ['a method', 'class A { get%s { throw 1 } }', 'ANative.getB: method'],
    ['a function', '/** @ToNativeFunction */ export function get%s { throw 1 }', expect.stringMatching(/: function$/)],
  ])('that is new changes nothing else, where %s spells out its keys', async (_, form, expected) => {
    const signature = '<K extends keyof typeof flags>(key: K): (typeof flags)[K]';
    const source = (more) => `const flags = { a: true, ${more} c: '' };\n${form.replace('%s', signature)}`;
    expect(await lines(source(''), source('b: 1,'), OPEN)).toEqual([expected]);
  });

  it('is a break if a member takes the name of an old one', async () => {
    expect(
      await lines(track('a: Int'), track('a: Int').replace('class A {', '$& trackA(props: Int) {}'), OPEN),
    ).toContain('ANative.trackA: it stood for track("a"), and stands for no key - breaks Swift, Kotlin');
  });
});
