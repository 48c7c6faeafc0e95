import { spawn } from 'node:child_process';
import { EventEmitter, once } from 'node:events';
import { mkdirSync, mkdtempSync, readFileSync, realpathSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

export const PATIENCE_MS = 120_000;

const folders: string[] = [];
const servers: DevServer[] = [];

afterAll(async () => {
  await Promise.all(servers.map((it) => it.stop('SIGKILL')));
  for (const folder of folders) rmSync(folder, { recursive: true, force: true });
});

/** A folder with a module in `shop/`, whose output goes to `out/`. */
export class Project {
  readonly root = realpathSync(mkdtempSync(join(tmpdir(), 'koru-dev-')));

  constructor(source: string) {
    folders.push(this.root);
    mkdirSync(join(this.root, 'shop'));
    this.save(source);
  }

  /** In one step, so that the server never reads half of it. */
  save(source: string): void {
    writeFileSync(join(this.root, 'saved'), source);
    renameSync(join(this.root, 'saved'), join(this.root, 'shop/index.ts'));
  }

  read(path: string): string {
    return readFileSync(join(this.root, path), 'utf-8');
  }

  /** What an app that is built now has. */
  get wire(): string {
    return this.read('out/.koru-wire.json');
  }
}

/** The built command, running `koru dev` on a project. */
export class DevServer {
  readonly #child;
  readonly #events = new EventEmitter();
  readonly status: Promise<number | null>;
  /** Of both streams. */
  output = '';
  url = '';
  #read = 0;
  #hasEnded = false;

  constructor({ root }: Project, flags: string) {
    const args = [join(__dirname, '../../bin/koru.js'), ...`dev shop --out out --name Shop ${flags}`.split(' ')];
    this.#child = spawn(process.execPath, args, { cwd: root, env: { ...process.env, XDG_STATE_HOME: root } });
    for (const stream of [this.#child.stdout, this.#child.stderr])
      stream.setEncoding('utf-8').on('data', (text) => this.#events.emit('news', (this.output += text)));
    this.status = once(this.#child, 'close').then(([status]) => {
      this.#events.emit('news', (this.#hasEnded = true));
      return status;
    });
    servers.push(this);
  }

  static async start(project: Project, flags: string): Promise<DevServer> {
    const server = new DevServer(project, `--port 0 ${flags}`);
    [server.url] = await server.prints(/^http:\S+(?=\n)/m);
    return server;
  }

  /** Waits for output that matches, among what has come since `skip`. */
  async prints(pattern: RegExp): Promise<RegExpExecArray> {
    const signal = AbortSignal.timeout(PATIENCE_MS / 2);
    for (;;) {
      const match = pattern.exec(this.output.slice(this.#read));
      if (match) return match;
      if (this.#hasEnded || signal.aborted) throw new Error(`Expected ${pattern}, but got only:\n${this.output}`);
      await once(this.#events, 'news', { signal }).catch(() => {});
    }
  }

  skip(): void {
    this.#read = this.output.length;
  }

  stop(signal: NodeJS.Signals): Promise<number | null> {
    this.#child.kill(signal);
    return this.status;
  }
}
