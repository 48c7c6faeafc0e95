import { createHash } from 'node:crypto';
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { checked, started, type Team, uncaughtIn } from './team.js';

/** Declares the tests of updates that go as they should. */
export function itTakesUpdates(team: Team): void {
  it('takes two updates, at a restart and at a launch, and goes back by two rollbacks', async () => {
    let app = await team.launch();
    expect(await checked(app)).toBe('nothing new');
    expect(await started(app)).toBe('Hello from built-in');

    team.serve('one');
    expect(await checked(app)).toBe('update 1');
    expect(await app.ask('version')).toBe('Hello');
    expect(await started(app)).toBe('One from update 1');
    expect(await app.ask('make Ada', 'visit')).toBe('One, Ada 32');
    expect(await app.ask('add')).toBe('the app has 1');

    team.serve('two');
    expect(await checked(app)).toBe('update 2');
    await app.stop();
    app = await team.launch();
    expect(await app.ask('version')).toBe('Two');

    await team.rollBack();
    expect(await checked(app)).toBe('rollback to update 1');
    expect(await started(app)).toBe('One from update 1');
    await team.rollBack();
    expect(await checked(app)).toBe('rollback to built-in');
    expect(await started(app)).toBe('Hello from built-in');
    expect(uncaughtIn(app)).toEqual([]);
  });

  it('makes no request but in a check, one small one if there is no news, and runs no download unless asked to', async () => {
    team.serve('one');
    const app = await team.launch();
    await app.ask('version');
    expect(team.server.requests).toEqual([]);
    await app.ask('check');
    team.server.requests = [];

    expect(await started(app)).toBe('One from update 1');
    expect(await team.project.launch().ask('version')).toBe('Hello');
    expect(await checked(app)).toBe('nothing new');
    expect(team.server.requests).toEqual([{ path: `/${team.releaseOf()}.txt`, size: expect.any(Number) }]);
    expect(team.server.requests[0].size).toBeLessThan(1000);
  });

  it('serves two versions of the app from one folder, and lets a newer built-in module win over a download', async () => {
    team.serve('one');
    const [first, upgraded] = [await team.launch(), await team.launch({ device: 'tablet' })];
    for (const app of [first, upgraded]) expect(await checked(app)).toBe('update 1');
    await upgraded.stop();
    const next = await team.launch({ device: 'tablet', isNext: true });
    expect(await started(next)).toBe('Howdy from built-in');
    expect(await checked(next)).toBe('nothing new');
    expect(readdirSync(team.storeOf('tablet')).join()).not.toContain(team.releaseOf());

    await team.publish("'Both'", '--for next');
    for (const app of [first, next])
      expect([await checked(app), await started(app)]).toEqual(['update 2', 'Both from update 2']);
    await team.rollBack();
    for (const app of [first, next]) await app.ask('check');
    expect([await started(first), await started(next)]).toEqual(['One from update 1', 'Howdy from built-in']);
  });

  it('gives a rollout to the devices that the format says, and then to all', async () => {
    team.serve('one');
    await team.publish("'Some'", '--rollout 30');
    const [{ sha256 }] = JSON.parse(
      readFileSync(team.path('cdn', `${team.releaseOf()}.txt`), 'utf-8').split('\n')[2],
    ).updates;
    const isIncluded = (id: string) =>
      createHash('sha256').update(`${id}:${sha256}`).digest().readUInt32BE() % 10_000 < 3000;
    const ids = Array.from({ length: 500 }, (_, index) => `device-${index}`);
    const devices = [true, false].flatMap((wanted) => ids.filter((it) => isIncluded(it) === wanted).slice(0, 4));

    const app = await team.launch();
    const answers = async () => {
      const all = [];
      for (const device of devices) all.push((await app.ask(team.setting({ device }), 'check')).split(' (')[0]);
      return all;
    };
    for (const device of devices) {
      mkdirSync(team.storeOf(device), { recursive: true });
      writeFileSync(join(team.storeOf(device), 'install-id'), device);
    }
    expect(await answers()).toEqual(devices.map((it) => (isIncluded(it) ? 'update 2' : 'update 1')));
    await team.publish("'Some'");
    expect(await answers()).toEqual(devices.map((it) => (isIncluded(it) ? 'nothing new' : 'update 2')));
  });

  it('is offered no update that needs SQLite, and runs one that needs another global of the bridge', async () => {
    const refused = await team.tryToPublish("localStorage.getItem('greeting') ?? ''");
    expect(refused).toMatchObject({ status: 1, output: expect.stringMatching(/KORU7001.*The service sqlite/) });
    await team.publish("new URLPattern({ pathname: '/:word' }).exec('https://a.test/Ahoy')!.pathname.groups.word!");
    const app = await team.launch();
    await app.ask('check');
    expect(await started(app)).toBe('Ahoy from update 1');
  });
}
