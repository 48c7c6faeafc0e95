import { generate } from '@koru/compiler';
import { execFile } from 'node:child_process';
import { createHash, verify } from 'node:crypto';
import { existsSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { parseCommand } from '../../src/cli/arguments.js';
import { runUpdate } from '../../src/update/run-update.js';

export const sha256 = (content) => createHash('sha256').update(content).digest('hex');

/** A folder in which a team keeps a module in `shop`, its releases, its keys in `keys`, and its updates in `cdn`. */
export class ShopTeam {
  readonly root = mkdtempSync(join(tmpdir(), 'koru-'));

  constructor() {
    beforeAll(() => this.update('keygen --out keys'));
    beforeEach(() => this.remove('cdn', 'koru-source-maps'));
    afterAll(() => this.remove('.'));
  }

  path = (...path: string[]) => join(this.root, ...path);
  read = (...path: string[]) => readFileSync(this.path(...path), 'utf-8');
  has = (path: string) => existsSync(this.path(path));
  remove = (...paths: string[]) => paths.forEach((it) => rmSync(this.path(it), { recursive: true, force: true }));

  write(path: string, content: string): void {
    mkdirSync(dirname(this.path(path)), { recursive: true });
    writeFileSync(this.path(path), content);
  }

  /** Has `Cart.text` give the value of an expression. */
  edit(expression: string, members = '', folder = 'shop'): void {
    const source = `/** @ToNativeClass */ export class Cart { text(): string { return ${expression}; } ${members} }`;
    this.write(`${folder}/index.ts`, source);
  }

  async release(folder: string, options = {}): Promise<void> {
    const folders = { sourceDir: this.path('shop'), outDir: this.path(folder) };
    expect(await generate({ ...folders, targets: ['swift'], edition: 2, ...options })).toMatchObject({ ok: true });
  }

  /** Runs `koru update` in this process. Gives `ok: ` or `failed: `, and what it printed. */
  async update(line: string, ...more: string[]): Promise<string> {
    const command = parseCommand(['update', ...line.split(' '), ...more]);
    if (command.kind === 'mistake') return `mistake: ${command.message}`;
    return this.outcomeOf(() => runUpdate({ ...command, cwd: this.root }));
  }

  async outcomeOf(work: () => Promise<boolean>): Promise<string> {
    const printed = [];
    const spies = ['log', 'error'].map((it) => jest.spyOn(console, it).mockImplementation((it) => printed.push(it)));
    const ok = await work().finally(() => spies.forEach((it) => it.mockRestore()));
    return `${ok ? 'ok' : 'failed'}: ${printed.join('\n')}`;
  }

  /** Publishes a module whose `text` gives this text. */
  publish(text: string, flags = '--for 1.0.0', key = 'keys'): Promise<string> {
    this.edit(JSON.stringify(text));
    return this.update(`publish shop ${flags} --key ${key}/private.pem --to cdn`);
  }

  rollBack(...flags: string[]): Promise<string> {
    return this.update('rollback --key keys/private.pem --to cdn', ...flags);
  }

  /** Starts the built command. */
  start(line: string, env = {}): Promise<{ ending: number | string; output: string }> {
    const args = [join(__dirname, '../../bin/koru.js'), ...line.split(' ')];
    return new Promise((resolve) =>
      execFile(process.execPath, args, { cwd: this.root, env: { ...process.env, ...env } }, (error, stdout, stderr) =>
        resolve({ ending: error?.signal ?? error?.code ?? 0, output: stdout + stderr }),
      ),
    );
  }

  manifestFile(release = '1.0.0', host = 'swift'): string {
    return `cdn/${JSON.parse(this.read(release, '.koru-wire.json')).hosts[host].release}.txt`;
  }

  /** Reads a manifest as docs/updates.md tells a device to, with no code of Koru's. */
  payload(release?: string, host?: string, key = 'keys') {
    const [, head, signatures, payload] = /^(koru-update 1\n)(.+)\n([^]+)$/.exec(
      this.read(this.manifestFile(release, host)),
    );
    const isByKey = (signature: string) =>
      verify('sha256', Buffer.from(head + payload), this.read(key, 'public.pem'), Buffer.from(signature, 'base64'));
    if (!signatures.split(' ').some(isByKey)) throw new Error(`${key} has not signed it.`);
    return JSON.parse(payload);
  }

  /** The script of each live update, newest first. */
  scripts(release?: string, host?: string): string[] {
    return (this.has(this.manifestFile(release, host)) ? this.payload(release, host).updates : []).map((update) => {
      const script = this.read(`cdn/code/${update.sha256}.js`);
      expect([sha256(script), Buffer.byteLength(script)]).toEqual([update.sha256, update.size]);
      return script;
    });
  }

  /** What `text` gives in each of them. */
  live(release?: string, host?: string): string[] {
    return this.scripts(release, host).map((it) => /text\(\) ?\{\s*return ?["`](.*?)["`]/.exec(it)[1]);
  }

  /** Every file in the folder of updates, with its digest. */
  served(): string[] {
    const entries = readdirSync(this.path('cdn'), { recursive: true, withFileTypes: true });
    return entries
      .filter((it) => it.isFile())
      .map((it) => `${it.name} ${sha256(readFileSync(join(it.parentPath, it.name)))}`);
  }
}
