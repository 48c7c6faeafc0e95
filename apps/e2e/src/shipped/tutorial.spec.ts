import { copyFileSync, mkdtempSync, readdirSync, writeFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { describeWith } from '../../conformance/support/host.js';
import { swift, swiftToolchain } from '../../conformance/support/swift.js';
import type { Background } from '../support/background.js';
import { codeBlocks } from '../support/docs.js';
import { checkout } from '../support/environment.js';
import { Folder } from '../support/folder.js';

/** Goes through the tutorial's blocks in order, as its reader does. */
class Reader {
  readonly folder = new Folder('tutorial');
  readonly blocks = codeBlocks('docs/tutorial.md');
  readonly started: Background[] = [];
  /** The port that the system has chosen in place of each that the page names. */
  readonly #ports = new Map<string, string>();

  constructor() {
    const packs = join(checkout, 'dist/packs');
    this.folder.remove('.npmrc');
    for (const name of readdirSync(packs).filter((it) => /^koru-\d/.test(it)))
      copyFileSync(join(packs, name), join(this.folder.path, name));
    // The checkout's `swift` looks for the real one on the path, so it must not find itself there.
    const [bin, { env }] = [mkdtempSync(`${this.folder.path}-bin-`), this.folder];
    writeFileSync(join(bin, 'swift'), `#!/bin/sh\nPATH='${env.PATH}' exec '${swift}' "$@"\n`, { mode: 0o755 });
    env.PATH = [bin, env.PATH].join(delimiter);
  }

  run(): string {
    return this.folder.run(`set -e\n${this.#next('sh').text}`);
  }

  start(): Background {
    return this.#start(this.#next('sh').text);
  }

  /** Starts the app, and waits for its first screen. */
  async launch(): Promise<Background> {
    const app = this.start();
    await app.prints(/To buy:/);
    return app;
  }

  async serve(port: string): Promise<Background> {
    const server = this.#start(this.#next('sh').text.replace(port, '0'));
    this.#ports.set(port, (await server.prints(/http:\/\/127\.0\.0\.1:(\d+)\D/))[1]);
    return server;
  }

  write(language: string): void {
    const { file, text } = this.#next(language);
    this.folder.write({ [file]: text });
  }

  edit(): void {
    const { file, text } = this.#next('diff');
    const side = (sign: string) => text.replace(/^(.)(.*\n)/gm, (_, first, line) => (first === sign ? line : ''));
    this.folder.edit(file, (source) => source.replace(side('-'), () => side('+')));
  }

  /** Types the lines, and waits for the output that the page shows. */
  async sees(app: Background, ...typed: string[]): Promise<void> {
    for (const line of typed) app.type(`${line}\n`);
    await app.prints(new RegExp(`^${this.#next('text').text.trim()}\\b`, 'm'));
  }

  #start(command: string): Background {
    this.started.push(this.folder.start(command));
    return this.started.at(-1);
  }

  #next(language: string) {
    const block = this.blocks.shift();
    expect(block.language).toBe(language);
    return { ...block, text: block.text.replace(/\b812\d\b/g, (port) => this.#ports.get(port) ?? port) };
  }
}

describeWith(swiftToolchain, 'The tutorial', () => {
  it('leads from an empty folder and the tarball to a screen, a live edit, a release and an update', async () => {
    const reader = new Reader();
    try {
      reader.run();
      reader.write('ts');
      const dev = await reader.serve('8123');
      reader.write('swift');
      reader.write('swift');
      const app = await reader.launch();
      await reader.sees(app, 'tea', 'jam', 'tea');

      reader.edit();
      await dev.prints(/[Rr]eloaded/);
      await reader.sees(app, 'tea');
      await Promise.all([app.stop(), dev.stop()]);

      reader.run();
      await reader.serve('8124');
      reader.edit();
      reader.run();

      reader.edit();
      reader.run();
      const firstLaunch = reader.start();
      await reader.sees(firstLaunch);
      await firstLaunch.stop();
      await reader.sees(await reader.launch(), 'Tea', 'tea');
      expect(reader.run()).toMatch(/built-in/);
      expect(reader.blocks).toEqual([]);
    } finally {
      await Promise.all(reader.started.map((it) => it.stop()));
    }
  });
});
