import { DiagnosticError, type LiveModule, parseWire, type Round, type WireRecord } from '@koru/compiler';
import { once } from 'node:events';
import { App } from './app.js';
import type { Link, Peer, Reception } from './connection.js';
import type { Debugger } from './debugger/debugger.js';
import { BadFrame, type Hello, isForScript } from './frames.js';
import { type Offer, offerOf } from './offer.js';
import { harmless, type Terminal } from './terminal.js';

/** The longest that other work waits for an app, which may be suspended, or stopped in a debugger. */
const PATIENCE_MS = 1500;
const KEPT_RECORDS = 8;

/** The apps that are connected. Each gets today's source, built for its own record. */
export class Apps implements Reception {
  readonly #apps = new Set<App>();
  /** By their text, so that apps with the same one share each build, and so does an app that comes back. */
  readonly #records = new Map<string, WireRecord>();

  constructor(
    private readonly module: LiveModule,
    private readonly terminal: Terminal,
    private readonly cwd: string,
    private readonly remote: Debugger | undefined,
  ) {}

  greet(hello: Hello, link: Link): Peer {
    const { send } = link;
    const { host, running } = hello;
    // An app waits only a moment for the first frame, and checking a large record takes one.
    const known = this.#records.get(hello.wire);
    const told = known && this.module.built(known, host) ? Promise.resolve() : send({ type: 'wait' });
    const wire = this.#recordOf(hello);
    const introduction = { label: this.#labelOf(hello), host, wire, running: running ?? undefined };
    const app = new App(introduction, send, this.terminal, this.remote !== undefined);
    const scripts = this.remote?.scriptsOf(app, link);
    this.#apps.add(app);
    this.terminal.say(app.label, 'Connected.');
    void told.then(() => this.#serve(app));
    return {
      hear: (frame) => {
        if (!isForScript(frame)) return app.hear(frame);
        if (!scripts) throw new BadFrame('The app asks for the debugger, but this server has no --inspect.');
        scripts.hear(frame);
      },
      leave: () => {
        this.#apps.delete(app);
        scripts?.leave();
        app.leave();
      },
    };
  }

  onTrouble(text: string): void {
    this.terminal.sayRarely(text);
  }

  /** Serves each app after a save. Resolves when they have loaded the code, so that no other work slows them. */
  async serveAll({ since, outdated }: Round): Promise<void> {
    // The next build blocks this thread, so the bytes must have left by then.
    for (const app of [...this.#apps]) await this.#serve(app, since);
    const loaded = Promise.all([...this.#apps].map(({ settled }) => settled));
    if (!outdated.aborted) await patiently(Promise.race([loaded, once(outdated, 'abort')]));
  }

  async #serve(app: App, since?: number): Promise<void> {
    const { wire, host } = app;
    let offer: Offer;
    try {
      const build = this.module.built(wire, host) ?? (await this.module.build(wire, host));
      // The next reading serves it.
      if (!build) return;
      offer = offerOf(build, wire, this.cwd);
    } catch (failure) {
      offer = { problem: `koru dev has failed to build for this app: ${(failure as Error).stack}` };
    }
    if (this.#apps.has(app)) await patiently(app.offer(offer, since));
  }

  /** @throws BadFrame */
  #recordOf({ wire: text, host }: Hello): WireRecord {
    let record;
    try {
      record = this.#records.get(text) ?? parseWire(text, "The app's record of the wire");
    } catch (failure) {
      throw failure instanceof DiagnosticError ? new BadFrame(failure.message) : failure;
    }
    if (!record.hosts[host]) throw new BadFrame(`The app's record of the wire is not that of a ${host} package.`);
    this.#records.delete(text);
    this.#records.set(text, record);
    for (const old of [...this.#records.keys()].slice(0, -KEPT_RECORDS)) this.#records.delete(old);
    return record;
  }

  #labelOf({ host, device }: Hello): string {
    const name = `${host} ${harmless(device.replace(/\s+/g, ' ').slice(0, 40))}`.trim();
    const taken = [...this.#apps].map(({ label }) => label);
    let label = name;
    for (let number = 2; taken.includes(label); number++) label = `${name} #${number}`;
    return label;
  }
}

function patiently(work: Promise<unknown>): Promise<unknown> {
  let timer: NodeJS.Timeout;
  const limit = new Promise((resolve) => (timer = setTimeout(resolve, PATIENCE_MS)));
  return Promise.race([work, limit]).finally(() => clearTimeout(timer));
}
