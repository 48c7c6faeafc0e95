import { cpSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import type { ServerResponse } from 'node:http';
import { join } from 'node:path';
import type { App } from '../app.js';
import { checked, started, type Team } from './team.js';

const [MANIFEST, SCRIPT] = [/\.txt$/, /\.js$/];

function alter(file: string, old: string | RegExp, now: string): void {
  const text = readFileSync(file, 'latin1');
  expect(text).toMatch(old);
  writeFileSync(file, text.replace(old, now), 'latin1');
}

/** Writes for as long as the device reads. */
function endless(response: ServerResponse, file: Buffer): void {
  const more = () => response.write(Buffer.alloc(1 << 16, ' '), (error) => error ?? setImmediate(more));
  response.write(file, more);
}

function dripping(response: ServerResponse): void {
  const timer = setInterval(() => response.write(' '), 200);
  response.on('close', () => clearInterval(timer));
}

/** Declares a test for each attack on a device that runs update 1, and is about to get update 2. */
export function itWithstandsAttacks(team: Team): void {
  const manifestIn = (folder: string, release?: string) => team.path(folder, `${team.releaseOf(release)}.txt`);
  const digestIn = (folder: string) => /"sha256":"(\w+)"/.exec(readFileSync(manifestIn(folder), 'utf-8'))[1];
  const scriptIn = (folder: string, publication = folder) => team.path(folder, `code/${digestIn(publication)}.js`);

  async function onUpdateOne(): Promise<App> {
    team.serve('one');
    const app = await team.launch();
    expect(await checked(app)).toBe('update 1');
    team.serve('two');
    return app;
  }

  const attacks: [what: string, code: string, meddle: (app: App) => unknown][] = [
    ['a forged manifest', 'SIGNATURE', () => alter(manifestIn('cdn'), '"number":2', '"number":3')],
    ['a manifest without a signature', 'SIGNATURE', () => alter(manifestIn('cdn'), /\n.+\n/, '\n\n')],
    ['a script in place of the manifest', 'FORMAT', () => writeFileSync(manifestIn('cdn'), 'alert(1)')],
    ['a forged script', 'MISMATCH', () => alter(scriptIn('cdn'), /(?<=["`])Two(?=["`])/, 'Bad')],
    ['a script that is cut short', 'MISMATCH', () => alter(scriptIn('cdn'), /[^]{10}$/, '')],
    ['a new manifest mixed with an old script', 'MISMATCH', () => cpSync(scriptIn('one'), scriptIn('cdn'))],
    ["another module's manifest", 'MISMATCH', () => cpSync(manifestIn('cdn', 'other-module'), manifestIn('cdn'))],
    ["another API's manifest", 'MISMATCH', () => cpSync(manifestIn('cdn', 'other-api'), manifestIn('cdn'))],
    ['an endless manifest', 'TOO_LARGE', () => (team.server.meddler = { path: MANIFEST, answer: endless })],
    ['an endless script', 'TOO_LARGE', () => (team.server.meddler = { path: SCRIPT, answer: endless })],
    [
      'a script that never finishes arriving',
      'NETWORK',
      (app) => ((team.server.meddler = { path: SCRIPT, answer: dripping }), app.ask(team.setting({ timeout: 500 }))),
    ],
    ['a frozen manifest that has expired', 'EXPIRED', () => team.publish("'Two'", '--expires 0.00000001')],
  ];

  it.each(attacks)('refuses %s, and takes the real update afterwards', async (_, code, meddle) => {
    const app = await onUpdateOne();
    await meddle(app);
    expect(await checked(app)).toMatch(new RegExp(`^failed KORU_UPDATE_${code} `));
    expect(await started(app)).toBe('One from update 1');
    team.server.meddler = undefined;
    team.serve('two');
    await app.ask(team.setting());
    expect(await checked(app)).toBe('update 2');
  });

  it('refuses a replayed manifest, also in a later launch, and keeps its update if the manifest is withheld', async () => {
    const earlier = await onUpdateOne();
    await earlier.ask('check');
    await earlier.stop();
    const app = await team.launch();
    team.serve('one');
    expect(await checked(app)).toMatch(/^failed KORU_UPDATE_REPLAY /);
    team.remove('cdn');
    expect(await checked(app)).toBe('nothing new');
    expect(await started(app)).toBe('Two from update 2');
  });

  it('refuses a key that it does not have, and follows a change of keys that both have signed', async () => {
    const app = await onUpdateOne();
    await team.publish("'Both'", '--key other-keys/private.pem');
    expect(await checked(app)).toBe('update 3');
    const renewed = await team.launch({ device: 'tablet', keys: ['other-keys'] });
    expect(await checked(renewed)).toBe('update 3');

    expect(await team.koru('rollback --for ../out --key other-keys/private.pem --to cdn')).toMatchObject({ status: 0 });
    expect(await checked(app)).toMatch(/^failed KORU_UPDATE_SIGNATURE /);
    expect(await started(app)).toBe('Both from update 3');
    await renewed.ask('check');
    expect(await started(renewed)).toBe('Two from update 2');
  });

  it.each([
    ['script', () => `${digestIn('one')}.js`, /(?<=["`])One(?=["`])/, 'Bad', 'MISMATCH'],
    ['manifest', () => 'manifest.txt', '"number":1', '"number":7', 'SIGNATURE'],
  ])('runs nothing from a stored %s that was altered, and mends that', async (_, name, old, now, code) => {
    const earlier = await onUpdateOne();
    expect(await started(earlier)).toBe('One from update 1');
    await earlier.stop();
    const folder = readdirSync(team.storeOf()).find((it) => it.endsWith(team.releaseOf()));
    alter(join(team.storeOf(), folder, name()), old, now);

    const app = await team.launch();
    expect(await app.ask('version')).toBe('Hello');
    await app.hears(new RegExp(`uncaught KORU_UPDATE_${code} `));
    team.serve('one');
    await app.ask('check');
    expect(await started(app)).toBe('One from update 1');
  });
}
