import { readApi } from '../../src/index.js';
import { summaryOf } from '../support/summary.js';
import { Workspace } from '../support/workspace.js';

const SCHEMA = `
  export interface paths {
    '/products': { get: operations['listProducts'] };
    '/orders/{id}': { get: { parameters: { path: { id: string } }; responses: { 200: Json<Schema['Order']>; 404: Json<{ why: string }> } } };
    '/stock': { get: { responses: { 200: { content: { 'application/json': { left: number } } } } } };
    '/places': { get: { responses: { 200: Json<readonly Schema['Place'][]> } } };
    '/users': { get: { responses: { 200: Json<Schema['User']> } } };
  }
  type Json<T> = { content: { 'application/json': T } };
  type Schema = components['schemas'];
  export interface components {
    schemas: {
      Money: { cents: number };
      Weight: { cents: number };
      Product: { id: string; price: components['schemas']['Money']; size?: { width: number }; tags: { [key: string]: string } };
      /** What has become of an order. */
      'order-status': 'placed' | 'shipped';
      ParcelStatus: 'placed' | 'shipped';
      Card: { type: 'card'; last4: string };
      Cash: { type: 'cash' };
      Payment: components['schemas']['Card'] | components['schemas']['Cash'];
      Stamped: { at: string; kind: 'new' | 'old' };
      Order: components['schemas']['Stamped'] & {
        total: components['schemas']['Money'];
        weight: components['schemas']['Weight'] | null;
        status: components['schemas']['order-status'];
        parcels?: components['schemas']['ParcelStatus'][];
        payment?: components['schemas']['Payment'];
        next?: components['schemas']['Order'];
      };
      Place: {
        at: [number, components['schemas']['Money']];
        extra?: Record<string, never>;
        either: components['schemas']['Card'][] | components['schemas']['Cash'][];
        readonly near: readonly components['schemas']['Place'][];
      };
      place: { lower: true };
      Parcel: { kind: 'new' | 'old'; label: { kind: 'new' | 'old' | null } };
      Price: components['schemas']['Money'];
      User: { name: string; password?: { readonly $write: string } };
    };
    responses: { Money: { content: { 'application/json': { refund: number } } } };
  }
  export interface operations {
    listProducts: {
      parameters: { query?: { search?: string } };
      responses: { 200: { content: { 'application/json': { items: components['schemas']['Product'][] } } } };
    };
  }`;

const HEADING = `import createClient from 'openapi-fetch';
  import type { components, operations, paths } from './schema.js';
  type Schema = components['schemas'];
  const api = createClient<paths>();`;

function read(members, declarations = '', edition = 2) {
  const source = `${HEADING}\n${declarations}\n/** @ToNativeClass */\nexport class Shop { ${members} }`;
  const workspace = new Workspace({ 'lib/index.ts': source, 'lib/schema.ts': SCHEMA });
  workspace.install('openapi-fetch').install('openapi-typescript-helpers');
  return readApi({ sourceDir: workspace.path('lib'), outDir: workspace.path('out'), name: 'Lib', edition });
}

const GET_ORDER = `async order(id: string) { return (await api.GET('/orders/{id}', { params: { path: { id } } })).data }`;
const GET_PRODUCTS = `async products() { return (await api.GET('/products')).data }`;

describe('A generated client in edition 2', () => {
  it('names each type by its key, and has one type for a schema however it is reached', () => {
    const api = read(`${GET_ORDER} format(money: Schema['Price']) {} save(order: Schema['Order']) {}`);
    expect(summaryOf(api)).toEqual({
      'ShopNative.order': '(string) promise<Order?>',
      'ShopNative.format': '(Money) void',
      'ShopNative.save': '(Order) void',
      Card: '{last4: string}',
      Cash: '{}',
      Money: '{cents: number}',
      Order:
        '{at: string, kind: StampedKind, total: Money, weight: Weight!, status: OrderStatus, parcels: ParcelStatus[]?, payment: Payment?, next: Order?}',
      OrderStatus: 'placed | shipped',
      ParcelStatus: 'placed | shipped',
      Payment: 'card(Card) | cash(Cash)',
      StampedKind: 'new | old',
      Weight: '{cents: number}',
    });
    expect(api.types.find(({ name }) => name === 'OrderStatus').doc.text).toBe('What has become of an order.');
  });

  it('prefers an exported alias to the key, and the key to an alias that is not exported', () => {
    const aliases = `export type Article = Schema['Product']; export type Shipping = Schema['ParcelStatus']; type M = Schema['Money'];`;
    expect(summaryOf(read(`${GET_PRODUCTS} ${GET_ORDER}`, aliases))).toMatchObject({
      ListProductsResponse: '{items: Article[]}',
      Article: '{id: string, price: Money, size: ArticleSize?, tags: map<string, string>}',
      Order: expect.stringContaining('status: OrderStatus, parcels: Shipping[]?'),
    });
  });

  it('names what has no key after its operation', () => {
    const members = `async stock() { return (await api.GET('/stock')).data }
      find(query: operations['listProducts']['parameters']['query']) {}
      refund(): components['responses']['Money']['content']['application/json'] { throw 1 }`;
    expect(summaryOf(read(members))).toMatchObject({
      'ShopNative.stock': '() promise<GetStockResponse?>',
      'ShopNative.find': '(ListProductsQuery?) void',
      'ShopNative.refund': '() MoneyResponse',
    });
  });

  it('finds the schema behind a field of a result, and takes no list for it that only has the same literals', () => {
    const members = `${GET_ORDER} async payment() { return (await this.order(''))?.payment }
      async total() { return (await this.order(''))!.total }
      own(stage: 'placed' | 'shipped') {} named(stage?: Stage) {} parcel(status: Schema['ParcelStatus'] | null) {}`;
    expect(summaryOf(read(members, `export type Stage = 'placed' | 'shipped';`))).toMatchObject({
      'ShopNative.payment': '() promise<Payment?>',
      'ShopNative.total': '() promise<Money>',
      'ShopNative.own': '(ShopOwnStage) void',
      'ShopNative.named': '(Stage?) void',
      'ShopNative.parcel': '(ParcelStatus!) void',
    });
  });

  it('takes a mapped type for its original only if it changes nothing', () => {
    const declarations = `type Deep<T> = T extends object ? { readonly [K in keyof T]: Deep<T[K]> } : T;
      type Texts<T> = { [K in keyof T]: string };
      export interface Tree { label: string; children: Tree[]; pair?: [Tree, number]; shape: Shape }
      export type Shape = { kind: 'dot' } | { kind: 'line'; length: number };`;
    const members = `tree(): Deep<Tree> { throw 1 } texts(): Texts<Schema['Money']> { throw 1 }
      draft(): Omit<Schema['Product'], 'id'> { throw 1 } changes(): Partial<Schema['Money']> { throw 1 }
      some(): Pick<Schema['Money'], 'cents'> { throw 1 }
      async user() { return (await api.GET('/users')).data }`;
    expect(summaryOf(read(members, declarations))).toMatchObject({
      'ShopNative.tree': '() Tree',
      'ShopNative.texts': '() TextsOfMoney',
      'ShopNative.draft': '() ShopDraftResult',
      'ShopNative.some': '() ShopSomeResult',
      'ShopNative.changes': '() PartialMoney',
      'ShopNative.user': '() promise<ReadableUser?>',
      ReadableUser: '{name: string}',
    });
  });

  it('sees through what a client’s copy does to tuples, empty objects and read-only lists', () => {
    const members = `async places() { return (await api.GET('/places')).data } other(place: Schema['place']) {}`;
    expect(summaryOf(read(members))).toMatchObject({
      'ShopNative.places': '() promise<Place[]?>',
      'ShopNative.other': '(SchemaPlace) void',
      Place: '{at: PlaceAt, extra: map<string, json>?, either: PlaceEither, near: Place[]}',
    });
  });

  it('gives each list of literals in a schema a type of its own, so that one can grow without another', () => {
    const members = `both(a: Schema['Stamped'], b: Schema['Parcel'], kind: Schema['Parcel']['kind']) {}`;
    expect(summaryOf(read(members, `export type Age = Schema['Parcel']['label']['kind'];`))).toMatchObject({
      'ShopNative.both': '(Stamped, Parcel, ParcelKind) void',
      Stamped: '{at: string, kind: StampedKind}',
      Parcel: '{kind: ParcelKind, label: ParcelLabel}',
      ParcelLabel: '{kind: Age!}',
    });
  });

  it('knows any other table by entries that refer to each other, and takes no ordinary nesting for one', () => {
    const declarations = `export interface Registry { models: { Tag: { text: string }; Post: { tags: Registry['models']['Tag'][] } } }
      export interface Settings { limits: { EU: { most: number } }; mode: 'a' | 'b'; modes: Settings['mode'][] }`;
    const members = `post(): Registry['models']['Post'] { throw 1 } limit(): Settings['limits']['EU'] { throw 1 }`;
    expect(summaryOf(read(members, declarations))).toMatchObject({
      'ShopNative.post': '() Post',
      Post: '{tags: Tag[]}',
      'ShopNative.limit': '() SettingsLimitsEu',
    });
  });

  it('gives way to a type of the user’s that has the name of a key', () => {
    const members = `both(own: Money, theirs: Schema['Money']) {}`;
    expect(summaryOf(read(members, 'export interface Money { euros: number }'))['ShopNative.both']).toBe(
      '(Money, SchemaMoney) void',
    );
  });
});

it('keeps the names of a generated client in edition 1', () => {
  expect(summaryOf(read(`${GET_PRODUCTS} save(order: Schema['Order']) {}`, '', 1))).toMatchObject({
    'ShopNative.products': '() promise<ShopProductsResult?>',
    'ShopNative.save': '(ShopSaveOrder) void',
  });
});
