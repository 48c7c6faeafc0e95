import { once } from 'node:events';
import { readdirSync, readFileSync } from 'node:fs';
import { setTimeout } from 'node:timers/promises';
import { WebSocketServer } from 'ws';
import { DevServer } from './dev-server.js';
import type { Command } from './program.js';
import type { Project } from './project.js';

/** `npm run endurance` makes 500. */
const RELOADS = Number(process.env.KORU_RELOADS ?? 6);

/** What Linux says of a process. */
function usageOf(pid: number) {
  const status = readFileSync(`/proc/${pid}/status`, 'utf-8');
  const field = (name: string) => Number(new RegExp(`^${name}:\\s*(\\d+)`, 'm').exec(status)[1]);
  const files = readdirSync(`/proc/${pid}/fd`).length;
  return { megabytes: Math.round(field('VmRSS') / 1024), threads: field('Threads'), files };
}

/** Declares a test that only `npm run endurance` has, since it takes a second, optimised build. */
export function itCannotShip(project: Project): void {
  if (project.host !== 'swift' || !process.env.KORU_RELEASE_BUILD) return;
  it('is not in a release build', async () => {
    const release = await project.buildSwift('release');
    const holds = ({ args: [program] }: Command) =>
      ['koru-reloader.js', '"protocolVersion"'].map((it) => readFileSync(program).includes(it));
    expect([holds(project.command), holds(release)]).toEqual([
      [true, true],
      [false, false],
    ]);

    project.edit(["GREETING = 'Hello'", "GREETING = 'Hi'"]);
    const server = await DevServer.start(project);
    expect(await project.launch(release).ask(`server ${server.url}`, 'version')).toBe('Hello');
    await server.stop();
    expect(server.lines.join('\n')).not.toContain('Connected');
  });
}

/** Declares the test that reloads leave nothing behind. */
export function itEnduresReloads(project: Project): void {
  it(`gives back each script's timers and sockets, over ${RELOADS} reloads`, async () => {
    const sockets = new WebSocketServer({ host: '127.0.0.1', port: 0 });
    await once(sockets, 'listening');
    try {
      const server = await DevServer.start(project);
      const app = project.launch();
      await app.ask(`socket ws://127.0.0.1:${sockets.address().port}`, `server ${server.url}`, 'make Ada', 'notes');
      const usages = [];
      for (let round = 1; round <= RELOADS; round++) {
        project.edit([`GREETING = '${round > 1 ? round - 1 : 'Hello'}'`, `GREETING = '${round}'`]);
        await app.askUntil('greet', `${round}, Ada`);
        expect(await app.ask('add')).toBe(`the app has ${round}`);
        if (round % 100 === 0) usages.push({ round, app: usageOf(app.pid), server: usageOf(server.pid) });
      }
      await app.hears(`count ${RELOADS}`);
      expect(await app.ask('statistics')).toMatch(/, 1 timers$/);
      for (let tries = 0; tries < 3000 && sockets.clients.size !== 1; tries++) await setTimeout(20);
      expect(sockets.clients.size).toBe(1);
      if (usages.length < 2) return;

      process.stdout.write(usages.map((it) => `${project.host} ${JSON.stringify(it)}\n`).join(''));
      // The server's size swings by a third between two of V8's collections, so only the app's is judged.
      expect(usages.at(-1).app.megabytes).toBeLessThan(usages[0].app.megabytes * 1.1);
      for (const side of ['app', 'server']) {
        const [first, last] = [usages[0][side], usages.at(-1)[side]];
        expect(last.threads).toBeLessThan(first.threads + 8);
        expect(last.files).toBeLessThan(first.files + 8);
      }
    } finally {
      sockets.clients.forEach((it) => it.terminate());
      sockets.close();
    }
  });
}
