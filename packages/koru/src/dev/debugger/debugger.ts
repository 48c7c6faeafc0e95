import { Code, DiagnosticError, error } from '@koru/compiler';
import { type ChildProcess, spawn } from 'node:child_process';
import { join } from 'node:path';
import type { Duplex } from 'node:stream';
import type { App } from '../app.js';
import type { Link } from '../connection.js';
import type { ToScript } from '../frames.js';
import type { Terminal } from '../terminal.js';
import { lineOf, Lines, type Order, PIPE, type Program, type Report } from './orders.js';

/** How long the process may take to let go of an app before the terminal asks why. */
const BUSY_MS = 3000;

/** The scripts of one app that run in Node. */
export interface RemoteScripts {
  hear(frame: ToScript): void;
  leave(): void;
}

/** The process in which the apps' scripts run with `--inspect`. It lasts, so a debugger need attach only once. */
export class Debugger {
  readonly #links = new Map<number, Link>();
  readonly #leaving = new Map<number, NodeJS.Timeout>();
  #child: ChildProcess | undefined;
  #url = '';
  #lastApp = 0;

  private constructor(
    private readonly outDir: string,
    private readonly terminal: Terminal,
  ) {}

  /** @throws DiagnosticError */
  static async start(port: number, outDir: string, terminal: Terminal): Promise<Debugger> {
    const started = new Debugger(outDir, terminal);
    process.on('exit', () => started.close());
    await started.#launch(port).catch((failure: unknown) => {
      started.close();
      throw failure;
    });
    return started;
  }

  /** How to attach. */
  get advice(): string {
    const { host, port } = new URL(this.#url);
    const added = port === '9229' ? '' : `, add ${host} under "Configure"`;
    return [
      "\nThe apps' TypeScript runs on this machine, for a debugger to attach to:",
      `\n${this.#url}\n`,
      `In Chrome, open chrome://inspect${added}, and choose "Open dedicated DevTools for Node".`,
      `In VS Code, start the configuration { "name": "Koru", "type": "node", "request": "attach", "port": ${port}, "resolveSourceMapLocations": null }.`,
    ].join('\n');
  }

  scriptsOf(app: App, link: Link): RemoteScripts {
    const number = ++this.#lastApp;
    this.#links.set(number, link);
    return {
      hear: (frame) => {
        if (frame.type !== 'open') return this.#order({ ...frame, app: number });
        this.#order({ ...frame, app: number, program: this.#programOf(app, frame.digest) });
      },
      leave: () => {
        if (!this.#links.delete(number)) return;
        this.#order({ type: 'leave', app: number });
        const text = `Other apps must wait, since the script of ${app.label} still runs. If it has stopped in the debugger, resume it. If it spins, restart koru dev.`;
        this.#leaving.set(number, setTimeout(() => this.terminal.sayRarely(text), BUSY_MS).unref());
      },
    };
  }

  close(): void {
    const child = this.#child;
    this.#child = undefined;
    // It may be stopped at a breakpoint, and Node does not exit by itself while a debugger is attached.
    child?.kill('SIGKILL');
  }

  #programOf(app: App, digest: string): Program | undefined {
    const code = app.code(digest);
    // A debugger sets its breakpoints by the script's path and line, so other code needs another path.
    const path = join(this.outDir, '.koru-debug', digest.slice(0, 12), 'koru-bundle.js');
    return code && { name: app.label, host: app.host, path, reloader: code.reloader, script: code.script };
  }

  #order(order: Order): void {
    (this.#child?.stdio[PIPE] as Duplex | undefined)?.write(lineOf(order));
    this.#child?.stdin?.write('.');
  }

  #launch(port: number): Promise<void> {
    // An editor's terminal may have set these to attach to every process.
    const env = { ...process.env, NODE_OPTIONS: '' };
    const main = join(__dirname, 'process', 'main.js');
    const child = spawn(process.execPath, [main, String(port)], { env, stdio: ['pipe', 'ignore', 'ignore', 'pipe'] });
    this.#child = child;
    const [pipe, lines] = [child.stdio[PIPE] as Duplex, new Lines<Report>()];
    // These fail only when the process has ended, which its own event tells.
    for (const stream of [pipe, child.stdin]) stream?.on('error', () => {});

    return new Promise((resolve, reject) => {
      const refuse = (why: string) =>
        reject(new DiagnosticError(error(Code.CannotServe, `The debugger cannot ${why}.`)));
      const onStarted = (url: string | undefined) => {
        if (!url) return refuse(`listen on port ${port}, which may be taken. Give --inspect another, or 0`);
        this.#url = url;
        child.on('exit', (status, signal) => this.#child === child && this.#recover(signal ?? `status ${status}`));
        resolve();
      };
      child.on('error', ({ message }) => refuse(`start: ${message}`));
      child.on('close', (status, signal) => refuse(`start, since its process has ended with ${signal ?? status}`));
      pipe.on('data', (bytes: Buffer) => {
        for (const report of lines.add(bytes)) {
          if (report.type === 'started') onStarted(report.url);
          else this.#hear(report);
        }
      });
    });
  }

  #hear(report: Exclude<Report, { type: 'started' }>): void {
    switch (report.type) {
      case 'frame':
        return void this.#links.get(report.app)?.send(report.frame);
      case 'left':
        clearTimeout(this.#leaving.get(report.app));
        return void this.#leaving.delete(report.app);
      case 'trouble':
        return this.terminal.say(undefined, report.text, 'red');
    }
  }

  /** A script can end the process, as by taking all of its memory. */
  #recover(cause: string): void {
    const text = `The debugger's process has ended with ${cause}, and the apps' scripts with it. Restart the apps.`;
    this.terminal.say(undefined, text, 'red');
    for (const timer of this.#leaving.values()) clearTimeout(timer);
    for (const link of this.#links.values()) link.end();
    this.#leaving.clear();
    this.#links.clear();
    this.#launch(Number(new URL(this.#url).port)).then(
      () => console.log(this.advice),
      ({ message }: Error) => this.#child && this.terminal.say(undefined, `${message} Restart koru dev.`, 'red'),
    );
  }
}
