import { lines } from './apis.js';

const order = (fields) => `export interface Order { ${fields} } class A { f(): Order { throw 1 } }`;
const ALL = 'breaks Swift, Kotlin, TypeScript';
const [TWO, THREE] = ["'paid' | 'failed'", "'paid' | 'failed' | 'none'"];

describe.each([1, 2])('in edition %d, unnamed types', (edition) => {
  const between = (before, after) => lines(order(before), order(after), { edition });

  it.each([
    ['refund', 'status', 'OrderRefund'],
    ['status', 'refund', 'OrderStatus'],
  ])('that merge since %s loses a case are a break of that type', async (loser, other, name) => {
    expect(await between(`${loser}: ${THREE}; ${other}: ${TWO}`, `${loser}: ${TWO}; ${other}: ${TWO}`)).toEqual([
      `${name}.none: case - ${ALL}`,
    ]);
  });

  it.each([
    ['from', 'to', 'OrderFrom'],
    ['to', 'from', 'OrderTo'],
  ])('that merge since %s loses a field are a break of that type', async (loser, other, name) => {
    const fields = (more) => `${loser}: { city: string; ${more} }; ${other}: { city: string }`;
    expect(await between(fields('zip: string'), fields(''))).toEqual([`${name}.zip: field - ${ALL}`]);
  });

  it.each([
    [`a: ${THREE}; b: ${TWO}`, 'OrderA', 'OrderB'],
    [`a: ${TWO}; b: ${THREE}`, 'OrderB', 'OrderA'],
  ])('that split into %s blame the one that has changed', async (after, culprit, other) => {
    expect(await between(`a: ${TWO}; b: ${TWO}`, after)).toEqual([
      `${culprit}.none: case - ${ALL}`,
      `${culprit}: it is no longer the same type as ${other} - breaks Swift, Kotlin`,
    ]);
  });

  it('that swap are each compared with their own name', async () => {
    expect(await between(`a: ${TWO}; b: ${THREE}`, `a: ${THREE}; b: ${TWO}`)).toEqual([
      `OrderA.none: case - ${ALL}`,
      `OrderB.none: case - ${ALL}`,
    ]);
  });

  it('are compared under an alias that has moved to another type', async () => {
    expect(await between(`a: ${THREE}; b: ${THREE}; c: ${TWO}`, `a: ${THREE}; b: ${TWO}; c: ${TWO}`)).toEqual([
      'OrderB: it is no longer the same type as OrderA - breaks Swift, Kotlin',
      `OrderB.none: case - ${ALL}`,
    ]);
  });
});

it('breaks Kotlin when the name of a union becomes an alias, and not when that of an enum does', async () => {
  const source = (type, more) => `class A { ${more} second(value: ${type}) {} }`;
  const withTwin = (type) => lines(source(type, ''), source(type, `first(value: ${type}) {}`), { edition: 2 });
  expect(await withTwin(TWO)).toEqual(['ANative.first: method']);
  expect(await withTwin("{ k: 'a' } | { k: 'b' }")).toContainEqual(
    expect.stringMatching(/^ASecondValue: it is an alias of AFirstValue, .* - breaks Kotlin$/),
  );
});
