import { diffApis, readApi } from '../../src/index.js';
import { summaryOf } from '../support/summary.js';
import { Workspace } from '../support/workspace.js';

const MAPS = `
  export interface Events { purchase: { cents: number }; login: { user: string }; logout: void }
  export interface Flags { darkMode: boolean; theme: 'light' | 'dark' }`;
const TRACK = 'track<E extends keyof Events>(event: E, props: Events[E]) {}';
const shop = (members) => `\n/** @ToNativeClass */\nexport class Shop { ${members} }`;

async function read(source, { edition = 2, files = {} } = {}) {
  const workspace = new Workspace({ 'lib/index.ts': source, ...files });
  const api = readApi({ sourceDir: workspace.path('lib'), outDir: workspace.path('out'), name: 'Lib', edition });
  return { api, summary: summaryOf(api), workspace };
}

/** The members of `Shop`, by their own names. */
async function membersOf(declarations, members, options = {}) {
  const { summary } = await read(declarations + shop(members), options);
  const own = Object.entries(summary).filter(([name]) => name.startsWith('ShopNative.'));
  return Object.fromEntries(own.map(([name, text]) => [name.slice('ShopNative.'.length), text]));
}

const mapOf = (count) =>
  `export interface Many { ${Array.from({ length: count }, (_, index) => `k${index}: number`).join(';')} }`;

describe('a key that chooses a type', () => {
  // prettier-ignore
  it.each([
    ['a parameter', MAPS, TRACK, { trackPurchase: '(EventsPurchase) void', trackLogin: '(EventsLogin) void', trackLogout: '() void' }],
    ['a result', MAPS, 'get<K extends keyof Flags>(key: K): Flags[K] { throw 1 }', { getDarkMode: '() boolean', getTheme: '() FlagsTheme' }],
    ['a key that comes last', MAPS, 'set<K extends keyof Flags & string>(value: Flags[K], key: K) {}', { setDarkMode: '(boolean) void', setTheme: '(FlagsTheme) void' }],
    ['another type parameter', MAPS, 'set<V extends Flags[K], K extends Extract<keyof Flags, string>>(key: K, value: V) {}', { setDarkMode: '(boolean) void', setTheme: '(FlagsTheme) void' }],
    ['a promise of a list', MAPS, 'async all<K extends keyof Flags>(key: K): Promise<Flags[K][]> { throw 1 }', { allDarkMode: '() promise<boolean[]>', allTheme: '() promise<FlagsTheme[]>' }],
    ['a stream', MAPS, 'async *watch<K extends keyof Flags>(key: K): AsyncIterable<Flags[K]> {}', { watchDarkMode: '() stream<boolean>', watchTheme: '() stream<FlagsTheme>' }],
    ['a callback', MAPS, "each<E extends 'login' | 'logout'>(event: E, heard: (props: Events[E]) => void) {}", { eachLogin: '((EventsLogin) => void) void', eachLogout: '(() => void) void' }],
    ['a partial', MAPS, "draft<E extends 'login'>(event: E, props: Partial<Events[E]>) {}", { draftLogin: '(ShopDraftLoginProps) void' }],
    ['a rest tuple', MAPS, 'send<E extends keyof Events>(event: E, ...args: Events[E] extends void ? [] : [Events[E]]) {}', { sendPurchase: '(EventsPurchase) void', sendLogin: '(EventsLogin) void', sendLogout: '() void' }],
    ['a conditional type', '', "read<F extends 'text' | 'bytes'>(as: F): F extends 'text' ? string : Uint8Array { throw 1 }", { readText: '() string', readBytes: '() bytes' }],
    ['a field', `${MAPS} export interface Change<K extends keyof Flags> { value: Flags[K] }`, "last<K extends 'darkMode'>(key: K): Change<K> { throw 1 }", { lastDarkMode: expect.stringMatching(/^\(\) Change/) }],
    ['a case of a union', "export interface Add { type: 'add'; id: string } export interface Clear { type: 'clear' } type Action = Add | Clear;", "last<T extends Action['type']>(type: T): Extract<Action, { type: T }> { throw 1 }", { lastAdd: '() Add', lastClear: '() Clear' }],
    ['by an enum', 'export enum Slot { Name, HOME_TOWN } interface Slots { [Slot.Name]: string; [Slot.HOME_TOWN]: Date }', 'get<S extends Slot>(slot: S): Slots[S] { throw 1 }', { getName: '() string', getHomeTown: '() date' }],
    ['a second key', 'interface Tree { ui: { zoom: number; font: string }; net: { proxy: boolean } }', 'get<A extends keyof Tree, B extends keyof Tree[A]>(a: A, b: B): Tree[A][B] { throw 1 }', { getUiZoom: '() number', getUiFont: '() string', getNetProxy: '() boolean' }],
    ['a static method', MAPS, 'static initial<K extends keyof Flags>(key: K): Flags[K] { throw 1 }', { initialDarkMode: '() boolean', initialTheme: '() FlagsTheme' }],
    ['one of two overloads', MAPS, 'get(): Flags; get<K extends keyof Flags>(key: K): Flags[K]; get(key?: string): unknown { throw 1 }', { get: '() Flags', getDarkMode: '() boolean', getTheme: '() FlagsTheme' }],
    ['an overload for keys without a value', MAPS, "log<E extends 'logout'>(event: E): void; log<E extends 'login' | 'logout'>(event: E, props: Events[E]): void; log() {}", { logLogin: '(EventsLogin) void', logLogout: '() void' }],
    ['keys that are no identifiers', "interface Odd { 'cart:add': 1 | 2; 'page view': string; 404: string; größe: number; '*': string; '': string }", 'get<K extends keyof Odd>(key: K): Odd[K] { throw 1 }', { getCartAdd: '() OddCartAdd', getPageView: '() string', get404: '() string', getGröße: '() number', getStar: '() string', getEmpty: '() string' }],
    ['keys that give one name', "interface Twins { 'a:b': string; 'a-b': number; aB: boolean;\n/** @NativeName(\"other\") */\n'a.b': Date }", 'get<K extends keyof Twins>(key: K): Twins[K] { throw 1 }', { getAB: '() string', getAHyphenB: '() number', getTextAB: '() boolean', getOther: '() date' }],
    ['a name that a member has', MAPS, 'get<K extends keyof Flags>(key: K): Flags[K] { throw 1 } getTheme() { return 1 }', { getDarkMode: '() boolean', getForTheme: '() FlagsTheme', getTheme: '() number' }],
    ['no keys', mapOf(0), 'get<K extends keyof Many>(key: K): Many[K] { throw 1 }', {}],
    ['one key', mapOf(1), 'get<K extends keyof Many>(key: K): Many[K] { throw 1 }', { getK0: '() number' }],
  ])('gives a member for each key: %s', async (_, declarations, members, expected) => {
    expect(await membersOf(declarations, members)).toEqual(expected);
  });

  // prettier-ignore
  it.each([
    ['nothing depends on it', 'move<K extends keyof Flags>(from: K, to: K[]): { key: K } { throw 1 }'],
    ['the result is inferred, and does not', 'move<K extends keyof Flags>(from: K) { return { ok: true } }'],
    ['the map has an index signature', 'move<K extends keyof Open>(key: K, value: Open[K]) {}'],
    ['no argument is the key', 'move<K extends keyof Flags>(keys: K[]): Pick<Flags, K> { throw 1 }'],
  ])('leaves a method whole if %s', async (_, member) => {
    const members = await membersOf(`${MAPS} interface Open { a: string; [key: string]: string }`, member);
    expect(Object.keys(members)).toEqual(['move']);
  });

  it('leaves it whole in edition 1', async () => {
    expect(Object.keys(await membersOf(MAPS, TRACK, { edition: 1 }))).toEqual(['track']);
  });

  it('splits functions, interfaces, reached objects and the actions of a store', async () => {
    const set = '<K extends keyof Flags>(key: K, value: Flags[K])';
    const { summary } = await read(`${MAPS}
      /** @ToNativeFunction */
      export function set${set} {}
      /** @ToNativeInterface */
      export interface Sink { put${set}: void }
      export class Bag<M> { #held; get<K extends keyof M>(key: K): M[K] { throw 1 } }
      /** @ToNativeClass */
      export const store = { getState: () => ({ count: 1, flip: ${set} => {} }), subscribe: (listener: () => void) => () => {} };
      ${shop('bag(): Bag<Flags> { throw 1 }')}`);
    expect(summary).toMatchObject({
      setThemeNative: '(FlagsTheme) void',
      'SinkNativeProtocol.putTheme': '(FlagsTheme) void',
      'BagNativeOfFlags.getTheme': '() FlagsTheme',
      'StoreNative.flipTheme': '(FlagsTheme) void late',
    });
    expect(Object.keys(summary).filter((it) => /(^setNative|\.put|\.get|\.flip)$/.test(it))).toEqual([]);
  });

  it('makes a wrapper of an object of functions, which would otherwise be a copy', async () => {
    const source =
      MAPS + shop('flags() { const get = <K extends keyof Flags>(key: K): Flags[K] => { throw 1 }; return { get } }');
    expect((await read(source)).summary).toMatchObject({ 'ShopFlagsResultNative.getTheme': '() FlagsTheme' });
    expect((await read(source, { edition: 1 })).summary).toHaveProperty('ShopFlagsResult');
  });

  it('keeps the method of a generic class whose map is not known', async () => {
    const { summary } = await read(`/** @ToNativeClass */
      export class Bag<M> { get<K extends keyof M>(key: K): M[K] { throw 1 } }`);
    expect(Object.keys(summary)).toEqual([expect.stringMatching(/\.get$/)]);
  });

  it('changes nothing else when a key is added, even with the shape of another', async () => {
    const members = shop(`${TRACK} get<K extends keyof Flags>(key: K): Flags[K] { throw 1 }`);
    const grown = MAPS.replace('purchase', 'buy: { cents: number }; purchase').replace(
      'darkMode',
      "bar: 'light' | 'dark'; darkMode",
    );
    const [before, after] = [await read(MAPS + members), await read(grown + members)];
    expect(after.summary).toEqual({
      ...before.summary,
      'ShopNative.trackBuy': '(EventsBuy) void',
      'ShopNative.getBar': '() FlagsBar',
      EventsBuy: '{cents: number}',
      FlagsBar: 'light | dark',
    });
  });

  it('names what all keys share after the method, and what a union has for a key after that key', async () => {
    const source = (more) => `
      export type Action = ${more} { type: 'remove'; payload: { id: string } } | { type: 'rename'; payload: { to: string } };
      ${shop(`async run<T extends Action['type']>(type: T, payload: Extract<Action, { type: T }>['payload'], mode?: 'now' | 'later') {
        return { isDone: true } as Outcome['value'];
      }`)} interface Outcome { value: { isDone: boolean } }`;
    const before = await read(source(''));
    const after = await read(source("{ type: 'add'; payload: { id: string } } |"));
    expect(before.summary['ShopNative.runRemove']).toBe('(ShopRunRemovePayload, ShopRunMode?) promise<OutcomeValue>');
    expect(after.summary).toMatchObject(before.summary);
  });

  it('is no break to add a key, unless it takes the name of another', async () => {
    const apiOf = async (keys) => (await read(`export interface Events { ${keys} }${shop(TRACK)}`)).api;
    const before = await apiOf("'cart:add': string");
    const breaksOf = async (keys) => diffApis(before, await apiOf(keys)).changes.filter((it) => it.breaks.length);
    expect(await breaksOf("buy: { id: string }; 'cart:add': string; 'cart-add': string")).toEqual([]);
    expect(await breaksOf("'cart-add': string; 'cart:add': string")).toMatchObject([
      { description: expect.stringContaining('it stood for track("cart:add")') },
    ]);
  });

  it('loses only the key whose type has no native form', async () => {
    const source = `export interface Events { ok: string; odd: symbol }${shop(TRACK)}`;
    const { workspace, summary } = await read(source);
    const { text, coverage } = await workspace.generate({ edition: 2, targets: ['swift'] });
    expect(summary).toEqual({ 'ShopNative.trackOk': '(string) void' });
    expect(text).toMatch(/KORU4001.*the member `track` for the key `"odd"`/);
    expect(coverage).toMatchObject([{ kept: 1, members: 1, parts: 1 }]);
  });

  it('has 500 members for 500 keys, and names its limit for 5,000', async () => {
    const get = 'get<K extends keyof Many>(key: K): Many[K] { throw 1 }';
    expect(Object.keys(await membersOf(mapOf(500), get))).toHaveLength(500);
    const { workspace, summary } = await read(mapOf(5000) + shop(get));
    expect(summary['ShopNative.get']).toBe('(ShopGetKey) number');
    const { text } = await workspace.generate({ edition: 2, targets: ['swift'], strict: true });
    expect(text).toMatch(/KORU4011.*Shop.get has more than 1000 keys/);
  });

  it("splits a library's method only for the user's keys, and leaves listeners and HTTP clients whole", async () => {
    const library = `
      interface Own { open: number }
      export declare class Bus<M> {
        emit<K extends keyof M>(type: K, event: M[K]): void;
        on<K extends keyof M>(type: K, listener: (event: M[K]) => void): void;
        GET<K extends keyof M, Init extends { body: M[K] }>(path: K, init: Init): void;
        own<K extends keyof Own>(key: K): Own[K];
      }`;
    const files = { 'node_modules/bus/index.d.ts': library, 'node_modules/bus/index.js': 'export class Bus {}' };
    const { api } = await read(`import { Bus } from 'bus'; ${MAPS}${shop('bus = new Bus<Flags>()')}`, { files });
    const { members } = api.wrappers.find(({ id }) => id.startsWith('Bus'));
    const names = members.filter((it) => it.signatures.length && !it.role).map((it) => it.name);
    expect(names).toEqual(['emitDarkMode', 'emitTheme', 'on', 'GET', 'own']);
  });

  it("keeps the generic method and function in TypeScript's wrappers", async () => {
    const source = `${MAPS}
      /** @ToNativeFunction */
      export function echo<K extends keyof Flags>(key: K, value: Flags[K]) { return value }
      ${shop('get<K extends keyof Flags>(key: K, value: Flags[K]) { return value }')}`;
    const main = `import { echoNative } from './out/ts/index.js';
      // @ts-expect-error
      echoNative('darkMode', 'dark');`;
    const built = await new Workspace({ 'lib/index.ts': source, 'main.ts': main }).build({ edition: 2 });
    expect(new built.ShopNative(new built.Shop()).get('theme', 'dark')).toBe('dark');
    expect(built.code).not.toMatch(/getTheme|echoTheme/);
  });
});
