import { summaryOf } from '../support/summary.js';
import { Workspace } from '../support/workspace.js';

const LIBRARY = `
  export type Experiment<T> = { key: string; variations: T[] };
  export declare namespace Cache { interface Options { max: number } }
  export interface Report { title: string; page: NotInstalled }
  export interface Logic<T> { run(input: T): void }
  export declare class Actor<T> {
    private inner;
    logic: Logic<T>;
    send(event: string): void;
    getSnapshot(): T;
    subscribe(observer: { next(value: T): void }): { unsubscribe(): void };
  }
  export interface Machine<T> {
    logic: { run: (input: T) => void } & Runner<T>;
    getState: () => T;
    subscribe: (listener: () => void) => () => void;
  }
  export interface Runner<T> { step: (input: T) => void }
  export interface Engine<T> { runner: Runner<T>; getState: () => T; subscribe: (listener: () => void) => () => void }
  export declare class HttpError extends Error { status: number }`;

const HEADING = `import { type Actor, type Cache, type Engine, type Experiment, HttpError, type Report } from 'library';
  export interface Order { id: string }
  export interface Store<T> { getState: () => T; subscribe: (listener: () => void) => () => void }`;

/**
 * Each row has declarations, the members of a class `Shop`, and parts of what each edition makes of them.
 * Edition 1 is that of a class that is annotated at its declaration.
 */
// prettier-ignore
const ROWS = [
  ['a store whose functions are properties', '', 'store(): Store<number> { throw 1 } both(): { store: Store<number> } { throw 1 }',
    { 'ShopNative.store': '() Store<number>', Store: '{getState: () => T, subscribe: (() => void) => () => void}' },
    { 'ShopNative.store': '() StoreNativeOfNumber', ShopBothResult: '{store: StoreNativeOfNumber}', 'StoreNativeOfNumber.stateFlow': '() state<number> late' }],
  ['an observable actor', '', 'actor(): Actor<number> { throw 1 } spawner(): () => Actor<number> { throw 1 }',
    { 'ShopNative.actor': '() stream<number>', 'ShopNative.spawner': '() () => stream<number>' },
    { 'ShopNative.actor': '() ActorNativeOfNumber', 'ShopNative.spawner': '() () => ActorNativeOfNumber', 'ActorNativeOfNumber.send': '(string) void' }],
  ['a thenable builder', 'export interface Query { where(text: string): Query; then(done: (rows: number) => void): void }', 'query(): Query { throw 1 } sent(): Promise<number> & { abort(): void } { throw 1 }',
    { 'ShopNative.query': '() promise<number>', 'ShopNative.queryBuilder': '() QueryNative late', 'ShopNative.sent': '() promise<number>' },
    { 'ShopNative.query': '() QueryNative', 'ShopNative.queryBuilder': undefined, 'QueryNative.await': '() promise<number> late', 'ShopNative.sent': '() ShopSentResultNative' }],
  ['a thenable class', '', 'then(done: (rows: number) => void) {}',
    { 'ShopNative.then': '((number) => void) void' },
    { 'ShopNative.then': undefined, 'ShopNative.await': '() promise<number> late' }],
  ['a function with methods', 'export interface Client { (url: string): string; cancel(): void }', 'client(): Client { throw 1 } held(): { client: Client } { throw 1 }',
    { 'ShopNative.client': '() (string) => string' },
    { 'ShopNative.client': '() ClientNative', ShopHeldResult: '{client: ClientNative}', 'ClientNative.invoke': '(string) string late' }],
  ['a callable annotated type', '\n/** @ToNativeClass */\nexport interface Greeter { (name: string): string; reset(): void }', '',
    { 'GreeterNative.invoke': undefined }, { 'GreeterNative.invoke': '(string) string late' }],
  ['a branded function property', '', 'declare readonly run: ((id: string) => void) & { __brand: 1 };',
    { 'ShopNative.run': '() (string) => void' }, { 'ShopNative.run': '(string) void' }],
  ['the default of a type parameter', '\n/** @ToNativeClass */\nexport class Box<T = string> { declare value: T }', 'first<T = Order>(): T { throw 1 }',
    { 'ShopNative.first': '() json', 'BoxNativeOfJson.value': '() json' },
    { 'ShopNative.first': '() Order', 'BoxNativeOfDefaults.value': '() string' }],
  ['a box of null beside a box of undefined', '\n/** @ToNativeClass */\nexport class Box<T> { declare value: T }', 'a(): Box<Order | null> { throw 1 } b(): Box<Order | undefined> { throw 1 }',
    { 'ShopNative.a': '() BoxNativeOfOptionalOrder', 'ShopNative.b': '() BoxNativeOfOptionalOrder' },
    { 'BoxNativeOfNullableOrder.value': '() Order!', 'BoxNativeOfOptionalOrder.value': '() Order?' }],
  ['a rest parameter that is a union of tuples', '', 'move(...args: [x: number] | [x: number, y: number]) {}',
    { 'ShopNative.move': '(ShopMoveArgs) void', ShopMoveArgs: 'length1{x: number} | length2{x: number, y: number}' },
    { 'ShopNative.move': '(number) void; (number, number) void' }],
  ['one union in three places', '', 'pick(a: string | number, b: number | string): string | number { return a }',
    { 'ShopNative.pick': '(ShopPickA, ShopPickB) ShopPickResult' },
    { 'ShopNative.pick': '(StringOrNumber, StringOrNumber) StringOrNumber', StringOrNumber: 'string(string) | number(number)' }],
  ['untagged cases', 'export interface User { name: string }', 'put(it: { value: Order } | { value: User }) {}',
    { ShopPutIt: 'value{value: Order} | other{value: User}' }, { ShopPutIt: 'orderValue{value: Order} | userValue{value: User}' }],
  ['twin cases, and a union of one case', '', 'put(a: string[] | readonly string[] | number, b: Order[] | readonly Order[]) {}',
    { 'ShopNative.put': '(ShopPutA, ShopPutB) void', ShopPutA: 'stringList(string[]) | stringList(string[]) | number(number)' },
    { 'ShopNative.put': '(NumberOrStringList, Order[]) void' }],
  ["a library's types, and a state", 'export class Counter { getState() { return { count: 1 } } subscribe(listener: () => void) { return () => {} } }', 'run(it: Experiment<Order>, options: Cache.Options) {} getState() { return { open: true } } subscribe(listener: () => void) { return () => {} }',
    { 'ShopNative.run': '(ShopRunIt, Options) void', 'ShopNative.getState': '() ShopGetStateResult' },
    { 'ShopNative.run': '(ExperimentOfOrder, CacheOptions) void', 'ShopNative.getState': '() ShopState' }],
  ["a library's field whose type does not resolve", '', 'report(): Report { throw 1 }',
    { Report: '{title: string, page: json}' }, { Report: '{title: string}' }],
  ["an interface's newer types and setters", '\n/** @ToNativeInterface */\nexport interface Opener { open(url: URL): void; set token(value: string) }', '',
    { 'OpenerNativeProtocol.open': '(url) void late', 'OpenerNativeProtocol.setToken': '(string) void late' },
    { 'OpenerNativeProtocol.open': '(url) void', 'OpenerNativeProtocol.setToken': '(string) void' }],
  ['a promise beside unknown', '', 'run(): unknown | Promise<string> { return 1 }',
    { 'ShopNative.run': '() json' }, { 'ShopNative.run': '() promise<json>' }],
  ['types that are alike only through any', '', 'put(it: { a: any }): void; put(it: { a: string }, more: number): void; put() {}',
    { 'ShopNative.put': '(ShopPutIt) void; (ShopPutIt, number) void' },
    { ShopPutIt: '{a: json}', ShopPutIt2: '{a: string}' }],
  ["a store's internals", '', 'engine(): Engine<number> { throw 1 }',
    { Engine: '{runner: Runner<T>, getState: () => T, subscribe: (() => void) => () => void}' },
    { 'EngineNativeOfNumber.runner': undefined, 'EngineNativeOfNumber.getState': '() number' }],
  ['an error class that is only data', 'export class RowError extends Error { row = 1 }\nexport class CellError extends Error { cell = 1 }', 'one(): RowError { throw 1 } either(): { error: RowError | CellError } { throw 1 }',
    { 'ShopNative.one': '() error' }, { 'ShopNative.one': '() RowError', ShopEitherResult: '{error: error}', CellError: 'error{cell: number}' }],
  ["a library's error class in a @throws", '', '\n/** @throws {HttpError} */\nget() { throw new HttpError() }',
    { 'ShopNative.get': '() void' }, { 'ShopNative.get': '() void throws HttpError', HttpError: 'error{status: number?}' }],
  ['values that are only signs', '', "sort(by: 'price' | '-price', op: '<' | '>=', as: 'low-res' | 'low_res' | 'lowRes' | 1 | '1' | 1.5) {}",
    { ShopSortBy: 'price | -price' },
    { ShopSortBy: 'price | minusPrice="-price"', ShopSortOp: 'less="<" | greaterEqual=">="', ShopSortAs: 'lowHyphenRes="low-res" | lowUnderscoreRes="low_res" | lowRes | 1=1 | text1="1" | 1Point5=1.5' }],
  ['a type that another is written in, and an alias with null', "export interface Bill { total: { cents: number } }\nexport type Mode = 'on' | 'off' | null;", "pay(sum: Bill['total'], mode?: Mode) {}",
    { 'ShopNative.pay': '(ShopPaySum, ShopPayMode?) void' }, { 'ShopNative.pay': '(BillTotal, Mode?) void' }],
];

function workspaceOf(files) {
  return new Workspace({
    'node_modules/library/package.json': '{ "name": "library", "types": "index.d.ts", "main": "index.js" }',
    'node_modules/library/index.d.ts': LIBRARY,
    'node_modules/library/index.js': 'exports.HttpError = class extends Error {};',
    ...files,
  });
}

async function read(files, edition, options = {}) {
  const { api, text } = await workspaceOf(files).generate({ edition, ...options });
  if (!api) throw new Error(text);
  return { summary: summaryOf(api), text };
}

const partOf = (summary, wanted) => Object.fromEntries(Object.keys(wanted).map((name) => [name, summary[name]]));

describe.each(ROWS)('%s', (_, declarations, members, first, second) => {
  const source = (tag) => `${HEADING}\n${declarations}\n${tag}\nexport class Shop { ${members} }`;
  const inPlace = { 'lib/index.ts': source('/** @ToNativeClass */') };

  it('keeps its released form in edition 1', async () => {
    expect(partOf((await read(inPlace)).summary, first)).toEqual(first);
  });

  it('has one form in edition 2, wherever the tag stands', async () => {
    const { summary } = await read(inPlace, 2);
    expect(partOf(summary, second)).toEqual(second);
    const index = "export * from './shop.js';\n/** @ToNativeClass */\nexport { Shop } from './shop.js';";
    expect((await read({ 'lib/index.ts': index, 'lib/shop.ts': source('') }, 2)).summary).toEqual(summary);
  });
});

it('warns in edition 2 of the field that does not resolve', async () => {
  const source = `${HEADING}\n/** @ToNativeFunction */\nexport function report(): Report { throw 1 }`;
  expect((await read({ 'lib/index.ts': source }, 2, { targets: ['swift'] })).text).toMatch(
    /KORU4001.*the field `page`/,
  );
});

it('gives namesakes the names of their files, and the plain name to neither', async () => {
  const file = (name) => `export interface Options { ${name}: string }
    export class Session { private key = 1; ${name}() {} }
    /** @ToNativeFunction */
    export function ${name}(it: Options) { return new Session() }`;
  const { summary } = await read({ 'lib/cart.ts': file('add'), 'lib/search/index.ts': file('find') }, 2);
  expect(summary).toMatchObject({
    addNative: '(CartOptions) CartSessionNative',
    findNative: '(SearchOptions) SearchSessionNative',
  });
  expect(summary.Options).toBeUndefined();
});

it("gives each of 40 uses of the user's generic class a wrapper of its own", async () => {
  const names = Array.from({ length: 40 }, (_, index) => `Row${index}`);
  const source = `${names.map((it) => `export interface ${it} { id${it}: string }`).join('\n')}
    /** @ToNativeClass */
    export class Table<T> { declare first: T }
    /** @ToNativeClass */
    export class Schema { ${names.map((it) => `declare of${it}: Table<${it}>;`).join(' ')} }`;
  const { summary } = await read({ 'lib/index.ts': source }, 2);
  expect(names.map((it) => summary[`TableNativeOf${it}.first`])).toEqual(names.map((it) => `() ${it}`));
});

describe('with zod', () => {
  const source = `import { z, ZodError } from 'zod';
    import type { Int } from '@koru/runtime';
    const SIZES = ['small', 'medium', 'large'] as const;
    const task = z.object({
      priority: z.enum(['low', 'medium', 'high']),
      size: z.enum(SIZES).optional(),
      points: z.int(),
      days: z.int().transform((it) => it as Int),
    });
    export type Task = z.infer<typeof task>;
    /**
     * @ToNativeFunction
     * @throws {ZodError}
     */
    export function parse(value: unknown): Task { return task.parse(value) }`;
  const generate = (edition) =>
    new Workspace({ 'lib/index.ts': source }).install('zod').generate({ edition, targets: ['kotlin'] });

  it('keeps the declared order of an enum in edition 2, and takes Int as the docs say', async () => {
    expect(summaryOf((await generate(2)).api)).toMatchObject({
      Task: '{priority: TaskPriority, size: TaskSize?, points: number, days: int}',
      TaskPriority: 'low | medium | high',
      TaskSize: 'small | medium | large',
    });
  });

  it.each([1, 2])('warns in edition %d that ZodError gets no native type', async (edition) => {
    expect((await generate(edition)).text).toMatch(
      /warning KORU4008: A @throws names ZodError, which gets no native type/,
    );
  });
});

describe.each([1, 2])('in edition %d, a function that needs a parameter without a native form', (edition) => {
  const source = `export interface Files { name: string; attach: (id: string, key: symbol, note: string) => void }
    export interface Hooks { onAttach: (id: string, key: symbol) => void }
    /** @ToNativeClass */
    export class Mail {
      attach = (id: string, key: symbol, note: string): void => {};
      files(): Files { throw 1 }
      opener(): (key: symbol) => void { throw 1 }
      listen(hooks: Hooks) {}
    }`;

  it('is left out where native code could only call it, and kept where it can implement it', async () => {
    const { summary, text } = await read({ 'lib/index.ts': source }, edition, { targets: ['swift'] });
    expect(summary).toEqual({
      Files: '{name: string}',
      Hooks: '{onAttach: (string, none) => void}',
      'MailNative.files': expect.stringMatching(/^\(\) Files/),
      'MailNative.listen': expect.stringMatching(/^\(Hooks\) void/),
    });
    expect(text).toContain('a field or a result that only gives one is left out');
  });
});
