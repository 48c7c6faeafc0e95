import { cpSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { generateOrFail } from '../../support/host.js';
import { checkout, run, succeed } from '../../support/run.js';
import type { App } from '../app.js';
import type { Command } from '../program.js';
import type { Project } from '../project.js';
import { StaticServer } from './static-server.js';

const KORU = join(checkout, 'packages/koru/bin/koru.js');
/** Only a test that fails waits this long. */
const PATIENCE = 180_000;

export interface Launch {
  /** The name of its directory of downloads. */
  readonly device?: string;
  /** The folders of the keys that the app has. */
  readonly keys?: readonly string[];
  readonly timeout?: number;
  /** The next version of the app, in place of the first. */
  readonly isNext?: boolean;
}

/**
 * A team that has released the project's app, and publishes updates with the real `koru`. Each test starts with an
 * empty folder of updates, and with devices that have downloaded nothing.
 */
export class Team {
  readonly root: string;
  readonly server: StaticServer;
  #next: Command;

  constructor(readonly project: Project) {
    this.root = join(project.generated, 'updates');
    this.server = new StaticServer(this.path('cdn'));
    beforeAll(() => this.#prepare());
    beforeEach(() => this.remove('cdn', 'devices'));
  }

  path = (...path: string[]) => join(this.root, ...path);
  remove = (...paths: string[]) => paths.forEach((it) => rmSync(this.path(it), { recursive: true, force: true }));
  koru = (line: string) => run(process.execPath, [KORU, 'update', ...line.split(' ')], this.root);

  /**
   * Publishes the module, with `GREETING` as this expression. It has a member that the app does not know.
   * @param statements They run first as the module loads.
   */
  tryToPublish(greeting: string, flags = '', statements = '') {
    this.#edit(greeting, statements, 'added(): void {}');
    return this.koru(`publish ../source --for ../out --key keys/private.pem --to cdn ${flags}`.trim());
  }

  async publish(...what: Parameters<Team['tryToPublish']>): Promise<void> {
    expect(await this.tryToPublish(...what)).toMatchObject({ status: 0 });
  }

  async rollBack(): Promise<void> {
    expect(await this.koru('rollback --key keys/private.pem --to cdn')).toMatchObject({ status: 0 });
  }

  /** Serves the folder as it was after the update that greets with `One`, or after the one with `Two`. */
  serve(publication: 'one' | 'two'): void {
    this.remove('cdn');
    cpSync(this.path(publication), this.path('cdn'), { recursive: true });
  }

  /** @param folder A generated one. */
  releaseOf(folder = '../out'): string {
    return JSON.parse(readFileSync(this.path(folder, '.koru-wire.json'), 'utf-8')).hosts[this.project.host].release;
  }

  /** Where a device keeps the module's downloads. */
  storeOf(device = 'phone'): string {
    return this.path('devices', device, this.project.host === 'swift' ? 'Live.updates' : 'live.updates');
  }

  /** Starts an app that has set `updates`, and has neither checked nor loaded yet. */
  async launch({ isNext, ...settings }: Launch = {}): Promise<App> {
    const app = this.project.launch(isNext ? this.#next : undefined);
    expect(await app.ask(this.setting(settings))).toBe('ok');
    return app;
  }

  /** The command that sets `updates`. */
  setting({ device = 'phone', keys = ['keys'], timeout = PATIENCE }: Launch = {}): string {
    const files = keys.map((it) => this.path(it, 'public.pem'));
    return `updates ${[this.server.url, this.path('devices', device), timeout, ...files].join('\t')}`;
  }

  #edit(greeting: string, statements = '', member = ''): void {
    this.project.reset();
    this.project.edit(
      ["const GREETING = 'Hello'", `${statements}const GREETING = ${greeting}`],
      ['  spin(): void', `${member}  spin(): void`],
    );
  }

  async #release(folder: string, name = 'Live'): Promise<void> {
    const { sourceDir, host } = this.project;
    await generateOrFail({ sourceDir, outDir: this.path(folder), name, targets: [host], edition: 2 });
  }

  /** Makes the keys, three more releases, and the two publications that most tests share. */
  async #prepare(): Promise<void> {
    this.remove('.');
    mkdirSync(this.root, { recursive: true });
    for (const keys of ['keys', 'other-keys'])
      await succeed(process.execPath, [KORU, 'update', 'keygen', '-o', keys], this.root);
    this.#edit("'Howdy'");
    await this.#release('next');
    await this.#release('other-module', 'Other');
    this.#edit("'Hello'", '', 'added(): void {}');
    await this.#release('other-api');
    this.#next = this.#nextApp();

    await this.publish("'One'");
    cpSync(this.path('cdn'), this.path('one'), { recursive: true });
    await this.publish("'Two'", '--for other-module --for other-api');
    cpSync(this.path('cdn'), this.path('two'), { recursive: true });
  }

  /** The app with the release `next`, which has the same bindings. So it takes no compiler to put that one in. */
  #nextApp(): Command {
    const { host, command } = this.project;
    if (host === 'kotlin') {
      const place = command.args.indexOf('-classpath') + 1;
      const resources = this.path('next/kotlin/src/main/resources');
      return { ...command, args: command.args.with(place, resources + delimiter + command.args[place]) };
    }
    // The two releases differ in two texts, each of which keeps its length.
    const program = readFileSync(command.args[0], 'latin1')
      .replaceAll(this.releaseOf(), this.releaseOf('next'))
      .replace(/(?<==\s?["`])Hello(?=["`])/g, 'Howdy');
    writeFileSync(this.path('NextDriver'), program, { encoding: 'latin1', mode: 0o755 });
    return { ...command, args: [this.path('NextDriver')] };
  }
}

/** What the app's next start runs: its greeting, and what `runningCode` says without the digest. */
export async function started(app: App): Promise<string> {
  return `${await app.ask('restart', 'version')} from ${withoutDigest(await app.ask('running'))}`;
}

export async function checked(app: App): Promise<string> {
  return withoutDigest(await app.ask('check'));
}

export function uncaughtIn({ lines }: App): string[] {
  return lines.filter((it) => it.startsWith('* uncaught'));
}

function withoutDigest(text: string): string {
  return text.replace(/ \([\da-f]{12}\)$/, '');
}
