import { lines } from './apis.js';

const given = (type) => `export type T = ${type}; class A { f(a: T) {} }`;

describe('names that are numbered by their order, in edition 1', () => {
  it('swap when their cases do', async () => {
    expect(await lines(given("'price' | '-price'"), given("'-price' | 'price'"))).toEqual([
      'T.price: renamed from PRICE to PRICE2 in Kotlin - breaks Kotlin',
      'T.-price: renamed from PRICE2 to PRICE in Kotlin - breaks Kotlin',
    ]);
    expect(await lines(given("'<' | '>'"), given("'>' | '<'"))).toEqual([
      'T.<: renamed from value to value2 in Swift, and from EMPTY to EMPTY2 in Kotlin - breaks Swift, Kotlin',
      'T.>: renamed from value2 to value in Swift, and from EMPTY2 to EMPTY in Kotlin - breaks Swift, Kotlin',
    ]);
  });

  it.each([
    ['a number and its text', "1 | '1'", "'1' | 1"],
    ['spellings of one word', "'low-res' | 'low_res' | 'x'", "'x' | 'low_res' | 'low-res'"],
    ['tags', "{ op: '<'; a: Int } | { op: '>'; a: Int }", "{ op: '>'; a: Int } | { op: '<'; a: Int }"],
    ['cases without a tag', '{ v: string } | { v: number }', '{ v: number } | { v: string }'],
    ['a new field that takes an old one’s name', "{ 'a-b'?: Int }", "{ 'a-b'?: Int; aB?: Int }"],
  ])('are a break for %s', async (_, before, after) => {
    expect(await lines(given(before), given(after))).toContainEqual(
      expect.stringMatching(/renamed from .* Swift, Kotlin$/),
    );
  });

  it('are a break for members', async () => {
    expect(await lines("class A { 'a-b'() {} 'a b'() {} }", "class A { 'a b'() {} 'a-b'() {} }")).toEqual([
      expect.stringMatching(/^ANative\.a-b: renamed from aB to aB2 in Swift.* Swift, Kotlin$/),
      expect.stringMatching(/^ANative\.a b: renamed from aB2 to aB in Swift.* Swift, Kotlin$/),
    ]);
  });

  it('are a break for overloads that differ only in their result', async () => {
    const overloads = (...results) => `service S { ${results.map((it) => `find(id: string): ${it};`).join(' ')} }`;
    expect(await lines(overloads('string', 'Date', 'boolean'), overloads('string', 'boolean', 'Date'))).toEqual([
      'SNativeProtocol.find: renamed from find2 to find3 in Swift - breaks Swift',
      'SNativeProtocol.find: renamed from find3 to find2 in Swift - breaks Swift',
    ]);
    expect(await lines(overloads('string', 'Date'), overloads('Date', 'string'))).toEqual([
      expect.stringContaining('from find to find2 in Swift, and from find to findAsString in Kotlin'),
      expect.stringContaining('from find2 to find in Swift, and from findAsInstant to find in Kotlin'),
    ]);
  });

  it('do not make a break of another order where nothing is numbered', async () => {
    expect(await lines(given("'a' | '<' | 'b'"), given("'b' | 'a' | '<'"))).toEqual([]);
  });
});

describe('a type with a new name', () => {
  const place = (name, fields) => `/** @NativeName('${name}') */ export interface Place { ${fields} }`;
  const uses = 'class A { f(a: Place[]): Place | null { return null; } declare g: (a: Place) => void }';

  it('is one line, however many places have it', async () => {
    expect(await lines(place('Spot', 'x: Int') + uses, place('Point', 'x: Int') + uses)).toEqual([
      'Spot: renamed to Point - breaks Swift, Kotlin',
    ]);
  });

  it('is a replacement if it has other parts', async () => {
    const found = await lines(place('Spot', 'x: Int') + uses, place('Point', 'y: Int') + uses);
    expect(found).toContain('Spot: type - breaks Swift, Kotlin');
    expect(found.join()).not.toContain('renamed');
  });

  it('is not renamed if its places have gone separate ways', async () => {
    const types = 'export interface P { x: Int } export interface Q { x: Int } export interface R { x: Int }';
    const found = await lines(`${types} class A { f(a: P, b: P) {} }`, `${types} class A { f(a: Q, b: R) {} }`);
    expect(found).toContain('P: type - breaks Swift, Kotlin');
    expect(found.join()).not.toContain('renamed');
  });

  it('is one line for a wrapper too', async () => {
    const source = (name) =>
      `/** @ToNativeClass({ name: '${name}' }) */ export class\tCart { n = 1 } class A { cart = new Cart() }`;
    expect(await lines(source('Basket'), source('Trolley'))).toEqual([
      'Basket: renamed to Trolley - breaks Swift, Kotlin, TypeScript',
    ]);
  });
});
