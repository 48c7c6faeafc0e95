import { Code } from '@koru/compiler';
import { mkdir, readFile, rename, writeFile } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';
import { refusal } from '../destination.js';
import { credentialsFor } from './credentials.js';

const PATIENCE_MILLISECONDS = 300_000;
const RETRY_MILLISECONDS = 200;

/** The files of a Maven repository, by their paths. */
export interface Store {
  get(path: string): Promise<Buffer | undefined>;
  put(path: string, content: Uint8Array): Promise<void>;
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
  return {
    get: (path) =>
      readFile(join(folder, path)).catch((cause: NodeJS.ErrnoException) => {
        if (cause.code === 'ENOENT') return undefined;
        throw failed(cause);
      }),
    async put(path, content) {
      const file = join(folder, path);
      try {
        await mkdir(dirname(file), { recursive: true });
        await writeFile(`${file}.part`, content);
        await rename(`${file}.part`, file);
      } catch (cause) {
        throw failed(cause);
      }
    },
  };
}

function httpStore(url: URL, headers: Record<string, string>): Store {
  const base = `${url.origin}${url.pathname.replace(/\/*$/, '/')}`;
  async function send(method: string, path: string, body?: Uint8Array): Promise<Buffer | undefined> {
    let status, content;
    try {
      // A redirect would turn some uploads into downloads.
      const options = {
        redirect: body ? 'manual' : 'follow',
        signal: AbortSignal.timeout(PATIENCE_MILLISECONDS),
      } as const;
      // A server closes idle connections, which this process would not notice while it waits for Maven.
      const request = () =>
        fetch(base + path, { ...options, method, headers: { ...headers, connection: 'close' }, body });
      const again = () => setTimeout(RETRY_MILLISECONDS).then(request);
      const response = await request().catch(again).catch(again);
      [status, content] = [response.status, Buffer.from(await response.arrayBuffer())];
    } catch (failure) {
      // Its own message may quote a header.
      const { name, cause } = failure as Error & { cause?: NodeJS.ErrnoException };
      throw refusal(
        Code.RepositoryFailed,
        `${method} ${base}${path} failed: ${cause?.code ?? cause?.message ?? name}. Run this again.`,
      );
    }
    if (status < 300) return content;
    if (status === 404 && !body) return undefined;
    const advice =
      status === 401 || status === 403
        ? `It ${Object.keys(headers).length ? 'refused the' : 'needs'} credentials. Set KORU_MAVEN_USERNAME and KORU_MAVEN_PASSWORD, or name a server of Maven's settings.xml with --maven-id.`
        : 'Check the URL, and run this again.';
    throw refusal(Code.RepositoryFailed, `${method} ${base}${path} gave the status ${status}. ${advice}`);
  }
  return { get: (path) => send('GET', path), put: async (path, content) => void (await send('PUT', path, content)) };
}
