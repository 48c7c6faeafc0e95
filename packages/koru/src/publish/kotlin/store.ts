import { Code } from '@koru/compiler';
import { randomUUID } from 'node:crypto';
import { link, mkdir, readFile, rename, rm, writeFile } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';
import { refusal } from '../destination.js';
import { credentialsFor } from './credentials.js';

const PATIENCE_MILLISECONDS = 300_000;
const RETRY_MILLISECONDS = 200;
/** The statuses of a server that does not understand a conditional upload. */
const CONDITION_REFUSED = [400, 501];

/** The files of a Maven repository, by their paths. */
export interface Store {
  get(path: string): Promise<Buffer | undefined>;
  put(path: string, content: Uint8Array): Promise<void>;
  /** Writes a file unless it is there already. A server may let a second writer replace it all the same. */
  create(path: string, content: Uint8Array): Promise<void>;
}

export function openStore(address: string, serverId: string | undefined): Store {
  const url = URL.canParse(address) ? new URL(address) : undefined;
  if (url?.protocol === 'file:' && !url.host) return folderStore(fileURLToPath(url));
  if (url?.protocol === 'http:' || url?.protocol === 'https:') return httpStore(url, credentialsFor(url, serverId));
  throw refusal(Code.BadOption, 'The Maven repository must be a URL that starts with https://, http:// or file:///.');
}

function folderStore(folder: string): Store {
  const failed = (cause: unknown) =>
    refusal(Code.RepositoryFailed, `${folder} cannot be used: ${(cause as Error).message}`);
  const get = (path: string) =>
    readFile(join(folder, path)).catch((cause: NodeJS.ErrnoException) => {
      if (cause.code === 'ENOENT') return undefined;
      throw failed(cause);
    });
  /** The content goes into a file of this run's own first, so that no reader sees half of it. */
  async function write(path: string, content: Uint8Array, place: (part: string, file: string) => Promise<void>) {
    const file = join(folder, path);
    const part = `${file}.${randomUUID()}.part`;
    try {
      await mkdir(dirname(file), { recursive: true });
      await writeFile(part, content);
      await place(part, file).finally(() => rm(part, { force: true }));
    } catch (cause) {
      throw failed(cause);
    }
  }
  return {
    get,
    put: (path, content) => write(path, content, rename),
    // Linking fails if the file exists. Some file systems have no links, and there an exclusive write does the same.
    create: (path, content) =>
      write(path, content, (part, file) =>
        link(part, file)
          .catch(() => writeFile(file, content, { flag: 'wx' }))
          .catch((cause: NodeJS.ErrnoException) => {
            if (cause.code !== 'EEXIST') throw cause;
          }),
      ),
  };
}

function httpStore(url: URL, headers: Record<string, string>): Store {
  const base = `${url.origin}${url.pathname.replace(/\/*$/, '/')}`;
  async function send(method: string, path: string, body?: Uint8Array, condition = {}) {
    try {
      // A redirect would turn some uploads into downloads.
      const options = {
        redirect: body ? 'manual' : 'follow',
        signal: AbortSignal.timeout(PATIENCE_MILLISECONDS),
      } as const;
      // A server closes idle connections, which this process would not notice while it waits for Maven.
      const request = () =>
        fetch(base + path, { ...options, method, headers: { ...headers, ...condition, connection: 'close' }, body });
      const again = () => setTimeout(RETRY_MILLISECONDS).then(request);
      const response = await request().catch(again).catch(again);
      return { status: response.status, content: Buffer.from(await response.arrayBuffer()) };
    } catch (failure) {
      // Its own message may quote a header.
      const { name, cause } = failure as Error & { cause?: NodeJS.ErrnoException };
      throw refusal(
        Code.RepositoryFailed,
        `${method} ${base}${path} failed: ${cause?.code ?? cause?.message ?? name}. Run this again.`,
      );
    }
  }
  function check(method: string, path: string, status: number): void {
    if (status < 300) return;
    const advice =
      status === 401 || status === 403
        ? `It ${Object.keys(headers).length ? 'refused the' : 'needs'} credentials. Set KORU_MAVEN_USERNAME and KORU_MAVEN_PASSWORD, or name a server of Maven's settings.xml with --maven-id.`
        : 'Check the URL, and run this again.';
    throw refusal(Code.RepositoryFailed, `${method} ${base}${path} gave the status ${status}. ${advice}`);
  }
  async function get(path: string) {
    const { status, content } = await send('GET', path);
    if (status === 404) return undefined;
    check('GET', path, status);
    return content;
  }
  async function put(path: string, content: Uint8Array) {
    const { status } = await send('PUT', path, content);
    // A server that takes a file only once may have just got the same bytes from another run.
    if (status >= 300 && !(await get(path))?.equals(content)) check('PUT', path, status);
  }
  return {
    get,
    put,
    async create(path, content) {
      // Many servers ignore the condition.
      if (await get(path)) return;
      const { status } = await send('PUT', path, content, { 'if-none-match': '*' });
      // Servers refuse a second upload with various statuses, so only the file itself shows that this was the reason.
      if (status < 300 || (await get(path))) return;
      if (CONDITION_REFUSED.includes(status)) await put(path, content);
      else check('PUT', path, status);
    },
  };
}
