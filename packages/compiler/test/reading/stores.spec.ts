import { readApi } from '../../src/index.js';
import { summaryOf } from '../support/summary.js';
import { Workspace } from '../support/workspace.js';

const HEADING = `import { InfiniteQueryObserver, MutationObserver, QueryClient, QueryObserver } from '@tanstack/query-core';
  import { createActor, createMachine } from 'xstate';
  export interface Order { id: string }
  const client = new QueryClient();
  const machine = createMachine({
    types: { context: {} as { count: number }, events: {} as { type: 'start' } | { type: 'stop' } },
    context: { count: 0 },
    initial: 'idle',
    states: { idle: { on: { start: 'busy' } }, busy: { on: { stop: 'idle' } } },
  });`;

function workspaceOf(source) {
  return new Workspace({ 'lib/index.ts': `${HEADING}\n${source}` }).install('@tanstack/query-core').install('xstate');
}

function read(source, edition = 2) {
  const workspace = workspaceOf(source);
  return readApi({ sourceDir: workspace.path('lib'), outDir: workspace.path('out'), name: 'Lib', edition });
}

function generate(source, options = {}) {
  return workspaceOf(source).generate({ edition: 2, targets: ['kotlin'], minify: false, ...options });
}

const shop = (members) => `/** @ToNativeClass */\nexport class Shop { ${members} }`;
const QUERY = `new QueryObserver(client, { queryKey: ['orders'], queryFn: async (): Promise<Order[]> => [] })`;
const ids = (api) => api.wrappers.map(({ id }) => id);

describe('A getter of what the listener is given', () => {
  // prettier-ignore
  const ROWS = [
    ['Order', 'getCurrentResult(): Order', 'getCurrentResult'],
    ['Order', 'getOrder(): Order; getInitialOrder(): Order', 'getOrder'],
    ['Order', 'current: Order; fallback: Order', 'current'],
    ['Order | null', 'readonly order: Order | null', 'order'],
    ['number', 'getCurrentCount(): number; getLimit(): number', 'getCurrentCount'],
    ['Order', 'getFirst(): Order; getNext(): Order; pop(): Order; defaultOrder: Order', undefined],
    ['Order', 'getMine(): Order; getYours(): Order', undefined],
    ['string', 'name: string', undefined],
    ['unknown', 'getCurrent(): unknown', undefined],
    ['Order', 'getCurrentUser(): { name: string }', undefined],
  ];
  const source = ROWS.map(
    ([given, members], index) =>
      `/** @ToNativeClass */\nexport interface Row${index} { subscribe(listener: (it: ${given}) => void): () => void; ${members} }`,
  ).join('\n');
  const readersIn = (api) => api.wrappers.map(({ members }) => members.find((it) => it.store)?.sourceName);

  it('makes a store in edition 2, unless it may be something else', () => {
    expect(readersIn(read(source))).toEqual(ROWS.map(([, , reader]) => reader));
  });

  it('makes none in edition 1', () => {
    expect(readersIn(read(source, 1))).toEqual(ROWS.map(() => undefined));
  });
});

describe('A library’s store in edition 2', () => {
  it('brings only itself, is named after what it holds, and passes a strict build', async () => {
    const members = `orders() { return ${QUERY} }
      pages(): InfiniteQueryObserver<Order, Error, Order[]> { throw 1 }
      readonly removal = new MutationObserver(client, { mutationFn: async (id: string): Promise<Order> => ({ id }) });`;
    const result = await generate(shop(members), { strict: true });
    expect(result.text).toBe('');
    expect(ids(result.api)).toEqual([
      'InfiniteQueryObserverNativeOfOrderList',
      'MutationObserverNativeOfOrderAndString',
      'QueryObserverNativeOfOrderList',
      'ShopNative',
    ]);
    const summary = summaryOf(result.api);
    expect(summary).toMatchObject({
      'QueryObserverNativeOfOrderList.stateFlow': '() state<QueryObserverResultOfOrderList> late',
      'MutationObserverNativeOfOrderAndString.mutate': '(string, none) promise<Order>',
    });
    expect(
      Object.keys(summary).filter((it) => /Action$|setOptions|getCurrentQuery/.test(it) && it.includes('.')),
    ).toEqual([]);
    const state = result.api.types.find(({ name }) => name === 'QueryObserverResultOfOrderList');
    expect(state.cases.map(({ name }) => name).sort()).toEqual([
      'loading',
      'loadingError',
      'pending',
      'placeholder',
      'refetchError',
      'success',
    ]);
    expect(result.api.wrappers[2].losses.map(({ what }) => what)).toContain('the member `setOptions`');
  });

  it('costs the same as a constant, a result, a promised result, a property and a field', () => {
    const actor = 'createActor(machine).start()';
    const sources = [
      `/** @ToNativeClass */\nexport const shopJob = ${actor};\n${shop('')}`,
      shop(`job() { return ${actor} }`),
      shop(`async job() { return ${actor} }`),
      shop(`readonly job = ${actor}`),
    ];
    const summaries = [];
    for (const source of sources) {
      const api = read(source);
      const entries = Object.entries(summaryOf(api)).filter(([name]) => !/^ShopNative\.|\.shared$/.test(name));
      summaries.push(Object.fromEntries(entries.map(([name, text]) => [name, text.replaceAll(' late', '')])));
    }
    expect(summaries[0]).toMatchObject({
      'ShopJobNative.send': '(ShopJobEvent) void',
      'ShopJobNative.stateFlow': '() state<ShopJobState>',
      ShopJobContext: '{count: number}',
    });
    for (const summary of summaries.slice(1)) expect(summary).toEqual(summaries[0]);
    expect(ids(read(shop(`jobs() { return { first: ${actor} } }`)))).toEqual([
      'ShopJobsResultFirstNative',
      'ShopNative',
      'SubscriptionNative',
    ]);
  });

  it('keeps every name when more queries and actors are added', () => {
    const first = `orders() { return ${QUERY} } job() { return createActor(machine) }`;
    const more = `a(): QueryObserver<Order> { throw 1 } b(): QueryObserver<Order[], Error, Order[], Order[], ['b']> { throw 1 }
      c() { return createActor(createMachine({ initial: 'idle', states: { idle: {}, done: {} } })) }`;
    const constant = (name) => `\n/** @ToNativeClass */\nexport const ${name} = ${QUERY};`;
    const before = summaryOf(read(shop(first) + constant('latest')));
    expect(summaryOf(read(shop(`${first}\n${more}`) + constant('latest') + constant('d')))).toMatchObject(before);
  });

  it('takes the name of its alias, or of its annotation', () => {
    const source = `export type Orders = QueryObserver<Order[]>;\n${shop('orders(): Orders { throw 1 }')}
      /** @ToNativeClass */\nexport const latest = new QueryObserver(client, { queryKey: ['a'], queryFn: async () => 1 });`;
    expect(summaryOf(read(source))).toMatchObject({
      'ShopNative.orders': '() OrdersNative',
      'LatestNative.stateFlow': '() state<QueryObserverResultOfNumber> late',
    });
  });

  it('keeps a library’s object that the user has put into it', () => {
    const source = `import type { SimulatedClock } from 'xstate';\n${shop('clocks(): QueryObserver<SimulatedClock[]> { throw 1 }')}`;
    expect(summaryOf(read(source)).QueryObserverResultOfSimulatedClockList).toContain('data: SimulatedClockNative[]');
  });

  it('keeps its constructor if the user has annotated the class itself', () => {
    const api = read(`/** @ToNativeClass */\nexport { MutationObserver } from '@tanstack/query-core';`);
    const wrapper = api.wrappers.find(({ id }) => id === 'MutationObserverNativeOfDefaults');
    expect(wrapper.constructors).toHaveLength(1);
  });
});

describe('A member that brings in far more than the rest', () => {
  const heavy = ({ diagnostics }) => diagnostics.filter(({ message }) => message.includes('far more than the rest'));

  it('is named in a warning, which says how to leave it out', async () => {
    const [found, ...others] = heavy(await generate(shop(`readonly queries = client; orders() { return ${QUERY} }`)));
    expect(others).toEqual([]);
    expect(found.message).toMatch(/^Shop\.queries brings \d+ wrappers and \d+ data types .* @NativeIgnore/);
    expect(found).toMatchObject({ severity: 'warning', location: { line: 12 } });
  });

  it('is found though another leads to the same objects, and not once it is left out or stands alone', async () => {
    const two = await generate(shop('readonly queries = client; cache() { return client.getQueryCache() } ping() {}'));
    expect(
      heavy(two)
        .map(({ message }) => message.split(' ')[0])
        .sort(),
    ).toEqual(['Shop.cache', 'Shop.queries']);
    expect(heavy(await generate(shop('\n/** @NativeIgnore */\nreadonly queries = client; ping() {}')))).toEqual([]);
    expect(heavy(await generate(shop('readonly queries = client')))).toEqual([]);
  });
});
