import { cpSync, readdirSync } from 'node:fs';
import { planPublication } from '../../src/update/publication.js';
import { sha256, ShopTeam } from '../support/shop-team.js';

jest.setTimeout(120_000);
const team = new ShopTeam();
const DAY = 24 * 60 * 60 * 1000;
const KEY = '--key keys/private.pem --to cdn';

beforeAll(async () => {
  team.edit("'built in'");
  await team.release('1.0.0');
  await team.release('both', { targets: ['swift', 'kotlin'] });
  await team.release('staging', { define: { SERVER: '"staging"' } });
  team.edit("'later'", 'clear(): void {}');
  await team.release('1.1.0');
});

it('writes a signed manifest and a script for each host, and keeps the source out of the folder', async () => {
  expect(await team.publish('één', '--for both')).toMatch(/^ok: Shop both for Swift.*update 1.*\nShop both for Kotlin/);
  for (const host of ['swift', 'kotlin']) {
    const [script] = team.scripts('both', host);
    const payload = team.payload('both', host);
    expect(payload).toEqual({
      ...{ module: 'Shop', host, release: team.manifestFile('both', host).slice(4, -4), names: ['both'] },
      ...{ sequence: expect.any(Number), lastNumber: 1 },
      updates: [
        { number: 1, sha256: sha256(script), size: script.length, rollout: 100, published: expect.any(String) },
      ],
    });
    const maps = `koru-source-maps/${sha256(script)}`;
    expect(team.read(maps, 'koru-bundle.js')).toContain(script);
    expect(JSON.parse(team.read(maps, 'koru-bundle.js.map')).sourcesContent).toContain(team.read('shop/index.ts'));
    expect(script).not.toMatch(/ToNativeClass|sourceMappingURL/);
  }
  expect(team.served()).toHaveLength(4);
  expect(await team.publish('two', '--for both --source-maps cdn/maps')).toMatch(/^failed.*Source maps hold your/);
});

it('says so if the code is built in or live already, and takes the built-in code over an update', async () => {
  expect(await team.publish('built in')).toMatch(/^ok.*its built-in code, so there is nothing[^]*generated again/);
  expect(team.served()).toEqual([]);
  await team.publish('one');
  const served = team.served();
  expect(await team.publish('one')).toMatch(/^ok.*live already, as update 1/);
  expect(await team.publish('two', '--for 1.0.0 --dry-run')).toMatch(/^ok.*update 2[^]*dry run/);
  expect(team.served()).toEqual(served);

  team.write(`cdn/code/${team.payload().updates[0].sha256}.js`, 'altered');
  expect(await team.update('list --to cdn')).toMatch(/^failed[^]*KORU7106.*missing or altered/);
  await team.publish('one');
  expect(team.served()).toEqual(served);
  expect(await team.publish('built in')).toMatch(/update 2 .*same as the built-in code/);
  expect(team.live()).toEqual(['built in', 'one']);
});

it('changes the rollout of live code, and lists who gets what', async () => {
  const list = async () => (await team.update('list --to cdn')).replace(/, of .*?: /g, ': ').split('\n');
  await team.publish('one', '--for 1.0.0 --rollout 12.5');
  const first = team.payload();
  expect(await list()).toEqual([
    `ok: Shop 1.0.0 for Swift (release ${first.release.slice(0, 8)})`,
    '  Update 1: live on 12.5% of devices',
    '  The built-in code: live on the other devices',
  ]);
  expect(await team.publish('one')).toContain('update 1 now goes to all devices');
  expect(team.payload().updates).toEqual([{ ...first.updates[0], rollout: 100 }]);
  expect(team.payload().sequence).toBeGreaterThan(first.sequence);
  await team.publish('two');
  await team.publish('three', '--for 1.0.0 --rollout 0');
  expect((await list()).slice(1)).toEqual([
    '  Update 3: live on 0% of devices',
    '  Update 2: live on the other devices',
    '  Update 1: kept for a rollback',
  ]);
  expect(JSON.parse((await team.update('list --to cdn --json')).slice(4))).toEqual([team.payload()]);
});

it('keeps a lifetime, and renews it at each signing', async () => {
  const daysLeft = () => Math.round((Date.parse(team.payload().expires) - Date.now()) / DAY);
  await team.publish('one', '--for 1.0.0 --expires 30');
  const { expires } = team.payload();
  expect(await team.publish('one')).toContain('signed anew');
  expect(team.payload().expires > expires).toBe(true);
  await team.rollBack();
  expect(daysLeft()).toBe(30);
  await team.publish('built in', '--for 1.0.0 --expires 7');
  expect(daysLeft()).toBe(7);
  await team.publish('built in', '--for 1.0.0 --expires never');
  expect(team.payload()).not.toHaveProperty('expires');
});

it('keeps 20 updates, and among them the last that reached everyone', () => {
  const numbersAfter = (rolloutOf) => {
    const updates = Array.from({ length: 20 }, (_, index) => ({ number: 20 - index, rollout: rolloutOf(20 - index) }));
    const signing = { verified: () => ({ payload: { updates } }), sign: jest.fn((it) => it), now: new Date() };
    const build = { release: 'a', sha256: 'b', names: [] };
    planPublication([build], [{ release: 'a', manifest: { payload: { updates } } }], 5, signing);
    return signing.sign.mock.calls[0][0].updates.map(({ number }) => number);
  };
  const newest = Array.from({ length: 19 }, (_, index) => 21 - index);
  expect(numbersAfter(() => 100)).toEqual([...newest, 2]);
  expect(numbersAfter((number) => (number === 1 ? 100 : 5))).toEqual([...newest, 1]);
});

describe('what an app could not run', () => {
  it('is refused with the member and the release, and then no release gets anything', async () => {
    expect(await team.publish('one', '--for 1.0.0 --for 1.1.0')).toMatch(
      /^failed.*KORU7001: For Shop 1\.1\.0: Cart\.clear/,
    );
    expect([team.has('cdn'), team.has('koru-source-maps')]).toEqual([false, false]);
    team.edit("'one'", 'clear(all?: boolean): void {} added(): void {}');
    expect(await team.update('publish shop --for 1.0.0 --for 1.1.0 --dry-run')).toMatch(/^ok.*fits\.\n.*fits\.$/);
    await team.update(`publish shop --for 1.0.0 --for 1.1.0 ${KEY}`);
    expect([team.live('1.0.0'), team.live('1.1.0')]).toEqual([['one'], ['one']]);
  });

  it('includes a service that its package lacks, but not another global of the bridge', async () => {
    const publish = (expression) => (team.edit(expression), team.update(`publish shop --for both ${KEY}`));
    expect(await publish('String(indexedDB.open("a"))')).toMatch(/^failed.*sqlite.*swift package[^]*kotlin package/);
    expect(await publish('new Intl.NumberFormat().format(1)')).toMatch(/^failed.*icu.*for Intl.*kotlin package/);
    expect(team.has('cdn')).toBe(false);
    // It defines a `toLocaleString`, which is no use of `Intl`.
    expect(await publish('(globalThis as { Buffer?: object }).Buffer + ""')).toMatch(/^ok/);
    expect(await publish('new URL("https://a.test").host')).toMatch(/^ok/);
    expect(team.scripts('both', 'kotlin')[0]).toContain('URLSearchParams');
  });

  it('includes broken source, which is reported once', async () => {
    team.edit('(');
    const printed = await team.update(`publish shop --for 1.0.0 --for 1.1.0 ${KEY}`);
    expect(printed.match(/index\.ts:1:\d+ - error KORU1005/g)).toHaveLength(1);
  });
});

it("builds with the release's own define, to which the command may add", async () => {
  team.write('shop/names.d.ts', 'declare const SERVER: string, REGION: string;');
  team.edit('[SERVER, REGION].join()');
  expect(await team.update(`publish shop --for staging --strict ${KEY}`)).toMatch(/^failed.*REGION/);
  await team.update(`publish shop --for staging --define REGION="north" ${KEY}`);
  expect(team.scripts('staging')[0]).toMatch(/["`]staging["`], ?["`]north["`]/);
  team.remove('shop/names.d.ts');
});

it('says why --for names no release, and takes a record without its folder', async () => {
  const copy = (to, without) =>
    cpSync(team.path('1.0.0'), team.path(to), { recursive: true, filter: (it) => !without.test(it) });
  copy('lib/generated', /Sources/);
  copy('lost', /Sources|wire/);
  copy('old', /Sources|wire/);
  team.write('old/.koru-files', team.read('old/.koru-files').replace(/.*wire.*\n/, ''));
  copy('stale', /Sources/);
  team.write('stale/.koru-wire.json', team.read('1.1.0/.koru-wire.json'));
  team.write('lib/dist/index.js', '');
  await team.release('web', { targets: ['ts'] });
  const reasons = {
    old: 'a Koru from before updates generated it',
    lost: 'has lost its .koru-wire.json',
    stale: 'from another generation',
    web: 'has no native target',
    lib: 'Did you mean lib/generated?',
    'lib/dist': 'Did you mean lib/generated?',
    '1.0.0/swift': 'Did you mean 1.0.0?',
    '1.0': 'neither a folder nor a version',
    '2.0.0': 'with --swift-git, --maven or both',
  };
  for (const [name, reason] of Object.entries(reasons))
    expect(await team.publish('one', `--for ${name}`)).toContain(reason);

  team.write('records/ios,7.json', team.read('1.0.0/.koru-wire.json'));
  await team.publish('one', '--for records/ios,7.json --for lib/generated');
  expect(team.payload()).toMatchObject({ names: ['ios,7', 'lib/generated'], updates: [{ number: 1 }] });
});

it.each([
  ['publish shop --for 1.0.0 --to cdn', /^mistake.*--key/],
  [`publish shop ${KEY}`, /^mistake.*--for/],
  [`publish --for 1.0.0 ${KEY}`, /^mistake.*annotated source/],
  [`publish nowhere --for 1.0.0 ${KEY}`, /^failed.*KORU1001/],
  ...['101', '-1', 'ten', '0.001', ''].map((it) => [
    `publish shop --for 1.0.0 --rollout=${it} ${KEY}`,
    /rollout cannot be/,
  ]),
  ...['0', '1e9', '9999'].map((it) => [`publish shop --for 1.0.0 --expires=${it} ${KEY}`, /expires cannot be/]),
  [`publish shop --for 1.0.0 ${KEY}/../shop/index.ts`, /is not a folder/],
  ['list --to s3://bucket', /a folder on this machine/],
  ['list --to cdn', /There is no folder cdn/],
  ['list', /^mistake.*--to/],
  [`rollback ${KEY} --rollout 5`, /update rollback has no option --rollout/],
  ['keygen', /^mistake.*--out/],
  ['undo', /Unknown command 'update undo'/],
])('refuses koru update %s', async (line, reason) => {
  expect(await team.update(line)).toMatch(reason);
  expect(team.has('cdn')).toBe(false);
});

describe('real processes', () => {
  it('lose nothing when they publish at once', async () => {
    const texts = ['a', 'b', 'c'];
    for (const text of texts) team.edit(`'${text}'`, '', `shop-${text}`);
    // Each process waits at the lock until all have made their first decision, and then lingers over its writes.
    team.write(
      'meeting.cjs',
      `const fs = require('node:fs'), { mkdirSync, renameSync } = fs;
      const pause = (ms) => Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, ms);
      fs.mkdirSync = (path, options) => {
        if (path.endsWith('cdn')) while (fs.readdirSync('koru-source-maps').length < 3) pause(10);
        return mkdirSync(path, options);
      };
      fs.renameSync = (from, to) => (pause(50), renameSync(from, to));`,
    );
    const start = (it) =>
      team.start(`update publish shop-${it} --for 1.0.0 ${KEY}`, { NODE_OPTIONS: '-r ./meeting.cjs' });
    expect(await Promise.all(texts.map(start))).toMatchObject(texts.map(() => ({ ending: 0 })));
    expect(team.live().sort()).toEqual(texts);
    expect(team.payload().updates.map(({ number }) => number)).toEqual([3, 2, 1]);
  });

  it('leave a valid folder when they are killed, and the next run completes the same publication', async () => {
    team.write(
      'kill.cjs',
      `const fs = require('node:fs'), { renameSync } = fs;
      let count = 0;
      fs.renameSync = (from, to) => {
        if (to.includes('cdn') && ++count === 2) process.kill(process.pid, 'SIGKILL');
        renameSync(from, to);
      };`,
    );
    await team.publish('one', '--for both');
    team.edit("'two'");
    const live = () => ['swift', 'kotlin'].map((host) => team.live('both', host).join());
    // Each run puts one more file in place: the two scripts, and then a manifest.
    for (const expected of [
      ['one', 'one'],
      ['one', 'one'],
      ['two,one', 'one'],
    ]) {
      const { ending } = await team.start(`update publish shop --for both ${KEY}`, { NODE_OPTIONS: '-r ./kill.cjs' });
      expect([ending, live()]).toEqual(['SIGKILL', expected]);
    }
    await team.publish('two', '--for both');
    expect(readdirSync(team.path('cdn')).filter((it) => it.startsWith('.'))).toEqual([]);
    expect(live()).toEqual(['two,one', 'two,one']);
    await team.rollBack();
    expect(live()).toEqual(['one', 'one']);
  });
});
