import { TARGETS } from '../src/index.js';
import { Workspace } from './support/workspace.js';

function show(type) {
  if (!type) return 'none';
  const list = (types) => (types.length ? `<${types.map(show).join(', ')}>` : '');
  if (type.kind === 'optional') return `${show(type.of)}|${type.nil}`;
  if (type.kind === 'data') return type.name + list(type.typeArguments);
  if (type.kind === 'function')
    return `(${type.parameters.map((it) => show(it.type ?? it))}) => ${type.result.kind} ${show(type.result.type)}`;
  return type.name ?? type.id ?? type.kind + list([type.of, type.key, type.value].filter(Boolean));
}

function showData(type) {
  const fields = (shape) => `{${shape.fields.map((it) => `${it.name}: ${show(it.type)}`).join(', ')}}`;
  const showCase = (it) =>
    it.name + (it.kind === 'shape' ? fields(it) : it.kind === 'value' ? `(${show(it.type)})` : '');
  const body = type.kind === 'struct' ? fields(type) : type.cases.map(showCase).join(' | ');
  return `${type.name}${type.typeParameters.length ? `<${type.typeParameters}>` : ''} = ${body}`;
}

async function read(source, more = {}) {
  const { api, text } = await new Workspace({
    'lib/index.ts': `import type { Int } from '@koru/runtime';\n${source}`,
    ...more,
  }).generate();
  expect(text).toBe('');
  return api;
}

const RESULT = 'export type Result<T, E = Error> = { ok: true; value: T } | { ok: false; error: E };';
const PAGE = 'export interface Page<T> { items: T[]; next?: Page<T>; meta: { first: T } }';

// prettier-ignore
it.each([
  ['Int | 0', 'int', ''],
  ['Int | number', 'number', ''],
  ["string & { brand: 'id' }", 'string', ''],
  ["'a' | (string & {})", 'string', ''],
  ['boolean | null', 'boolean|null', ''],
  ['Date | null | undefined', 'date|undefined', ''],
  ['ReadonlyMap<string, Set<bigint>>', 'map<string, set<bigint>>', ''],
  ['Record<string, unknown>', 'record<string, json>', ''],
  ['[string, ...string[]]', 'array<string>', ''],
  ['[id: string, number?]', 'AGet', '', 'AGet = {id: string, item1: number|undefined}'],
  ["'z' | 'a'", 'AGet', '', 'AGet = z | a'],
  ['Mode | undefined', 'Mode|undefined', "export type Mode = '4k' | 'low-res' | '';", 'Mode = 4k | low-res | '],
  ['Level', 'Level', 'export enum Level { Low = 9, High = 1, Alias = 1 }', 'Level = Low | High'],
  ['One', 'One', "export enum One { Only = 'o' }", 'One = Only'],
  ['string | number | boolean | Date[]', 'AGet', '', 'AGet = string(string) | number(number) | boolean(boolean) | dateList(array<date>)'],
  ['N', 'N', "export interface Sms { via: 'sms' }\nexport type N = Sms | { via: 'mail'; to?: string };", 'N = sms(Sms) | mail{to: string|undefined}', 'Sms = {}'],
  ['Json', 'Json|null', 'export type Json = null | string | Json[];', 'Json = string(string) | optionalJsonList(array<Json|null>)'],
  ['Page<Int>', 'Page<int>', PAGE, 'Page<T> = {items: array<T>, next: Page<T>|undefined, meta: PageMeta<T>}', 'PageMeta<T> = {first: T}'],
  ['Result<string, Int>', 'Result<string, int>', RESULT, 'Result<T,E> = ok{value: T} | notOk{error: E}'],
  ['Result<void>', 'ResultOfVoidAndError', RESULT, 'ResultOfVoidAndError = ok{} | notOk{error: error}'],
  ['Patch<U>', 'PatchOfU', 'export interface U { a: 1 | 2 }\nexport type Patch<T> = { [K in keyof T]?: string };', 'PatchOfU = {a: string|undefined}'],
  ['Partial<U>', 'PartialU', 'export interface U { a: string }', 'PartialU = {a: string|undefined}'],
  ["Pick<U, 'a'> & { c: Int }", 'AGet', 'export interface U { a: string; b: string }', 'AGet = {a: string, c: int}'],
  ['Partial<V>', 'PartialV', "export interface U { a: 'x' | 'y' }\nexport interface V extends U {}", 'PartialV = {a: UA|undefined}', 'UA = x | y'],
  ['Money', 'Money', 'export class Money { constructor(readonly cents: Int) {} get euros() { return 1; } add() {} }', 'Money = {cents: int}'],
  ['A[]', 'array<ANative>', ''],
  ['{ done?: (n: Int, signal: AbortSignal) => Promise<void> }', 'AGet', '', 'AGet = {done: (int,signal) => promise void|undefined}'],
])('reads %s as %s', async (written, native, declarations, ...types) => {
  const api = await read(`${declarations}\n/** @ToNativeClass */ export interface A { get: ${written} }`);
  expect(show(api.wrappers[0].members[0].signatures[0].result.type.native)).toBe(native);
  expect(api.types.map(showData)).toEqual(types);
});

it('keeps literal defaults, and makes other optional parameters optional', async () => {
  const api = await read(`
    export enum E { A = 'a', B = 'b' }
    /** @ToNativeFunction */
    export function f(a = 1, b: Int = 2, c = E.B, d = new Date(), e?: string, g: string | null = 'g') {}`);
  expect(api.functions[0].signatures[0].parameters.map((it) => [show(it.type.native), it.defaultValue])).toEqual([
    ['number', 1],
    ['int', 2],
    ['E', 'b'],
    ['date|undefined', undefined],
    ['string|undefined', undefined],
    ['string|null', 'g'],
  ]);
});

it('gives a class and its interface the same unnamed types, whatever else is added', async () => {
  const source = (extra) => `
    /** @ToNativeInterface */ export interface Store { find(q: { text: string }): Promise<{ hits: Int }[]> }
    /** @ToNativeClass */ export class Memory implements Store { ${extra} async find(q: { text: string }): Promise<{ hits: Int }[]> { return []; } }`;
  const names = async (extra) => (await read(source(extra))).types.map((it) => it.name);
  expect(await names('')).toEqual(['StoreFindQ', 'StoreFindResultItem']);
  expect(await names('all(q: { text: string }) {}')).toEqual(['MemoryAllQ', 'StoreFindQ', 'StoreFindResultItem']);
});

it('tells types of one name apart by their files', async () => {
  const api = await read(
    "import type { Item as B } from './billing.js';\nimport type { Item as C } from './cart.js';\n/** @ToNativeClass */ export interface A { c: C; b: B }",
    { 'lib/billing.ts': 'export interface Item { a: string }', 'lib/cart.ts': 'export interface Item { b: string }' },
  );
  expect(api.types.map(showData)).toEqual(['CartItem = {b: string}', 'Item = {a: string}']);
});

it('specialises generic wrappers for their type arguments', async () => {
  const api = await read(`
    /** @ToNativeInterface */ export interface Source<T> { next(): T }
    /** @ToNativeClass */ export class Box<T> implements Source<T[]> { constructor(readonly value: T) {} next() { return [this.value]; } }
    /** @ToNativeFunction */ export const box = () => new Box('a');`);
  const box = api.wrappers.find(({ id }) => id === 'BoxNativeOfString');
  expect([show(box.constructors[0].parameters[0].type.native), box.implements[0].nativeId]).toEqual([
    'string',
    'SourceNativeProtocolOfStringList',
  ]);
  expect(api.wrappers.filter((it) => it.specialises === 'BoxNative').map(({ id }) => id)).toEqual([
    'BoxNativeOfJson',
    'BoxNativeOfString',
  ]);
});

it('reads the error classes that @throws names', async () => {
  const api = await read(`
    export class NotFound extends Error { readonly code = 'NOT_FOUND'; constructor(readonly id: Int) { super(); } }
    /**
     * @ToNativeFunction
     * @throws {NotFound} If it is missing.
     * @throws When the disk is full.
     */
    export function find() {}`);
  expect(api.functions[0].signatures[0].throws).toEqual(['NotFound']);
  expect(api.errors[0].fields.map((it) => `${it.name}: ${show(it.type)}`)).toEqual(['code: string', 'id: int']);
});

it.each([
  ['{ items: { key: symbol }[] }', '', 'The type symbol, at items[].key in A.get, has no form'],
  ['Service', 'export interface Service { call(): void }', 'It has methods. Annotate it'],
  ['Secret', 'export class Secret { #x = 1; }', 'private state would be lost'],
  ['{ later: Promise<string> }', '', 'can only be the result'],
  ['RegExp', '', 'Convert it to plain data'],
  ['Tree', 'export type Tree = Tree[];', 'expands without end'],
  ['Deep<string>', '/** @ToNativeInterface */ export interface Deep<T> { more(): Deep<T[]> }', 'expands without end'],
])('refuses %s for native targets only', async (written, declarations, message) => {
  const workspace = new Workspace({
    'lib/index.ts': `/** @ToNativeClass */ export interface A { get: ${written} }\n${declarations}`,
  });
  const { ok, text } = await workspace.generate({ targets: TARGETS });
  expect([ok, text]).toEqual([false, expect.stringMatching(/^lib\/index.ts:\d+:\d+ - error KORU4001/)]);
  expect(text).toContain(message);
  expect((await workspace.generate()).ok).toBe(true);
});
