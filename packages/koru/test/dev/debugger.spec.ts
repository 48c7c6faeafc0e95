import { join } from 'node:path';
import { Inspector } from './inspector.js';
import { Kind } from '../../../bridge/src/wire/protocol.js';
import { DevServer, PATIENCE_MS, Project } from '../support/dev-server.js';
import { FakeApp } from '../support/fake-app.js';

jest.setTimeout(PATIENCE_MS);

// The bridge has `request`, `call` and `start` at the top of the bundle, so the bundler renames these variables.
const SOURCE = `/** @ToNativeFunction */
export function total(request: number): number {
  const { call, rate: start } = { call: request + 1, rate: 2 };
  return { call, start }.call * start;
}
/** @ToNativeFunction */
export async function later(amount: number): Promise<number> {
  const doubled = (await Promise.resolve(amount)) * 2;
  return doubled;
}
/** @ToNativeFunction */
export function draw(): Uint8Array {
  const bytes = crypto.getRandomValues(new Uint8Array(3));
  return bytes.map((it) => it + 1);
}
/** @ToNativeFunction */
export function forget(): void {
  void Promise.reject(new RangeError('Nobody listens'));
}
/** @ToNativeFunction */
export function has(name: string): boolean {
  return name in globalThis;
}
/** @ToNativeFunction */
export function dive(): number {
  return deeper(performance);
}
function deeper(clock: { now(): number }): number {
  try {
    return deeper(clock);
  } catch {
    return clock.now();
  }
}`;

const project = new Project(SOURCE);
const file = join(project.root, 'shop/index.ts');
const line = (text: string) => SOURCE.split('\n').findIndex((it) => it.includes(text)) + 1;
let server: DevServer;
let inspector: Inspector;

/** An app whose scripts run in the server's process. */
class RemoteApp {
  /** The messages of the last turn. */
  heard = [];
  answer = async (): Promise<object> => ({ slots: [Kind.RETURN] });
  script = 0;

  constructor(readonly app: FakeApp) {}

  static async start(host: string): Promise<RemoteApp> {
    const remote = new RemoteApp(await FakeApp.connect(server.url, project.wire, { host }));
    expect(await remote.open()).toEqual({ slots: [Kind.RETURN] });
    return remote;
  }

  async open() {
    const { digest, ...rest } = await this.app.next();
    expect(rest).toEqual({ type: 'code', remote: true });
    const reply = await this.outermost({ type: 'open', script: ++this.script, digest });
    this.app.send({ type: 'loaded', digest, notes: null });
    return reply;
  }

  turn(...slots: unknown[]) {
    return { type: 'turn', script: this.script, m: { slots } };
  }

  call(name: string, ...slots: unknown[]) {
    return this.outermost(this.turn(Kind.CALL, this.app.member(name), 0, ...slots));
  }

  async outermost(frame: object) {
    this.heard = [];
    const reply = await this.nested(frame);
    await this.#until('idle');
    return reply;
  }

  async nested(frame: object) {
    this.app.send(frame);
    return (await this.#until('reply')).m;
  }

  async #until(type: string) {
    for (;;) {
      const frame = await this.app.next();
      if (frame.type === type) return frame;
      expect(frame.type).toBe('message');
      this.heard.push(frame.m.slots);
      this.app.send({ type: 'answer', script: frame.script, m: await this.answer() });
    }
  }
}

beforeAll(async () => {
  server = await DevServer.start(project, '--targets swift,kotlin --edition 2 --inspect 0 --host 127.0.0.1');
  inspector = await Inspector.attach(server.output);
});

afterAll(() => inspector.detach());

describe.each(['swift', 'kotlin'])('koru dev --inspect, for an app in %s', (host) => {
  let remote: RemoteApp;
  beforeAll(async () => (remote = await RemoteApp.start(host)));
  afterEach(() => inspector.clearBreakpoints());
  afterAll(() => remote.app.socket.close());

  it('stops at a line of TypeScript, where the variables have their own names', async () => {
    await inspector.breakAt(file, line('return { call'));
    const reply = remote.call('total', 4);
    expect(await inspector.paused()).toEqual({ file, line: line('return { call') });
    expect((await inspector.variables()).sort()).toEqual(['call', 'request', 'start']);
    expect(await inspector.read('[request, call, start]')).toEqual([4, 5, 2]);
    await inspector.resume();
    expect(await reply).toEqual({ slots: [Kind.RETURN, 10] });
  });

  it('stops after an await, and ends the job before it is idle', async () => {
    await inspector.breakAt(file, line('return doubled'));
    const idle = remote.outermost(remote.turn(Kind.START, 7, false, 1, 0, 0, remote.app.member('later'), 0, 21));
    expect(await inspector.paused()).toEqual({ file, line: line('return doubled') });
    expect(await inspector.read('doubled')).toBe(42);
    await inspector.resume();
    await idle;
    expect(remote.heard).toEqual([[Kind.DONE, 7, 42]]);
  });

  it("blocks for the host's answer, serves its calls meanwhile, and carries bytes both ways", async () => {
    let inner;
    remote.answer = async () => {
      inner = await remote.nested(remote.turn(Kind.CALL, remote.app.member('total'), 0, 1));
      return { slots: [Kind.RETURN, 3], blob: Buffer.from([1, 2, 3]).toString('base64') };
    };
    expect(await remote.call('draw')).toEqual({
      slots: [Kind.RETURN, 3],
      blob: Buffer.from([2, 3, 4]).toString('base64'),
    });
    expect([remote.heard, inner]).toEqual([[[Kind.RANDOM, 3]], { slots: [Kind.RETURN, 4] }]);
  });

  it('reports an unhandled rejection, with a stack of the source alone', async () => {
    remote.answer = async () => ({ slots: [Kind.RETURN] });
    await remote.call('forget');
    const stack = `    at forget (index.ts:${line('Nobody')})`;
    expect(remote.heard.map((it) => it.slice(0, 5))).toEqual([
      [Kind.UNCAUGHT, 0, 'RangeError', 'Nobody listens', stack],
    ]);
  });

  it("has only the globals of the host's engine", async () => {
    const found = [];
    for (const name of ['require', 'Buffer', 'setImmediate', 'fetch', 'WebAssembly', 'Intl', 'setTimeout'])
      if ((await remote.call('has', name)).slots[1]) found.push(name);
    expect(found).toEqual(host === 'swift' ? ['Intl', 'setTimeout'] : ['setTimeout']);
  });
});

describe('koru dev --inspect', () => {
  it('listens on loopback, and says when its port is taken', async () => {
    const [, port] = await server.prints(/^ws:\/\/127\.0\.0\.1:(\d+)\//m);
    const second = new DevServer(project, `--targets swift --port 0 --inspect ${port}`);
    expect(await second.status).toBe(1);
    expect(second.output).toContain(`KORU8001: The debugger cannot listen on port ${port}`);
  });

  it('keeps the turns in order when a script calls its host with the stack nearly full', async () => {
    const remote = await RemoteApp.start('swift');
    remote.answer = async () => ({ slots: [Kind.RETURN, 1] });
    expect((await remote.call('dive')).slots[0]).toBe(Kind.RETURN);
    // The first is for the clock's origin.
    expect(remote.heard).toEqual([[Kind.NOW], [Kind.NOW]]);
    expect(await remote.call('total', 1)).toEqual({ slots: [Kind.RETURN, 4] });
    remote.app.socket.close();
  });

  it('serves the next app when one leaves in the middle of a call', async () => {
    const [leaving, staying] = [await RemoteApp.start('swift'), await RemoteApp.start('kotlin')];
    leaving.app.send(leaving.turn(Kind.CALL, leaving.app.member('draw'), 0));
    expect((await leaving.app.next()).type).toBe('message');
    const reply = staying.call('total', 1);
    leaving.app.socket.terminate();
    expect(await reply).toEqual({ slots: [Kind.RETURN, 4] });
    const unknown = await staying.outermost({ type: 'open', script: 9, digest: 'gone' });
    expect(unknown.slots).toContain('koru dev no longer has this code. Save again.');
    staying.app.socket.close();
  });

  it('has two scripts side by side in a reload, and stays attached', async () => {
    const remote = await RemoteApp.start('kotlin');
    project.save(`\n${SOURCE.replace('rate: 2', 'rate: 3')}`);
    await remote.open();
    const handed = await remote.outermost({ ...remote.turn(Kind.HAND_OVER), script: 1 });
    const notes = await remote.outermost(remote.turn(Kind.TAKE_OVER, handed.slots[1]));
    expect(JSON.parse(notes.slots[1])).toEqual({ kept: [], fresh: [], lost: [] });
    remote.app.send({ type: 'drop', script: 1 });

    await inspector.breakAt(file, line('return { call') + 1);
    const reply = remote.call('total', 4).catch(String);
    expect(await inspector.read('start')).toBe(3);
    // The server ends even so.
    expect(await server.stop('SIGTERM')).toBe(0);
    expect(await reply).toContain('closed the connection');
  });
});

describe('koru dev --inspect, on a module that awaits at its top level', () => {
  beforeAll(async () => {
    project.save(`${SOURCE}\nawait Promise.resolve();`);
    server = await DevServer.start(project, '--targets kotlin --edition 2 --inspect 0');
  });

  it('loads it, and again in a new process when the first has ended', async () => {
    const first = await RemoteApp.start('kotlin');
    expect(first.heard).toEqual([[Kind.LOADING], [Kind.LOADED, false]]);

    const tool = await FakeApp.open((await server.prints(/^ws:\S+/m))[0]);
    tool.socket.on('error', () => {});
    tool.send({ id: 1, method: 'Runtime.evaluate', params: { expression: 'process.pid' } });
    server.skip();
    process.kill((await tool.next()).result.result.value, 'SIGKILL');
    await server.prints(/process has ended with SIGKILL[^]*^ws:/m);
    await first.app.closed;
    expect(await (await RemoteApp.start('kotlin')).call('total', 1)).toEqual({ slots: [Kind.RETURN, 4] });
  });

  it('leaves no process behind when the server is killed while a debugger is attached', async () => {
    const tool = await FakeApp.open((await server.prints(/^ws:\S+/m))[0]);
    tool.socket.on('error', () => {});
    await server.stop('SIGKILL');
    await expect(tool.next()).rejects.toThrow();
  });
});
