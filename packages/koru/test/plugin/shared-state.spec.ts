import { Workspace } from '../../../compiler/test/support/workspace.js';
import { sharedStateWarnings } from '../../src/executors/trace/shared-state.js';

jest.setTimeout(120_000);

const SIGNED_IN = `let user = '';
  export const use = (name: string) => (user = name);
  export type Name = string;`;
const USER = `import { use } from '../session/index.js';\n/** @ToNativeFunction */\nexport function run() { return use('a'); }`;

const library = (sourceProject, targets, tags = []) => ({
  root: `${sourceProject}-native`,
  tags,
  targets: { generate: { executor: 'koru:generate', options: { sourceProject, outputPath: 'out', targets } } },
});

/** The warnings for `shop-native`, where `shop` and `cart` both depend on `session`. */
function warnings(files, cart = library('cart', ['swift'])) {
  const { root } = new Workspace({
    'session/index.ts': SIGNED_IN,
    'shop/index.ts': USER,
    'cart/index.ts': USER,
    ...files,
  });
  const sources = Object.fromEntries(['session', 'shop', 'cart'].map((name) => [name, { root: name }]));
  return sharedStateWarnings({
    root,
    projectName: 'shop-native',
    projectsConfigurations: {
      projects: { ...sources, 'shop-native': library('shop', ['ts', 'swift']), 'cart-native': cart },
    },
    projectGraph: { dependencies: { shop: [{ target: 'session' }], cart: [{ target: 'session' }] } },
  });
}

it('warns at the state that two libraries bundle, and points to the umbrella project', async () => {
  expect(await warnings({})).toMatchObject([
    {
      code: 1012,
      message: expect.stringMatching(/^user holds state, and shop-native and cart-native each .* umbrella project/),
      location: { file: expect.stringMatching(/session\/index\.ts$/), line: 1 },
    },
  ]);
});

it('knows state by what a file does with it', async () => {
  const kinds = {
    list: ['const list: string[] = [];', 'list.push(it)'],
    nested: ['const nested = { by: { count: 0 } };', 'nested.by.count++'],
    map: ['export const map = new Map<string, string>();', 'map.get(it)'],
    store: ['const make = () => ({ subscribe() {} });\nconst store = make();', 'store.subscribe()'],
    instance: ["class Session { name = ''; }\nconst instance = new Session();", 'instance.name'],
    shared: ['class Once {\nstatic shared = 1;\n}', '(Once.shared += 1)'],
    table: ["const table = new Set(['a']), pattern = new RegExp('a');", 'table.has(it) && pattern.test(it)'],
    limit: ['let limit = 1;\nlimit += 1;', 'limit'],
    shadowed: ['let count = 1;', '[count, ((count: number) => count++)(1)]'],
  };
  const names = Object.keys(kinds);
  const files = Object.entries(kinds).map(([name, [state, use]]) => [
    `session/${name}.ts`,
    `${state}\nexport const use = (it: string) => ${use};`,
  ]);
  const index = `${names.map((it) => `import { use as ${it} } from './${it}.js';`).join('\n')}
    export const use = (it: string) => [${names}].map((use) => use(it)).length;`;
  const found = await warnings({ ...Object.fromEntries(files), 'session/index.ts': index });
  expect(found.map(({ message }) => message.split(' ')[0])).toEqual(names.slice(0, 6));
});

it.each(
  [
    ['imports only a type', { 'cart/index.ts': "import { Name } from '../session/index.js';\nexport let a: Name;" }],
    ['cannot be bundled', { 'cart/index.ts': `import 'missing';\n${USER}` }],
    ['is for another language', {}, library('cart', ['kotlin'])],
    ['is meant to have its own', {}, library('cart', ['swift'], ['koru:own-state'])],
  ].map(([title, files, cart]) => ({ title, files, cart })),
)('is silent if the other library $title', async ({ files, cart }) => {
  expect(await warnings(files, cart)).toEqual([]);
});
