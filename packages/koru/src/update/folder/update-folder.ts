import { Code, sha256Of, withLock } from '@koru/compiler';
import { randomUUID } from 'node:crypto';
import {
  closeSync,
  existsSync,
  fsyncSync,
  mkdirSync,
  openSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { refusal } from '../../publish/destination.js';
import { type Manifest, parseManifest } from './manifest.js';

const MANIFEST = /^([\da-f]{64})\.txt$/;
const STAGED = /^\.koru-[\da-f-]{36}\.part$/;

/** A manifest's file. */
export interface Stored {
  /** What a message calls it. */
  readonly file: string;
  readonly release: string;
  /** A text says why the file is no manifest. */
  readonly manifest: Manifest | string;
}

/** What to write into the folder. */
export interface Changes {
  readonly scripts: readonly string[];
  /** By release. */
  readonly manifests: ReadonlyMap<string, Buffer>;
}

/** The static files that a CDN serves: `<release>.txt` for each release, and `code/<sha256>.js` for each script. */
export class UpdateFolder {
  readonly path: string;

  /** @param name As the user gave it. */
  constructor(
    readonly name: string,
    cwd: string,
  ) {
    if (/^[a-z][a-z\d]+:\/\//i.test(name))
      throw refusal(
        Code.BadOption,
        `--to takes a folder on this machine, and not ${name}. Upload that folder afterwards.`,
      );
    this.path = resolve(cwd, name);
    if (existsSync(this.path) && !statSync(this.path).isDirectory())
      throw refusal(Code.BadOption, `${name} is not a folder.`);
  }

  /** For a command that would otherwise take a misspelled folder for an empty one. */
  expectToExist(): this {
    if (existsSync(this.path)) return this;
    throw refusal(Code.BadOption, `There is no folder ${this.name}. Name the one that updates were published to.`);
  }

  manifests(): Stored[] {
    const releases = (existsSync(this.path) ? readdirSync(this.path) : []).flatMap(
      (it) => MANIFEST.exec(it)?.[1] ?? [],
    );
    return releases.sort().map((release) => ({
      file: join(this.name, `${release}.txt`),
      release,
      manifest: parseManifest(readFileSync(join(this.path, `${release}.txt`)), release),
    }));
  }

  /** Whether the script with this digest is there, and unchanged. */
  hasCode(sha256: string): boolean {
    const file = this.#codeFile(sha256);
    return existsSync(file) && sha256Of(readFileSync(file)) === sha256;
  }

  /** Decides on changes and makes them, while no other process on this machine does so. */
  change<Plan extends Changes>(decide: () => Plan): Promise<Plan> {
    mkdirSync(this.path, { recursive: true });
    return withLock(this.path, () => {
      const plan = decide();
      this.#write(plan);
      return plan;
    });
  }

  #codeFile(sha256: string): string {
    return join(this.path, 'code', `${sha256}.js`);
  }

  /**
   * Every file is staged before the first is renamed into place, so a full disk changes nothing. The scripts go first,
   * so that after a kill each manifest is the old or the new one, and names only scripts that are there.
   */
  #write({ scripts, manifests }: Changes): void {
    const code = new Map(scripts.map((it) => [sha256Of(it), it]));
    const steps = [
      [...code]
        .filter(([sha256]) => !this.hasCode(sha256))
        .map(([sha256, it]) => [this.#codeFile(sha256), it] as const),
      [...manifests].map(([release, bytes]) => [join(this.path, `${release}.txt`), bytes] as const),
    ];
    try {
      for (const step of steps.map((files) => files.map(([file, content]) => ({ file, part: this.#stage(content) })))) {
        const folders = new Set(step.map(({ file }) => dirname(file)));
        for (const folder of folders) mkdirSync(folder, { recursive: true });
        for (const { part, file } of step) renameSync(part, file);
        folders.forEach(flush);
      }
    } finally {
      // These include what a killed run has left.
      for (const name of readdirSync(this.path)) if (STAGED.test(name)) rmSync(join(this.path, name));
    }
  }

  #stage(content: string | Buffer): string {
    const part = join(this.path, `.koru-${randomUUID()}.part`);
    writeFileSync(part, content, { flush: true });
    return part;
  }
}

/** Makes the renames in a folder outlast a power cut. Windows and some network file systems cannot, and lose only that. */
function flush(folder: string): void {
  let handle;
  try {
    fsyncSync((handle = openSync(folder, 'r')));
  } catch (cause) {
    if (!/^(EISDIR|EPERM|EINVAL|ENOTSUP)$/.test((cause as NodeJS.ErrnoException).code ?? '')) throw cause;
  } finally {
    if (handle !== undefined) closeSync(handle);
  }
}
