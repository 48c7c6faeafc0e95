import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { buffer } from 'node:stream/consumers';

export const CREDENTIALS = { user: 'releaser', password: 'p@ss:w/rd' };

/** A Maven repository on loopback that asks for a password, and that takes a release's file only once. */
export async function startMavenServer() {
  const files = new Map<string, Buffer>();
  const hooks: { onUpload?: (path: string) => void } = {};
  const expected = `Basic ${btoa(`${CREDENTIALS.user}:${CREDENTIALS.password}`)}`;
  const server = createServer(async (request, response) => {
    const [path, body] = [request.url ?? '', await buffer(request)];
    if (request.headers.authorization !== expected)
      return response.writeHead(401, { 'www-authenticate': 'Basic realm="releases"' }).end();
    if (request.method !== 'PUT') return response.writeHead(files.has(path) ? 200 : 404).end(files.get(path));
    if (files.has(path) && !path.includes('maven-metadata')) return response.writeHead(409).end();
    files.set(path, body);
    hooks.onUpload?.(path);
    return response.writeHead(201).end();
  });
  await new Promise<void>((resolve) => server.listen(0, '127.0.0.1', resolve));
  const url = `http://127.0.0.1:${(server.address() as AddressInfo).port}/releases`;
  return { url, files, hooks, close: () => (server.close(), server.closeAllConnections()) };
}
