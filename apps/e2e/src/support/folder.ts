import { spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { delimiter, dirname, join } from 'node:path';
import { Background } from './background.js';
import { checkout, cleanEnvironment } from './environment.js';

/**
 * A folder outside the checkout. In it, `@koru/*` is sought only in the test run's registry. Other packages come
 * straight from the usual one, which is much quicker, until `useLocalRegistry` is called.
 */
export class Folder {
  readonly path: string;
  readonly env = cleanEnvironment();

  constructor(name: string) {
    const registry = new URL(process.env.KORU_E2E_REGISTRY);
    this.path = join(process.env.KORU_E2E_FOLDER, name);
    const programs = [this.path, join(checkout, 'apps/e2e/tools')].map((root) => join(root, 'node_modules/.bin'));
    this.env.PATH = [...programs, this.env.PATH].join(delimiter);
    // Nx would otherwise share one cache, in the home folder, between the clones of a repository.
    this.env.NX_CACHE_DIRECTORY = '.nx/cache';
    this.write({ '.npmrc': `@koru:registry=${registry}\n//${registry.host}/:_authToken=test\n` });
  }

  useLocalRegistry(): this {
    this.env.npm_config_registry = process.env.KORU_E2E_REGISTRY;
    return this;
  }

  /** Puts a package manager of the test tools on the path, and keeps it to the usual registry and this run's folder. */
  usePackageManager(program: string, file: string): this {
    const [bin, cache] = ['bin', 'cache'].map((kind) =>
      join(process.env.KORU_E2E_FOLDER, `${kind}-${file.split('/')[0]}`),
    );
    mkdirSync(bin, { recursive: true });
    if (!existsSync(join(bin, program)))
      symlinkSync(join(checkout, 'apps/e2e/tools/node_modules', file), join(bin, program));
    const registry = new URL(this.run('npm config get registry').trim());
    Object.assign(this.env, { PATH: [bin, this.env.PATH].join(delimiter), BUN_INSTALL_CACHE_DIR: cache, CI: 'false' });
    const scope = process.env.KORU_E2E_REGISTRY;
    const settings = {
      yarn: { '.yarnrc': `registry "${registry}"\n"@koru:registry" "${scope}"\ncache-folder "${cache}"\n` },
      '@yarnpkg': {
        '.yarnrc.yml': [
          `npmRegistryServer: "${registry}"`,
          `npmScopes: { koru: { npmRegistryServer: "${scope}" } }`,
          `unsafeHttpWhitelist: ["${registry.hostname}", localhost]`,
          `globalFolder: "${cache}"`,
          'enableTelemetry: false',
          'enableImmutableInstalls: false',
          'npmMinimalAgeGate: 0',
          '',
        ].join('\n'),
      },
    };
    return this.write(settings[file.split('/')[0]] ?? { 'bunfig.toml': `[install]\nregistry = "${registry}"\n` });
  }

  /** Lends the folder the checkout's packages, for a test that is not about installing. */
  useCheckoutPackages(): this {
    symlinkSync(join(checkout, 'node_modules'), join(this.path, 'node_modules'));
    return this;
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
    const before = this.read(name);
    if (change(before) === before) throw new Error(`The edit changes nothing in ${name}.`);
    this.write({ [name]: change(before) });
  }

  has(name: string): boolean {
    return existsSync(join(this.path, name));
  }

  remove(name: string): void {
    rmSync(join(this.path, name), { recursive: true });
  }

  /** Runs a shell command, with the folder's own installed programs on the path. */
  attempt(command: string): { status: number | null; output: string } {
    const options = { cwd: this.path, env: this.env, shell: true, encoding: 'utf-8', timeout: 900_000 } as const;
    const { status, stdout, stderr } = spawnSync(command, options);
    return { status, output: stdout + stderr };
  }

  /** Runs a command that must succeed, and gives its output. */
  run(command: string): string {
    const { status, output } = this.attempt(command);
    if (status !== 0) throw new Error(`\`${command}\` ended with ${status}:\n${output}`);
    return output;
  }

  start(command: string): Background {
    return new Background(command, this.path, this.env);
  }

  /** Goes back to the last commit. What is installed, and Nx's cache, stay. */
  restore(): void {
    this.run('git reset -q --hard && git clean -qfdx -e /node_modules -e /.nx');
  }

  /** Commits all that is not ignored, to a repository that is made if need be. */
  commit(): void {
    this.run('git init -q && git add -A');
    this.run('git -c user.name=Test -c user.email=test@example.invalid -c commit.gpgsign=false commit -qm Test');
  }
}
