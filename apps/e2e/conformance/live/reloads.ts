import { DevServer } from './dev-server.js';
import type { Project } from './project.js';

const greeting = (old: string, now: string) => [`GREETING = '${old}'`, `GREETING = '${now}'`] as const;

/** Declares the tests of live reload, under wrappers and observers that the app has made before. */
export function itReloads(project: Project): void {
  it('keeps the screen through an edit, broken saves, an added member and a breaking change', async () => {
    const server = await DevServer.start(project);
    const app = project.launch();
    await app.ask(`server ${server.url}`, 'make Ada', 'notes');
    await app.hears('count 0');
    await app.hears('notes ');
    await app.askUntil('statistics', '2 jobs, 1 timers');
    expect(await app.ask('write tea', 'fork', 'never', 'add')).toBe('the app has 1');
    await app.hears('added Hello, Ada');
    await app.askUntil('statistics', '4 jobs, 1 timers');

    project.edit(greeting('Hello', 'Hi'));
    await app.hears(/never failed KORU_RELOADED .*Counter\.never/);
    expect(await app.ask('greet')).toBe('Hi, Ada');
    expect(await app.ask('visit')).toBe('Hi, Ada 32');
    expect(await app.ask('greet-fork')).toMatch(/^failed KORU_RELOADED/);
    expect(await app.ask('write toast', 'add')).toBe('the app has 2');
    await Promise.all(['count 2', 'added Hi, Ada', 'notes tea+toast'].map((it) => app.hears(it)));
    await server.expectLine(/Counter\.never/);

    const breaks = [
      ['const GREETING', 'const const GREETING', /index\.ts/],
      ['setInterval(', "if (Date.now()) throw new Error('Broken load'); setInterval(", /Broken load/],
      ['string,\n  ) {}', "string,\n  ) { if (name) throw new Error('Broken constructor'); }", /Broken constructor/],
      ['  never(): Promise<string> {', '  seldom(): Promise<string> {', /Counter\.never.*gone/],
    ] as const;
    for (const [good, broken, problem] of breaks) {
      project.edit([good, broken], greeting('Hi', 'Broken'));
      await app.hears(new RegExp(`log error .*(?:${problem.source})`));
      await server.expectLine(problem);
      expect(await app.ask('greet')).toBe('Hi, Ada');
      project.edit([broken, good], greeting('Broken', 'Hi'));
    }
    for (const { lines } of [server, app]) expect(lines.join('\n')).toMatch(/rebuild the app/i);

    project.edit(greeting('Hi', 'Hey'), ['  greet(): string {', '  able(): void {}\n\n  greet(): string {']);
    await app.askUntil('greet', 'Hey, Ada');
    expect(await app.ask('add')).toBe('the app has 3');

    project.edit(['texts: [],', "texts: ['first'],"]);
    await app.hears('notes first');
    await server.expectLine(/initial state/);
    expect(await app.ask('count')).toBe('3');

    await app.ask('complain');
    await server.expectLine(/Ada complains/);
    await server.expectLine(new RegExp(`index\\.ts:${project.lineOf('Out of tea')}\\b`));
    await app.hears(/uncaught .*Out of tea/);
    await app.askUntil('statistics', '2 jobs, 1 timers');
    expect(app.lines.filter((it) => /^\* (count|added|notes) (failed|ended)/.test(it))).toEqual([]);
  });

  it("serves two apps, of which one starts on the server's code, and one with no server", async () => {
    project.edit(greeting('Hello', 'First'));
    const first = await DevServer.start(project);
    const [early, late] = [project.launch(), project.launch()];
    await early.ask(`server ${first.url}`);
    await early.startsOn('First');
    expect(await early.ask('make Ada', 'add', 'greet')).toBe('First, Ada');

    await first.stop();
    expect(await early.ask('greet')).toBe('First, Ada');
    expect(await late.ask(`server ${first.url}`, 'make Bo', 'add', 'add', 'greet')).toBe('Hello, Bo');

    project.edit(greeting('First', 'Second'));
    await DevServer.start(project, first.port);
    await Promise.all([early.askUntil('greet', 'Second, Ada'), late.askUntil('greet', 'Second, Bo')]);
    project.edit(greeting('Second', 'Third'));
    await Promise.all([early.askUntil('greet', 'Third, Ada'), late.askUntil('greet', 'Third, Bo')]);
    expect([await early.ask('count'), await late.ask('count')]).toEqual(['1', '2']);

    await late.startsOn('Third');
    expect(await late.ask('greet')).toMatch(/^failed KORU_CLOSED/);
  });

  it('gives a right answer after a script has spun', async () => {
    const app = project.launch();
    await app.ask('stall 200', 'version', 'spin');
    await app.hears(/uncaught KORU_STALLED/);
    expect(await app.ask('restart', 'version')).toBe('Hello');
  });

  if (project.host === 'kotlin') {
    it('gives a right answer after a script has allocated for ever', async () => {
      const app = project.launch();
      await app.ask('memory 32000000', 'hoard');
      await app.hears(/uncaught KORU_MEMORY/);
      expect(await app.ask('restart', 'version')).toBe('Hello');
    });
  }
}
