import { cpSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { NEXT_SPRINT } from './core/next-sprint.js';
import { withShopServer } from './core/server.js';
import { describeWith } from './support/host.js';
import * as kotlin from './support/kotlin.js';
import { checkout, run, succeed } from './support/run.js';
import { QUICK_BUILD, swift, swiftToolchain, warningsIn } from './support/swift.js';

const toolchains = {
  isPresent: swiftToolchain.isPresent && kotlin.kotlinToolchain.isPresent,
  advice: 'it needs `npm run setup:swift` and `setup:kotlin`.',
};

const folder = join(__dirname, 'core');
const work = join(folder, 'generated');
const INTEGERS = '*.cents,*.quantity,*.results,Refused.status,ShopCore.orders.everyMilliseconds';
const OPTIONS = ['--edition', '2', '--open-enums', '--integers', INTEGERS, '--strict', '--named-swift-folder'];

const PRINTED = `Green tea: 4.50 EUR, 3 left of 1099511627776
refused with 403: Not for you
a: shipped, 4.50 EUR by card 1881
b: on its way, 4.50 EUR by invoice to ann@example.invalid
c: newly returned, 4.50 EUR by some voucher
at once b: cancelled, 4.50 EUR by invoice to ann@example.invalid
pending: true
refused with 409: Too late
in the end b: on its way, 4.50 EUR by invoice to ann@example.invalid
3 placed as d: on its way, 13.50 EUR by card 4242
searched {"query":"tea","results":1} true
`;

const bin = (name) => join(checkout, 'node_modules/.bin', name);
const koru = (...args) => run(process.execPath, [join(checkout, 'packages/koru/bin/koru.js'), ...args], work);
const publish = (version) =>
  koru(
    'publish',
    'native',
    '--release',
    version,
    '--swift-git',
    join(work, 'swift.git'),
    '--maven',
    pathToFileURL(join(work, 'maven')).href,
  );

/** Generates the client and the wrappers as a team's build would, and runs the apps on them. */
async function buildSprint(name, withKotlin = true) {
  await succeed(bin('openapi-typescript'), ['shop/openapi.yaml', '--output', 'shop/generated/schema.ts'], work);
  const generation = await koru(
    'generate',
    'shop',
    '--out',
    'native',
    '--name',
    'Shop',
    '--targets',
    'ts,swift,kotlin',
    ...OPTIONS,
  );
  if (generation.status !== 0) throw new Error(generation.output);
  cpSync(join(work, 'native/api.json'), join(work, `${name}.json`));
  await succeed(bin('tsc'), ['-p', '.'], work);

  // The time-out turns a state that never comes into a failure.
  const runApp = (project, command, env) =>
    withShopServer((SHOP_SERVER) =>
      succeed('timeout', ['1200', ...command], join(folder, project), { SHOP_SERVER, ...env }),
    );
  for (const project of ['generated/native/kotlin', 'kotlin/app'])
    rmSync(join(folder, project, 'target'), { recursive: true, force: true });
  return {
    generation,
    api: JSON.parse(readFileSync(join(work, `${name}.json`), 'utf-8')),
    swift: await runApp('swift', [swift, 'run', ...QUICK_BUILD], { XDG_DATA_HOME: join(work, 'data') }),
    kotlin:
      withKotlin && (await runApp('kotlin', ['mvn', ...kotlin.MAVEN_OPTIONS, 'verify'], kotlin.ownDataHome(work))),
  };
}

function itRunsTheApps(sprint, withKotlin = true) {
  it('is driven by the Swift app, which compiles without a warning', () => {
    expect(sprint().swift.stdout).toContain(PRINTED);
    expect(warningsIn(sprint().swift.output)).toEqual([]);
  });

  if (!withKotlin) return;
  it('is driven by the Kotlin app, which compiles without a warning', () => {
    expect(sprint().kotlin.stdout).toContain(PRINTED);
    expect(kotlin.warningsIn(sprint().kotlin.output)).toEqual([]);
  });
}

describeWith(toolchains, 'A web team’s core, on openapi-fetch, TanStack Query and XState', () => {
  let first, firstRelease;

  beforeAll(async () => {
    rmSync(work, { recursive: true, force: true });
    mkdirSync(work);
    cpSync(join(folder, 'shop'), join(work, 'shop'), { recursive: true });
    cpSync(join(folder, 'tsconfig.json'), join(work, 'tsconfig.json'));
    await succeed('git', ['init', '--quiet', '--bare', 'swift.git'], work);
    first = await buildSprint('first');
    firstRelease = await publish('1.0.0');
  });

  it('generates without a warning, with one wrapper for the core and one for each store', () => {
    expect(first.generation.output).not.toMatch(/KORU\d+/);
    expect(first.api.wrappers.map(({ id }) => id)).toEqual([
      'QueryObserverNativeOfOrderList',
      'ShopCoreCancellationNative',
      'ShopCoreCheckoutNative',
      'ShopCoreNative',
      'SubscriptionNative',
    ]);
  });

  itRunsTheApps(() => first);

  describe('after the next sprint', () => {
    // `npm run endurance` sets this. In `npm test`, verdicts.spec.ts compiles old Kotlin against a grown API.
    const withKotlin = Boolean(process.env.KORU_NEXT_SPRINT_IN_KOTLIN);
    let second;

    beforeAll(async () => {
      for (const [name, before, added] of NEXT_SPRINT) {
        const text = readFileSync(join(work, 'shop', name), 'utf-8');
        if (!text.includes(before)) throw new Error(`${name} lacks ${before}`);
        writeFileSync(join(work, 'shop', name), text.replace(before, before + added));
      }
      second = await buildSprint('second', withKotlin);
    });

    itRunsTheApps(() => second, withKotlin);

    it('has only grown, as diff tells', async () => {
      const { status, output } = await koru('diff', 'first.json', 'second.json');
      expect({ status, output }).toMatchObject({ status: 0 });
      for (const name of ['forget', '_page', 'placedAt', 'returned', 'voucher', 'trackCartOpened', 'getFlagDarkMode'])
        expect(output).toContain(name);
    });

    it('is refused as a patch, and published as a minor version', async () => {
      expect(firstRelease).toMatchObject({ status: 0 });
      expect(await publish('1.0.1')).toMatchObject({ status: 1, output: expect.stringContaining('1.1.0') });
      expect(await publish('1.1.0')).toMatchObject({ status: 0 });
    });
  });
});
