import { Inspector } from '../../../../packages/koru/test/dev/inspector.js';
import { DevServer } from './dev-server.js';
import type { Project } from './project.js';

/** Declares the test of `koru dev --inspect`, which speaks the inspector's protocol. */
export function itDebugs(project: Project): void {
  it("stops at a line of TypeScript for the app's calls, and shows its variables, also after a reload", async () => {
    const server = await DevServer.start(project, '0', '--inspect', '0');
    const inspector = await Inspector.attach(server.lines.join('\n'));
    const app = project.launch();
    const place = { file: project.source, line: project.lineOf('return greeting;') };
    const stopsIn = async (command: string, greeting: string) => {
      const answer = app.ask(command);
      expect(await inspector.paused()).toEqual(place);
      expect([await inspector.read('greeting'), await inspector.read('this.name')]).toEqual([greeting, 'Ada']);
      await inspector.resume();
      return answer;
    };
    try {
      await app.ask(`server ${server.url}`, 'make Ada');
      await app.hears('count 0');
      await server.expectLine(/Started on|Reloaded/);
      await inspector.breakAt(place.file, place.line);
      expect(await stopsIn('greet', 'Hello, Ada')).toBe('Hello, Ada');
      // The first calls the app back, and the second needs its timers and services.
      expect(await stopsIn('add', 'Hello, Ada')).toBe('the app has 1');
      expect(await stopsIn('visit', 'Hello, Ada')).toBe('Hello, Ada 32');

      project.edit(["GREETING = 'Hello'", "GREETING = 'Hi'"]);
      await server.expectLine(/Reloaded/);
      await inspector.breakAt(place.file, place.line);
      expect(await stopsIn('add', 'Hi, Ada')).toBe('the app has 2');
      await app.hears('count 2');

      await server.stop();
      expect(await app.ask('greet')).toMatch(/^failed \S+ .*restart/i);
      expect(await app.ask('restart', 'version')).toBe('Hello');
    } finally {
      inspector.detach();
    }
  });
}
