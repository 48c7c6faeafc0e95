import { cpSync, readdirSync, watch } from 'node:fs';
import { join } from 'node:path';
import type { App } from '../app.js';
import { checked, started, type Team, uncaughtIn } from './team.js';

/** `npm run endurance` makes 100. */
const KILLS = Number(process.env.KORU_KILLS ?? 4);
/** A check and a first load make about so many changes to the files of a release. */
const CHANGES = 11;

/** Declares the tests that neither a bad update nor a kill strands a user. */
export function itSurvivesFailures(team: Team): void {
  async function onUpdateOne(device?: string): Promise<App> {
    team.serve('one');
    const app = await team.launch({ device });
    expect(await app.ask('check', 'version')).toBe('One');
    return app;
  }

  it('gives way to the last good code in the launch in which an update fails to load, and tries that no more', async () => {
    const earlier = await onUpdateOne();
    await team.publish("'Bad'", '', "if (Date.now()) throw new Error('Broken load');");
    expect(await checked(earlier)).toBe('update 2');
    await earlier.stop();

    const failing = await team.launch();
    expect(await failing.ask('version')).toBe('One');
    await failing.hears(/uncaught KORU_UPDATE_FAILED .*update 2.*Broken load/);
    await failing.stop();

    const app = await team.launch();
    expect([await checked(app), await started(app)]).toEqual(['nothing new', 'One from update 1']);
    await team.publish("'Mended'");
    expect([await checked(app), await started(app)]).toEqual(['update 3', 'Mended from update 3']);
    expect(uncaughtIn(app)).toEqual([]);
  });

  it('gives up an update during whose loading the process has ended twice', async () => {
    const earlier = await onUpdateOne();
    await team.publish("'Stuck'", '', "console.log('Loading'); await new Promise(() => setInterval(() => {}, 1000));");
    expect(await checked(earlier)).toBe('update 2');
    await earlier.stop();
    for (let launches = 0; launches < 2; launches++) {
      const app = await team.launch();
      const call = app.ask('version').catch(() => 'no answer');
      await app.hears(/log \w+ Loading/);
      await app.stop('SIGKILL');
      expect(await call).toBe('no answer');
    }
    const app = await team.launch();
    expect(await app.ask('version')).toBe('One');
    await app.hears(/uncaught KORU_UPDATE_FAILED .*update 2/);
  });

  it(`runs whole code after each of ${KILLS} kills during download and activation`, async () => {
    await (await onUpdateOne('template')).stop();
    team.serve('two');
    const outcomes = [];
    for (let round = 0; round < KILLS; round++) {
      const device = `device-${round}`;
      cpSync(team.storeOf('template'), team.storeOf(device), { recursive: true });
      const victim = await team.launch({ device });
      await (round % 4 ? killAtChange(victim, device, 1 + ((round * 5) % CHANGES)) : killInDownload(victim, round));

      const app = await team.launch({ device });
      outcomes.push(await app.ask('version'));
      expect(['One', 'Two']).toContain(outcomes.at(-1));
      await app.ask('check');
      expect([await started(app), uncaughtIn(app)]).toEqual(['Two from update 2', []]);
      await app.stop();
    }
    expect(outcomes).toContain('One');
    if (KILLS < 100) return;
    expect(outcomes).toContain('Two');
    process.stdout.write(
      `${team.project.host}: ${outcomes.filter((it) => it === 'One').length} kills left the old code\n`,
    );
  });

  /** The server sends a part of the script, and never the rest. */
  async function killInDownload(app: App, round: number): Promise<void> {
    team.server.meddler = {
      path: /\.js$/,
      answer(response, file) {
        const part = file.subarray(0, (file.length * (round + 1)) / (KILLS + 1));
        response.writeHead(200, { 'content-length': file.length }).write(part, () => app.stop('SIGKILL'));
      },
    };
    await expect(app.ask('check')).rejects.toThrow('The process has ended');
    team.server.meddler = undefined;
  }

  /** The kill comes as soon as the app has made so many changes to its files, or else once the update has loaded. */
  async function killAtChange(app: App, device: string, changes: number): Promise<void> {
    const folder = readdirSync(team.storeOf(device)).find((it) => it.endsWith(team.releaseOf()));
    let left = changes;
    const watcher = watch(join(team.storeOf(device), folder), () => --left === 0 && app.stop('SIGKILL'));
    await app.ask('check', 'version').catch(() => undefined);
    await app.stop('SIGKILL');
    watcher.close();
  }
}
