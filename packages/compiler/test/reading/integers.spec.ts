import { summaryOf } from '../support/summary.js';
import { Workspace } from '../support/workspace.js';

/** In the style of openapi-typescript. */
const SCHEMA = `
  export interface components { schemas: {
    /** Format: int32 */
    Quantity: number;
    /** @description An order. */
    Order: {
      /** Format: int64 */
      id: number;
      /**
       * Format: int32
       * @description How many are left,
       *     if that is known.
       */
      stock?: number | null;
      /** @format int32 */
      rank: number;
      sizes: components["schemas"]["Quantity"][];
      bySku: { [key: string]: components["schemas"]["Quantity"] };
      /** Format: double */
      weight: number;
      /** Format: int64 */
      serial: string;
    };
  } }`;
const shop = (members, options = '') => `\n/** @ToNativeClass${options} */\nexport class Shop { ${members} }`;

async function read(source, options = {}, files = {}) {
  const result = await new Workspace({ 'lib/index.ts': source, ...files }).generate({ edition: 2, ...options });
  return { ...result, summary: result.api && summaryOf(result.api) };
}

describe("a doc comment's format", () => {
  const members = `order(): Order { throw 1 }
    async add(quantity: Quantity = 1, id?: Order['id'], price: number = 1): Promise<Quantity[]> { throw 1 }
    /** Format: int32 */
    count = 0;`;
  const source = (from) => `import type { components } from '${from}';
    export type Order = components['schemas']['Order'];
    type Quantity = components['schemas']['Quantity'];${shop(members)}`;

  it.each([
    ['./schema.js', 'lib/schema.ts'],
    ['client', 'node_modules/client/index.d.ts'],
  ])('gives an integer, and leaves the description as the text: %s', async (from, path) => {
    const { summary, api } = await read(source(from), {}, { [path]: SCHEMA });
    expect(summary).toEqual({
      Order: '{id: int, stock: int?, rank: int, sizes: int[], bySku: map<string, int>, weight: number, serial: string}',
      'ShopNative.order': '() Order',
      'ShopNative.add': '(int, int?, number) promise<int[]>',
      'ShopNative.count': '() int',
    });
    expect(Object.fromEntries(api.types[0].fields.map(({ name, doc }) => [name, doc]))).toEqual({
      stock: { text: 'How many are left,\nif that is known.', tags: [] },
      weight: { text: 'Format: double', tags: [] },
      serial: { text: 'Format: int64', tags: [] },
    });
  });

  it('is only a comment in edition 1', async () => {
    const { summary, api } = await read(source('./schema.js'), { edition: 1 }, { 'lib/schema.ts': SCHEMA });
    expect(JSON.stringify(summary)).not.toMatch(/\bint\b/);
    expect(api.types[0].fields[0].doc.text).toBe('Format: int64');
  });

  it('holds for the value of a key, and for no other number beside it', async () => {
    const { summary } = await read(`interface Limits {\n/** Format: int32 */\nrows: number }
      ${shop('set<K extends keyof Limits>(key: K, value: Limits[K], seconds: number) {}')}`);
    expect(summary).toEqual({ 'ShopNative.setRows': '(int, number) void' });
  });
});

describe('the option integers', () => {
  const ORDER = 'export interface Order { quantity: number; price: number }';
  const whole = '{quantity: int, price: number}';

  // prettier-ignore
  it.each([
    ['Order.quantity', ORDER, 'get(): Order { throw 1 }', { Order: whole }],
    ['*.quantity', ORDER, 'add(order: Order, quantity = 2, price?: number) {}', { Order: whole, 'ShopNative.add': '(Order, int, number?) void' }],
    ['Order.*', 'export interface Order { a?: number | null; b: number[]; c: Record<string, number[]>; d: string }', 'get(): Order { throw 1 }', { Order: '{a: int?, b: int[], c: map<string, int[]>, d: string}' }],
    ['Order.quantity', ORDER, "put(draft: Partial<Order>, count: Order['quantity']) {}", { PartialOrder: '{quantity: int?, price: number?}', 'ShopNative.put': '(PartialOrder, int) void' }],
    ['Dto.quantity', "interface components { schemas: { Dto: { quantity: number; price: number } } } export type Order = components['schemas']['Dto'];", 'get(): Order { throw 1 }', { Order: whole }],
    ['Order.quantity', "interface components { schemas: { Dto: { quantity: number; price: number } } } export type Order = components['schemas']['Dto'];", 'get(): Order { throw 1 }', { Order: whole }],
    ['Cart.total.cents', 'export interface Cart { total: { cents: number }; tax: { cents: number } }', 'get(): Cart { throw 1 }', { CartTotal: '{cents: int}', CartTax: '{cents: number}' }],
    ['ShopBResult.n', '', 'a() { return { n: 1 } } b() { return { n: 2 } }', { ShopAResult: '{n: number}', ShopBResult: '{n: int}' }],
    ['Pay.card.amount', "export type Pay = { type: 'card'; amount: number } | { type: 'cash'; amount: number };", 'get(): Pay { throw 1 }', { Pay: 'card{amount: int} | cash{amount: number}' }],
    ['Pay.amount', "export interface Card { type: 'card'; amount: number } export type Pay = Card | { type: 'cash'; amount: number };", 'get(): Pay { throw 1 }', { Card: '{amount: int}', Pay: 'card(Card) | cash{amount: int}' }],
    ['Shop.add.quantity', '', 'add(quantity: number) {} take(quantity: number) {}', { 'ShopNative.add': '(int) void', 'ShopNative.take': '(number) void' }],
    ['Shop.count', '', 'async count(above: number) { return 1 }', { 'ShopNative.count': '(number) promise<int>' }],
    ['Shop.each.heard.index', '', 'each(heard: (index: number) => void) {}', { 'ShopNative.each': '((int) => void) void' }],
    ['size.result', '/** @ToNativeFunction */\nexport function size() { return 1 }', '', { sizeNative: '() int' }],
    ['Late.days', 'export class Late extends Error { days = 1 }', '\n/** @throws {Late} */\nget() {}', { Late: 'error{days: int}' }],
    ['Limits.rows', 'export interface Limits { rows: number; zoom: number }', 'get<K extends keyof Limits>(key: K): Limits[K] { throw 1 }', { 'ShopNative.getRows': '() int', 'ShopNative.getZoom': '() number' }],
    ['Counter.add.by', '/** @ToNativeInterface */\nexport interface Counter { add(by: number): void }\n/** @ToNativeClass */\nexport class Own implements Counter { add(by: number) {} }', '', { 'CounterNativeProtocol.add': '(int) void', 'OwnNative.add': '(int) void' }],
  ])('%s makes an integer: %s %s', async (entry, declarations, members, expected) => {
    for (const edition of members.includes('<K') || members.includes('Partial') ? [2] : [1, 2]) {
      const { summary, text } = await read(declarations + shop(members), { integers: [entry], edition });
      expect(text).toBe('');
      expect(summary).toMatchObject(expected);
    }
  });

  it('holds on an annotation for what that leads to', async () => {
    const { summary } = await read(`${ORDER}
      /** @ToNativeFunction */
      export function other(quantity: number) {}
      ${shop('add(order: Order, quantity: number) {}', "({ integers: ['*.quantity'] })")}`);
    expect(summary).toEqual({ Order: whole, 'ShopNative.add': '(Order, int) void', otherNative: '(number) void' });
  });

  it('warns of an entry that matches nothing, or no number', async () => {
    const source = ORDER + shop('find(id: string): Order { throw 1 }', "({ integers: ['Order.count'] })");
    const { ok, diagnostics } = await read(source, { integers: ['Ordr.quantity', '*.id'] });
    expect(ok).toBe(true);
    expect(diagnostics.map(({ message, location }) => [message.split(' in the API')[0], location?.line])).toEqual([
      ['The entry Ordr.quantity of integers matches nothing', undefined],
      ['The entry *.id of integers matches no number', undefined],
      ['The entry Order.count of integers matches nothing', 2],
    ]);
  });

  it.each(['quantity', 'Order.', '.cents', 'Order..id', 'Order.*Cents', 'Order. id', ''])(
    'refuses "%s"',
    async (entry) => {
      const message = `${JSON.stringify(entry)} cannot be an entry of integers.`;
      const given = await read(shop(''), { integers: [entry] });
      const annotated = await read(shop('', `({ integers: ['${entry}'] })`));
      for (const { ok, text } of [given, annotated])
        expect([ok, text]).toEqual([false, expect.stringContaining(message)]);
    },
  );
});
