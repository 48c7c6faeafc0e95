import { createServer, type IncomingMessage, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { buffer, text } from 'node:stream/consumers';

/** What the `fetch` probes talk to, on loopback. */
export async function startProbeServer(): Promise<{ url: string; close(): void }> {
  const closings = new Map<string, Promise<unknown>>();

  async function answer(request: IncomingMessage, response: ServerResponse): Promise<unknown> {
    const { method, url = '', headers } = request;
    const [, route, id = ''] = url.split(/[/?]/);
    if (route === 'mirror') return response.end(await buffer(request));
    const body = await text(request);
    switch (route) {
      case 'status':
        return response.writeHead(Number(id)).end(id);
      case 'redirect':
        return response.writeHead(302, { location: '/echo' }).end();
      case 'endless': {
        response.writeHead(200, { 'content-type': 'application/octet-stream' });
        const timer = setInterval(() => response.write('tick'), 5);
        return closings.set(id, new Promise((resolve) => response.on('close', () => resolve(clearInterval(timer)))));
      }
      case 'closed':
        await closings.get(id);
        return response.end('closed');
      case 'rest': {
        // As much of PostgREST as shows which query arrived.
        const [status, json] = id === 'pets' ? [200, [{ query: url }]] : [404, { message: `No table ${id}.` }];
        return response.writeHead(status, { 'content-type': 'application/json' }).end(JSON.stringify(json));
      }
      case 'silent':
        return undefined;
      case 'broken':
        return request.socket.destroy();
      default:
        response.writeHead(200, { 'content-type': 'application/json' });
        return response.end(JSON.stringify({ method, url, probe: headers['x-probe'], body }));
    }
  }

  const server = createServer((request, response) => void answer(request, response).catch(() => response.destroy()));
  await new Promise<void>((resolve) => server.listen(0, '127.0.0.1', resolve));
  return {
    url: `http://127.0.0.1:${(server.address() as AddressInfo).port}`,
    close: () => server.close().closeAllConnections(),
  };
}
