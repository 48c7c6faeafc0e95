import { DevServer } from './dev-server.js';
import type { Project } from './project.js';

const START = 'setInterval(';
const NEVER = "console.log('waits'); await new Promise(() => undefined);";
/** In Swift that is more than a `WebSocket` of the module's own takes in one message. Kotlin's app has a small heap. */
const SIZES = { swift: 17_000_000, kotlin: 2_000_000 };

/** Declares the tests of served code whose load fails, waits or takes long. */
export function itBearsHardLoads(project: Project): void {
  it('goes on from a start that fails, a top-level await that never ends, and a large bundle', async () => {
    const large = `console.log('${''.padEnd(SIZES[project.host], 'large ')}'.length);`;
    const broken = "if (Date.now()) throw new Error('Broken start');";
    project.edit([START, `${broken} ${START}`]);
    const server = await DevServer.start(project);
    const app = project.launch();
    expect(await app.ask(`server ${server.url}`, 'make Ada', 'add', 'greet')).toBe('Hello, Ada');
    await app.hears(/log error .*Broken start/);

    project.edit([broken, NEVER], ["'Hello'", "'Stuck'"]);
    await app.hears('log info waits');
    expect(await app.ask('add', 'greet')).toBe('Hello, Ada');
    // This one may start on that code, and then waits for the next save.
    const other = project.launch();
    const answer = other.ask(`server ${server.url}`, 'version');
    await other.hears('log info waits');

    project.edit([NEVER, `${large} await new Promise((resolve) => setTimeout(resolve, 1));`], ["'Stuck'", "'Large'"]);
    await app.askUntil('greet', 'Large, Ada');
    await app.hears(`log info ${SIZES[project.host]}`);
    expect(await app.ask('add')).toBe('the app has 3');
    expect(await app.ask('statistics')).toMatch(/, 1 timers$/);
    await answer;
    await other.askUntil('version', 'Large');
  });
}
