import { summaryOf } from '../support/summary.js';
import { Workspace } from '../support/workspace.js';

const range = (count, line) => Array.from({ length: count }, (_, index) => line(index));
const nested = (depth, field = '') => `${`{ ${field}next: `.repeat(depth)}string${' }'.repeat(depth)}`;
const crossed = (count) => range(count, (it) => `({ a${it}: string } | { b${it}: number })`).join(' & ');

function generate(edition, declarations, type) {
  const source = `${declarations}\n/** @ToNativeClass */\nexport class Shop { echo(it: ${type}) { return it } ping() {} }`;
  return new Workspace({ 'lib/index.ts': source }).generate({ edition, targets: ['ts', 'kotlin'], minify: false });
}

describe.each([1, 2])('in edition %d', (edition) => {
  const fields = (index, count, name) =>
    `id: number; a?: ${name((index * 7 + 3) % count)}; b?: ${name((index * 13 + 5) % count)}[]; c?: ${name((index + 1) % count)} | null; own${index}: string`;
  const byName = (it) => `T${it}`;
  const byKey = (it) => `components['schemas']['T${it}']`;

  it.each([
    [
      '150 interfaces',
      150,
      (count) => range(count, (it) => `export interface T${it} { ${fields(it, count, byName)} }`).join('\n'),
      byName,
    ],
    [
      '1,000 aliases, as for GraphQL',
      1000,
      (count) => range(count, (it) => `export type T${it} = { ${fields(it, count, byName)} }`).join('\n'),
      byName,
    ],
    [
      '1,000 keys, as for OpenAPI',
      1000,
      (count) =>
        `export interface components { schemas: { ${range(count, (it) => `T${it}: { ${fields(it, count, byKey)} }`).join('\n')} } }`,
      byKey,
    ],
    [
      '1,000 unions',
      1000,
      (count) =>
        range(
          count,
          (it) => `export type T${it} = { kind: 'more'; next: T${(it + 1) % count} } | { kind: 'end' }`,
        ).join('\n'),
      byName,
    ],
  ])('a connected schema of %s loses nothing', async (_, count, declare, name) => {
    const { api, text } = await generate(edition, declare(count), name(0));
    expect(text).toBe('');
    expect(api.types).toHaveLength(count);
  });

  it.each([
    ['10 crossed unions', crossed(10), /crosses unions into 1024 cases, and the limit is 512/],
    ['12 crossed unions', crossed(12), /crosses unions into 4096 cases, and the limit is 512/],
    ['150 nested objects', nested(150), /nests more than 100 object types or 200 lists/],
    ['150 nested objects with other fields', nested(150, 'id: string; '), /nests more than 100 object types/],
    ['700 nested lists', `string${'[]'.repeat(700)}`, /nests more than 100 object types or 200 lists/],
    ['a type that doubles without end', 'Wide<1>', /expands to more than 5000 types/],
  ])('%s is left out, with the limit, and the rest stays', async (_, type, message) => {
    const wide = "export type Wide<T> = { [K in 'left' | 'right' | 'id']: K extends 'id' ? string : Wide<[T, K]> };";
    const { api, text } = await generate(edition, wide, type);
    expect(text).toMatch(/warning KORU4011/);
    expect(text).toMatch(message);
    expect(summaryOf(api)).toEqual({ 'ShopNative.ping': '() void' });
  });

  it('loses only the innermost field of objects that nest too deeply', async () => {
    const { api, text } = await generate(
      edition,
      `export type Deep = ${nested(150, 'id: string; ').replaceAll('next', 'next?')}`,
      'Deep',
    );
    expect(text.match(/KORU\d+/g)).toEqual(['KORU4011']);
    expect(api.types).toHaveLength(100);
  });

  it.each([
    ['64,000 nested objects', nested(64_000), /here it has 64002 levels of brackets/],
    ['20 crossed unions', crossed(20), /Koru's limit is 512/],
  ])('names the limit for %s, which TypeScript cannot read', async (_, type, message) => {
    const { ok, text } = await generate(edition, '', type);
    expect(ok).toBe(false);
    expect(text).toMatch(/^lib\/index.ts:3:\d+ - error KORU4011/);
    expect(text).toMatch(message);
  });

  // Whether TypeScript can parse this depends on how warm Node's compiler is. If it can, only the member is left out.
  it('names the limit for 700 nested objects', async () => {
    expect((await generate(edition, '', nested(700))).text).toMatch(/KORU4011.* 100 object types/);
  });

  it('has all of a long union that is crossed with one type', async () => {
    const events = range(600, (it) => `{ kind: 'e${it}' }`).join(' | ');
    const { api, text } = await generate(edition, `export type Stamped = (${events}) & { at: Date }`, 'Stamped');
    expect([text, api.types[0].cases.length]).toEqual(['', 600]);
  });

  it('reads an alias that is among the type arguments of its own classes', async () => {
    const source = `export class List<T> { private items: T[] = [] } export type Node = string | List<Node>;
      export interface Page<T> { first: T; node: List<Node> }`;
    expect((await generate(edition, source, 'Page<string>')).text).toBe('');
  });
});
