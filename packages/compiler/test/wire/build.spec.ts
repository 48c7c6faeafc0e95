import { existsSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { createContext, runInContext } from 'node:vm';
import { Kind } from '../../../bridge/src/wire/protocol.js';
import { buildFor, parseWire, readWireFile, sha256Of, WIRE_FILE } from '../../src/index.js';
import { Workspace } from '../support/workspace.js';
import { expanded, versionsOf } from './wires.js';

jest.setTimeout(120_000);

async function released(source, options = {}) {
  const workspace = new Workspace({ 'lib/index.ts': expanded(source) });
  expect(await workspace.generate({ targets: ['swift'], edition: 2, ...options })).toMatchObject({ ok: true });
  const wire = readWireFile(workspace.path('out', WIRE_FILE));
  const build = (files, more = {}) => {
    workspace.write(files);
    return buildFor({ sourceDir: workspace.path('lib'), outDir: workspace.path('none'), wire, ...more });
  };
  return { workspace, wire, build };
}

/** Sends the messages that the old bindings would, and gives the slots of each reply after its kind. */
function oldApp(wire, { script }) {
  const context = createContext({ koruHost: () => undefined });
  runInContext(script, context);
  const send = (...message) => {
    const reply = context.koruBridge.receive(...message);
    if (!Array.isArray(reply)) return [reply];
    return (reply[0] === Kind.PACKED ? JSON.parse(reply[1]) : [...reply]).slice(1);
  };
  const numberOf = (name) => wire.members.findIndex((it) => it.name === name);
  return { send, call: (name, target, ...slots) => send(Kind.CALL, numberOf(name), target, ...slots) };
}

async function updated(source, options = {}) {
  const [old, today] = versionsOf(source);
  const { wire, build } = await released(old, options);
  const { bundles, refusals } = await build({ 'lib/index.ts': expanded(today) });
  expect(refusals).toEqual([]);
  return oldApp(wire, bundles[0]);
}

it('runs moved and grown code under the old numbers and checksum, for each engine, and writes nothing', async () => {
  const { workspace, wire, build } = await released(
    'interface Line { item: string; count: Int } native class Shop { add(line: Line): Line { return line; } }',
    { targets: ['swift', 'kotlin'], define: { SUFFIX: '"!"' } },
  );
  const shop = `declare const SUFFIX: string; interface Line { note?: string; count: Int; item: string }
    native class Shop { aaa(): void {} add(line: Line, by = 2): Line { return { note: 'new', item: line.item + SUFFIX, count: line.count * by }; } }`;
  const { bundles } = await build({ 'lib/index.ts': "export * from './shop.js';", 'lib/shop.ts': expanded(shop) });

  expect(bundles.map(({ engine, port }) => [engine, Boolean(port)])).toEqual([
    ['JavaScriptCore', false],
    ['QuickJS', true],
  ]);
  expect(JSON.parse(bundles[1].sourceMap).sources).toContain('shop.ts');
  expect(existsSync(workspace.path('none'))).toBe(false);
  const app = oldApp(wire, bundles[0]);
  expect(app.send(Kind.HELLO)).toEqual([wire.checksum]);
  const [handle] = app.call('', 0);
  expect(app.call('add', handle, 'tea', 3)).toEqual(['tea!', 6]);
});

it("gives TypeScript today's nil, constants and classes, each where its type now asks for them", async () => {
  const app = await updated(`
    interface Old { a: string | null } interface Tagged { v: 2; a?: string } export class Money { a: string | null = null }
    const seen = (it: object) => it.constructor.name + JSON.stringify(it);
    fn first(it: «Old→Tagged»): string { return seen(it); }
    fn second(it: «Old→Money»): string { return seen(it); }
    fn third(it«: string | null→?: string | null»): string { return String(it); }`);
  expect(['first', 'second', 'third'].map((name) => app.call(name, 0, false)[0])).toEqual([
    'Object{"v":2}',
    'Money{"a":null}',
    'null',
  ]);
});

it('sends a new case of an open union as unknown, though it has the fields of an old one', async () => {
  const app = await updated(
    `fn f(): { kind: 'a'; n: Int } | { kind: 'b' } «→| { kind: 'c'; n: Int }» { return { kind: «'a'→'c'», n: 1 }; }`,
    { openEnums: true },
  );
  expect(app.call('f', 0).slice(0, 2)).toEqual([2, 'c']);
});

it('fails for a new case without a native form, which would otherwise pass for an old one', async () => {
  const app = await updated(
    `fn f(): { a: string } | Int «→| { a: 'x'; key: symbol }» { return { a: 'x'«→, key: Symbol()» }; }`,
  );
  expect(app.call('f', 0).join()).toContain('got a case of it that has no native form');
});

it('refuses a service that a package lacks, and takes another global of the bridge', async () => {
  const source = (body) => `fn f(): string { return ${body}; }`;
  const { wire, build } = await released(source("''"), { targets: ['swift', 'kotlin'] });
  const subjectsFor = async (body, more?) => {
    const { refusals, ok, bundles } = await build({ 'lib/index.ts': expanded(source(body)) }, more);
    expect([ok, bundles.length > 0]).toEqual([!refusals.length, !refusals.length]);
    return refusals.map(({ message }) => /^The service (\w+).* (\w+) package/.exec(message).slice(1).join(' in '));
  };
  expect(await subjectsFor("new URL('https://a.test').host + typeof fetch")).toEqual([]);
  expect(await subjectsFor('new Intl.NumberFormat().format(1)')).toEqual(['icu in kotlin']);
  expect(await subjectsFor("localStorage.getItem('a') ?? ''")).toEqual(['sqlite in swift', 'sqlite in kotlin']);
  const older = { ...wire, hosts: { swift: { services: { ...wire.hosts.swift.services, http: 0 } } } };
  expect(await subjectsFor("String(fetch(''))", { wire: older })).toEqual(['http in swift']);
});

it("records the services that the hosts' tables offer, with SQLite and ICU only where the package has them", async () => {
  const { wire } = await released('fn f(): string { return localStorage.a + (1).toLocaleString(); }', {
    targets: ['swift', 'kotlin'],
  });
  const offeredBy = (host) => {
    const folder = join(__dirname, `../../../runtime-${host}`, host === 'swift' ? 'Sources' : 'src/main');
    const table = readdirSync(folder, { recursive: true }).find((it) => /\bServices\.(swift|kt)$/.test(it));
    const names = [...readFileSync(join(folder, table), 'utf-8').matchAll(/"(\w+)"(?:: \(version| to Offer)/g)];
    return [...new Set([...names.map(([, name]) => name), 'sqlite'])].sort();
  };
  for (const host of ['swift', 'kotlin']) expect(Object.keys(wire.hosts[host].services)).toEqual(offeredBy(host));
});

it('gives refusals, errors of the source and a wrong target as such, with no bundle', async () => {
  const { build } = await released('fn f(): void {}');
  const nothing = { ok: false, bundles: [] };
  expect(await build({}, { targets: ['kotlin'] })).toMatchObject({ ...nothing, diagnostics: [{ code: 1003 }] });
  expect(await build({}, { edition: 1 })).toMatchObject({ ...nothing, refusals: [{ subject: 'The edition' }] });
  expect(await build({ 'lib/index.ts': expanded('fn g(): void {}') })).toMatchObject({
    ...nothing,
    refusals: [{ code: 7001, subject: 'f' }],
  });
  expect((await build({ 'lib/index.ts': expanded('fn f(: void {}') })).diagnostics[0].code).toBe(1005);
});

it('gives the built-in script for source that has not changed', async () => {
  const { wire, build } = await released('fn f(a: { b: { c: string } }, d: { e: number }): void {}');
  const [{ script }] = (await build({})).bundles;
  expect(sha256Of(script)).toBe(wire.hosts.swift.bundle);
});

describe('the record', () => {
  const SOURCE = "native class Shop { find(id: string): { kind: 'a' } | { kind: 'b' } { throw 1 } }";

  it('is the same bytes in another folder, names no file, and goes with the last native target', async () => {
    const [{ workspace }, other] = [await released(SOURCE), await released(SOURCE)];
    const text = workspace.read(`out/${WIRE_FILE}`);
    expect(other.workspace.read(`out/${WIRE_FILE}`)).toBe(text);
    expect(text).not.toMatch(/index\.ts|\//);
    rmSync(workspace.path('out/.koru-files'));
    expect(await workspace.generate({ targets: ['swift'], minIos: '16' })).toMatchObject({ ok: true });
    expect((await workspace.generate()).removed).toContain(WIRE_FILE);
    expect(() => readWireFile(workspace.path('out', WIRE_FILE))).toThrow(/cannot be read.*native target/);
  });

  it('gives each package an id, which follows its code and its options, and leaves its bindings alone', async () => {
    const { workspace, wire: alone } = await released(SOURCE);
    const generated = async (options = {}) => {
      const { written } = await workspace.generate({ targets: ['swift', 'kotlin'], edition: 2, ...options });
      return { written, ...readWireFile(workspace.path('out', WIRE_FILE)).hosts };
    };
    const first = await generated();
    expect(first.swift).toEqual(alone.hosts.swift);
    expect(first.kotlin.release).not.toBe(first.swift.release);
    expect(workspace.read('out/swift/Sources/Lib/Bundle.swift')).toContain(`koruRelease = "${first.swift.release}"`);
    expect(workspace.read('out/kotlin/src/main/resources/lib/koru-release.txt')).toBe(first.kotlin.release);

    workspace.write({ 'lib/index.ts': expanded(SOURCE.replace('throw 1', 'throw 2')) });
    const edited = await generated();
    for (const host of ['swift', 'kotlin']) expect(edited[host].release).not.toBe(first[host].release);
    expect(edited.written.filter((it) => /\.(kt|swift)$/.test(it))).toEqual(['swift/Sources/Lib/Bundle.swift']);

    rmSync(workspace.path('out/.koru-files'));
    const { kotlin } = await generated({ define: { UNUSED: '1' } });
    expect(kotlin.bundle).toBe(edited.kotlin.bundle);
    expect(kotlin.release).not.toBe(edited.kotlin.release);
  });

  it('is refused clearly if it is damaged or later, and read if only its protocol is another', async () => {
    const { wire } = await released(SOURCE);
    const parsing = (change) => () => parseWire(JSON.stringify({ ...wire, ...change }));
    expect(() => parseWire('{"formatVersion":1,')).toThrow('is not JSON');
    expect(() => parseWire('null')).toThrow('has no formatVersion');
    expect(parsing({ formatVersion: 2 })).toThrow('has format 2, and this Koru reads 1. Upgrade koru.');
    expect(parsing({ edition: 3 })).toThrow('is in edition 3');
    for (const part of Object.keys(wire).filter((it) => it !== 'formatVersion'))
      expect(parsing({ [part]: undefined })).toThrow('is damaged');
    expect(parsing({ schema: { ...wire.schema, members: [] } })).toThrow('in its part "schema"');
    expect(parsing({ bridge: { ...wire.bridge, codecs: ['a }; run(); {'] } })).toThrow('in its part "bridge"');
    expect(parsing({ protocolVersion: 99, schema: 'another' })().protocolVersion).toBe(99);
  });
});
