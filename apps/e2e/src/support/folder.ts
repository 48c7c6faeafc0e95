import { spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { delimiter, dirname, join, resolve } from 'node:path';

export const checkout = resolve(__dirname, '../../../..');

/** What a user's shell would have: nothing of the Nx, npm and Jest runs that started the test. */
export function cleanEnvironment(): NodeJS.ProcessEnv {
  const inherited = /^(NX_|JEST_|FORCE_COLOR$|NODE_(ENV|PATH)$|npm_(?!config_)|npm_config_(local_prefix|workspace))/;
  return {
    ...Object.fromEntries(Object.entries(process.env).filter(([name]) => !inherited.test(name))),
    PATH: process.env.PATH?.split(delimiter)
      .filter((entry) => !entry.startsWith(checkout))
      .join(delimiter),
    NX_DAEMON: 'false',
    NX_TUI: 'false',
    NX_NO_CLOUD: 'true',
    NX_ISOLATE_PLUGINS: 'false',
    NO_COLOR: '1',
    npm_config_audit: 'false',
    npm_config_fund: 'false',
    npm_config_update_notifier: 'false',
  };
}

/** A folder outside the checkout, in which npm knows only the test run's registry. */
export class Folder {
  readonly path: string;

  constructor(name: string) {
    this.path = join(process.env.KORU_E2E_FOLDER as string, name);
    mkdirSync(this.path, { recursive: true });
  }

  /** Writes files; objects become JSON. */
  write(files: Record<string, string | object>): this {
    for (const [name, content] of Object.entries(files)) {
      mkdirSync(dirname(join(this.path, name)), { recursive: true });
      writeFileSync(join(this.path, name), typeof content === 'string' ? content : JSON.stringify(content, null, 2));
    }
    return this;
  }

  read(name: string): string {
    return readFileSync(join(this.path, name), 'utf-8');
  }

  readJson(name: string) {
    return JSON.parse(this.read(name));
  }

  edit(name: string, change: (text: string) => string): void {
    this.write({ [name]: change(this.read(name)) });
  }

  has(name: string): boolean {
    return existsSync(join(this.path, name));
  }

  remove(name: string): void {
    rmSync(join(this.path, name), { recursive: true });
  }

  /** Runs a shell command, with the folder's own installed commands on the path. */
  attempt(command: string): { status: number | null; output: string } {
    const env = cleanEnvironment();
    env.PATH = join(this.path, 'node_modules/.bin') + delimiter + env.PATH;
    env.npm_config_registry = process.env.KORU_E2E_REGISTRY;
    env.npm_config_userconfig = join(this.path, '../npmrc');
    const { status, stdout, stderr } = spawnSync(command, { cwd: this.path, env, shell: true, encoding: 'utf-8' });
    return { status, output: stdout + stderr };
  }

  /** Runs a command that must succeed, and gives its output. */
  run(command: string): string {
    const { status, output } = this.attempt(command);
    if (status !== 0) throw new Error(`\`${command}\` ended with ${status}:\n${output}`);
    return output;
  }
}
