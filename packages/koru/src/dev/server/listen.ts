import { Code, DiagnosticError, error } from '@koru/compiler';
import { once } from 'node:events';
import { createServer, type IncomingMessage } from 'node:http';
import type { AddressInfo } from 'node:net';
import { type WebSocket, WebSocketServer } from 'ws';
import type { Settings } from '../settings.js';
import { isOwnHost, reachableAt } from './addresses.js';
import { isSecret } from './secret.js';

export const LARGEST_FRAME = 64 * 1024 * 1024;
const MOST_CONNECTIONS = 64;
/** A phone that leaves the network does not say so. */
const KEEP_ALIVE_MS = 10_000;

export interface Doorkeeper {
  readonly secret: string | undefined;
  onConnection(socket: WebSocket): void;
  onRefusal(reason: string): void;
}

export interface Listener {
  /** What an app's `devServer` can be set to. */
  readonly urls: readonly string[];
  close(): void;
}

/** Accepts the WebSockets of apps, and nothing else. @throws DiagnosticError */
export async function listen(settings: Settings, keeper: Doorkeeper): Promise<Listener> {
  const sockets = new WebSocketServer({ noServer: true, maxPayload: LARGEST_FRAME });
  const server = createServer({ keepAlive: true, keepAliveInitialDelay: KEEP_ALIVE_MS }, (request, response) => {
    const refusal = refusalOf(request, settings, keeper.secret);
    response.writeHead(refusal ? 403 : 426, { 'Content-Type': 'text/plain', Connection: 'close' });
    response.end(
      refusal ? `Refused, since ${refusal}.\n` : "This is koru dev. Set an engine's devServer to this URL.\n",
    );
  });
  server.maxConnections = MOST_CONNECTIONS;
  server.on('drop', () => keeper.onRefusal(`${MOST_CONNECTIONS} are open already`));
  server.on('upgrade', (request, socket, head) => {
    const refusal = refusalOf(request, settings, keeper.secret);
    if (!refusal) return sockets.handleUpgrade(request, socket, head, (it) => keeper.onConnection(it));
    keeper.onRefusal(refusal);
    socket.on('error', () => socket.destroy());
    socket.end('HTTP/1.1 403 Forbidden\r\nConnection: close\r\nContent-Length: 0\r\n\r\n', () => socket.destroy());
  });

  await once(server.listen(settings.port, settings.address), 'listening').catch((failure: NodeJS.ErrnoException) => {
    throw new DiagnosticError(error(Code.CannotServe, whyNotListening(failure, settings)));
  });
  const { port } = server.address() as AddressInfo;
  return {
    urls: reachableAt(settings).map((it) => `http://${it}:${port}${keeper.secret ? `/${keeper.secret}` : ''}`),
    close() {
      server.close();
      server.closeAllConnections();
      for (const socket of sockets.clients) socket.terminate();
    },
  };
}

function refusalOf({ headers, url = '' }: IncomingMessage, settings: Settings, secret?: string): string | undefined {
  // Every browser sends this with a WebSocket, and no app does.
  if (headers.origin !== undefined) return 'it comes from a web page';
  if (!isOwnHost(headers.host ?? '', settings)) return 'its URL does not name this machine by its address';
  if (secret !== undefined && !isSecret(url.replace(/^\/|\/?(\?.*)?$/g, ''), secret)) return 'its URL lacks the secret';
  return undefined;
}

function whyNotListening({ code, message }: NodeJS.ErrnoException, { address, port }: Settings): string {
  if (code === 'EADDRINUSE')
    return `Port ${port} is taken, perhaps by another koru dev. Stop that, or choose another with --port.`;
  if (code === 'EADDRNOTAVAIL')
    return `${address} is no address of this machine. Give --host alone for all that it has.`;
  return `koru dev cannot listen on port ${port} of ${address}: ${message}.`;
}
