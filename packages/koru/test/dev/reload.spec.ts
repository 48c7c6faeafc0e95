import { DevServer, PATIENCE_MS, Project } from '../support/dev-server.js';
import { FakeApp } from '../support/fake-app.js';

jest.setTimeout(PATIENCE_MS);

const source = (body = 'amount * 2', { before = '', parameters = 'amount: number' } = {}) => `${before}
/** @ToNativeFunction */
export function total(${parameters}): number {
  if (amount < 0) throw new RangeError('Below zero');
  return ${body};
}`;
const ADDED = '/** @ToNativeFunction */ export function added(): string { return "new"; }';
const NO_NOTES = { kept: [], fresh: [], lost: [] };

const project = new Project(source());
let server: DevServer;
let wire: string;
let app: FakeApp;

function save(text: string): void {
  server.skip();
  project.save(text);
}

beforeAll(async () => {
  server = await DevServer.start(project, '--targets swift,kotlin --edition 2');
  wire = project.wire;
});

describe('koru dev, through one run', () => {
  it("tells an app that has today's code built in that it is current", async () => {
    app = await FakeApp.connect(server.url, wire);
    expect(await app.next()).toEqual({ type: 'current' });
    await server.prints(/\[swift phone\] Connected/);
  });

  it('sends an edit, shows the reload with its notes, and keeps the output current', async () => {
    save(source('amount * 3'));
    const notes = { kept: ['Cart.items'], fresh: [{ name: 'Cart.user', reason: 'it has no setter' }], lost: [] };
    const { call } = await app.load(notes);
    expect(call('total', 5)).toEqual([15]);
    await server.prints(/Reloaded in \d+ ms.*\n.*Kept the state of Cart.items.\n.*Cart.user starts afresh: it has no/);
    await server.prints(/Generated/);
    expect(project.wire).not.toBe(wire);
  });

  it('reloads nothing for a save that changes no bundle, and serves an added member at the old positions', async () => {
    save(source('amount * 3', { before: '/** Doubles. */ export type Unused = 1;' }).replace('/** @', '/** Sums. @'));
    await server.prints(/Generated/);
    save(source('amount * 4', { before: ADDED }));
    expect((await app.load(NO_NOTES)).call('total', 5)).toEqual([20]);
    await server.prints(/Generated/);
    expect(project.read('out/api.json')).toContain('added');
  });

  it('serves each of two apps for its own record and host', async () => {
    const newer = await FakeApp.connect(server.url, project.wire, { host: 'kotlin', device: 'emulator' });
    expect(await newer.next()).toEqual({ type: 'current' });
    save(source('amount * 5', { before: ADDED }));
    const [{ call }, { script }] = await Promise.all([app.load(NO_NOTES), newer.next()]);
    expect(call('total', 5)).toEqual([25]);
    expect(script).toContain(JSON.parse(project.wire).checksum);
    newer.socket.close();
    await server.prints(/\[kotlin emulator\] Left/);
    await server.prints(/Generated/);
  });

  it('tells of a broken save, and of its undoing', async () => {
    save(source('amount *', { before: ADDED }));
    expect(await app.next()).toEqual({
      type: 'problem',
      text: expect.stringMatching(/index.ts:5:18 - error KORU1005/),
    });
    await server.prints(/generated files stay as they were/);
    await server.prints(/5 \| {3}return amount \*;/);
    expect(server.output.match(/KORU1005/g)).toHaveLength(1);
    save(source('amount * 5', { before: ADDED }));
    expect(await app.next()).toEqual({ type: 'current' });
    await server.prints(/again what the app runs/);
  });

  it('says to rebuild the app for a change that its bindings cannot take, and names the member', async () => {
    save(source('amount * rate', { parameters: 'amount: number, rate: number' }));
    const rebuild = /rebuild the app[^]*total.*rate/;
    expect(await app.next()).toEqual({ type: 'problem', text: expect.stringMatching(rebuild) });
    await server.prints(rebuild);
  });

  it('shows why code has failed to load, and goes back to the code that runs without a reload', async () => {
    save(source('amount * 6'));
    const { digest } = await app.next();
    app.send({ type: 'failed', digest, name: 'TypeError', message: 'no luck', stack: '@index.ts:5' });
    await server.prints(/failed to load.*TypeError: no luck\n +@shop\/index.ts:5\n +5 \| return amount \* 6;/);
    save(source('amount * 5', { before: ADDED }));
    expect(await app.next()).toEqual({ type: 'current' });
  });

  it('shows an uncaught error with the text of its line, and lets no log drive the terminal', async () => {
    save(source('amount * 7'));
    const [, name, message, stack] = (await app.load(NO_NOTES)).call('total', -1);
    app.send({ type: 'uncaught', name, message, stack });
    await server.prints(/Uncaught RangeError: Below zero\n[^]*\(shop\/index.ts:4\)\n +4 \| if \(amount < 0\) throw/);
    app.send({ type: 'later', text: 'ignored' });
    app.send({ type: 'log', level: 'warn', text: 'a\x1b[2J\x9b\rb\nhttp://c' });
    await server.prints(/warn: a\\u001b\[2J\\u009b\\u000db\n {4}http:\/\/c/);
  });

  it('knows the code that an app got from an earlier connection', async () => {
    const first = await FakeApp.connect(server.url, wire);
    const { digest } = await first.load();
    await server.prints(/\[swift phone #2\] Started on today's code/);
    const second = await FakeApp.connect(server.url, wire, { running: digest });
    expect(await second.next()).toEqual({ type: 'current' });
  });

  const changed = (change) => () => ({ wire: JSON.stringify({ ...JSON.parse(wire), ...change }) });
  it.each([
    ['another module', changed({ name: 'Bank' }), 'The app has the module Bank, and this server has Shop'],
    ['a later protocol', changed({ protocolVersion: 99 }), 'The protocol: the app has 99'],
    ['another edition', changed({ edition: 1 }), 'generated with --edition 1, and this server runs with --edition 2'],
    ['a later format of the record', changed({ formatVersion: 2 }), 'has format 2'],
    ['a damaged record', changed({ members: [] }), 'is damaged, in its part "members"'],
    ['a record that is cut short', () => ({ wire: wire.slice(0, 50) }), 'is not JSON'],
    ['a later connection', () => ({ version: 2 }), 'speaks version 2 of the connection'],
    ['an unknown host', () => ({ host: 'dart' }), 'whose "host" is missing or wrong'],
  ])('tells an app with %s what is wrong', async (_, hello, words) => {
    const stranger = await FakeApp.connect(server.url, wire, hello());
    expect(await stranger.next()).toEqual({ type: 'problem', text: expect.stringContaining(words) });
    stranger.socket.close();
  });

  it('bears frames that make no sense, and ends a connection that sends too much', async () => {
    const stranger = await FakeApp.open(server.url);
    stranger.socket.send('{');
    expect((await stranger.next()).text).toContain('not JSON');
    app.send({ type: 'loaded', digest: 'a', notes: 'null' });
    expect((await app.next()).text).toContain('notes of a reload whose "kept" is missing');
    stranger.socket.on('error', () => {}).send(Buffer.alloc(65 * 2 ** 20));
    await server.prints(/more than 64 MiB/);
  });

  it('refuses a web page, and a foreign name for this machine', async () => {
    await expect(FakeApp.open(server.url, '', { origin: server.url })).rejects.toThrow('403');
    await expect(FakeApp.open(server.url, '', { headers: { Host: 'shop.example:8123' } })).rejects.toThrow('403');
    await server.prints(/comes from a web page[^]*does not name this machine/);
    (await FakeApp.open(server.url, '', { headers: { Host: '10.0.2.2:8123' } })).socket.close();
    expect((await fetch(server.url)).status).toBe(426);
  });

  it('says that its port is taken', async () => {
    const { port } = new URL(server.url);
    const second = new DevServer(project, `--targets swift --port ${port}`);
    expect(await second.status).toBe(1);
    expect(second.output).toContain(`KORU8001: Port ${port} is taken`);
  });

  it('still serves the first app, and ends cleanly when it is interrupted', async () => {
    save(source('amount * 8'));
    expect((await app.load(NO_NOTES)).call('total', 5)).toEqual([40]);
    expect(await server.stop('SIGINT')).toBe(0);
    await app.closed;
  });
});

describe('koru dev with other options than the app was generated with', () => {
  it('wants the same secret in each run with --host, and serves code that is not minified', async () => {
    const flags = '--targets swift --edition 2 --host 127.0.0.1 --no-minify --open-enums';
    const first = await DevServer.start(project, flags);
    const { origin, pathname } = new URL(first.url);
    expect(pathname).toMatch(/^\/[\da-f]{32}$/);
    for (const url of [origin, `${first.url}0`]) await expect(FakeApp.open(url)).rejects.toThrow('403');
    expect((await (await FakeApp.connect(first.url, wire)).load()).call('total', 1)).toEqual([8]);
    expect(await first.stop('SIGTERM')).toBe(0);

    // It also starts on a broken source.
    project.save(source('amount *'));
    const second = await DevServer.start(project, flags);
    expect(new URL(second.url).pathname).toBe(pathname);
    const waiting = await FakeApp.connect(second.url, wire);
    expect((await waiting.next()).text).toContain('KORU1005');
    project.save(source('amount * 9'));
    expect((await waiting.load()).call('total', 1)).toEqual([9]);
  });

  it.each([
    ['no native target, which would remove the packages', '--targets ts', 'koru dev serves Swift and Kotlin apps'],
    ['an option that no save can mend', '--targets swift --edition 7', 'There is no edition'],
  ])('refuses to run with %s', async (_, flags, words) => {
    const refused = new DevServer(project, `--port 0 ${flags}`);
    expect(await refused.status).toBe(1);
    expect(refused.output).toContain(`KORU1003: ${words}`);
  });
});
