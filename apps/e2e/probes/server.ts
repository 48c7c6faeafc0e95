import { createHash } from 'node:crypto';
import { createServer, type IncomingMessage, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { buffer, text } from 'node:stream/consumers';
import { gunzipSync } from 'node:zlib';
import { answerCrypto } from './crypto-server.js';
import { serveSockets } from './socket-server.js';

/** What the probes talk to, on loopback. */
export async function startProbeServer(): Promise<{ url: string; close(): void }> {
  const closings = new Map<string, Promise<unknown>>();

  async function answer(request: IncomingMessage, response: ServerResponse): Promise<unknown> {
    const { method, url = '', headers } = request;
    const [, route, id = ''] = url.split(/[/?]/);
    if (route === 'mirror') return response.end(await buffer(request));
    if (route === 'gunzip') return response.end(String(gunzipSync(await buffer(request)).length));
    if (route === 'form') {
      // Node reads the form, and writes it anew.
      const sent = new Response(new Uint8Array(await buffer(request)), {
        headers: { 'content-type': headers['content-type'] ?? '' },
      });
      const form = new Response(await sent.formData());
      return response.writeHead(200, Object.fromEntries(form.headers)).end(Buffer.from(await form.arrayBuffer()));
    }
    const body = await text(request);
    const json = (status: number, value: unknown) =>
      response.writeHead(status, { 'content-type': 'application/json' }).end(JSON.stringify(value));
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
        const table = url
          .split(/[/?]/)
          .slice(2, 4)
          .find((it) => it !== 'v1');
        if (table === 'pets') return json(200, [{ query: url }]);
        // postgrest-js declares `details` and `hint` as strings, whatever a server sends.
        return json(404, { details: null, message: `No table ${table}.` });
      }
      case 'auth': {
        const { auth_code: challenge, code_verifier: verifier } = JSON.parse(body) as Record<string, string>;
        const isRight =
          createHash('sha256')
            .update(verifier ?? '')
            .digest('base64url') === challenge;
        const session = { access_token: 'access', refresh_token: 'refresh', expires_in: 3600, user: { id: 'ann' } };
        return isRight ? json(200, session) : json(400, { msg: 'The verifier does not match.' });
      }
      case 'crypto':
        return json(200, await answerCrypto(JSON.parse(body)));
      case 'flooded':
        return json(200, sockets.state.flooded);
      case 'events': {
        const last = headers['last-event-id'];
        response.writeHead(200, { 'content-type': 'text/event-stream' });
        return response.end(
          last
            ? `event: resumed\ndata: after ${last}\n\n`
            : 'retry: 10\nid: 1\ndata: é\ndata: two\n\n: note\nid: 2\ndata: last\n\n',
        );
      }
      case 'endless-event': {
        const pour = () => response.write('x'.repeat(65_536), (error) => error || setImmediate(pour));
        return response.writeHead(200, { 'content-type': 'text/event-stream' }).write('data: ', pour);
      }
      case 'silent':
        return undefined;
      case 'broken':
        return request.socket.destroy();
      default:
        return json(200, { method, url, probe: headers['x-probe'], body });
    }
  }

  const server = createServer((request, response) => void answer(request, response).catch(() => response.destroy()));
  const sockets = serveSockets(server, closings);
  await new Promise<void>((resolve) => server.listen(0, '127.0.0.1', resolve));
  return {
    url: `http://127.0.0.1:${(server.address() as AddressInfo).port}`,
    close() {
      sockets.close();
      server.close().closeAllConnections();
    },
  };
}
