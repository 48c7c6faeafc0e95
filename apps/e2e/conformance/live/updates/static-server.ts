import { once } from 'node:events';
import { readFile } from 'node:fs/promises';
import { createServer, type ServerResponse } from 'node:http';
import { join } from 'node:path';

/** Serves a folder on loopback, as a CDN would. */
export class StaticServer {
  /** The path of each request, and the size of its answer. */
  requests: { path: string; size: number }[] = [];
  /** Answers for the files whose paths match, in place of the server. */
  meddler: { path: RegExp; answer(response: ServerResponse, file: Buffer): void } | undefined;

  readonly #server = createServer(async ({ url: path }, response) => {
    const file = await readFile(join(this.folder, path)).catch(() => undefined);
    this.requests.push({ path, size: file?.length ?? 0 });
    if (this.meddler?.path.test(path)) this.meddler.answer(response, file);
    else response.writeHead(file ? 200 : 404).end(file);
  });

  constructor(private readonly folder: string) {
    beforeAll(() => once(this.#server.listen(0, '127.0.0.1'), 'listening'));
    beforeEach(() => ((this.requests = []), (this.meddler = undefined)));
    afterAll(() => this.#server.close().closeAllConnections());
  }

  get url(): string {
    return `http://127.0.0.1:${this.#server.address().port}`;
  }
}
