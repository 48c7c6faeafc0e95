import type { Server } from 'node:http';
import { Server as SocketIo } from 'socket.io';
import { type WebSocket, WebSocketServer } from 'ws';

/** Adds the web sockets that the probes talk to. @param closings Gets the end of each, by the id in its path. */
export function serveSockets(server: Server, closings: Map<string, Promise<unknown>>) {
  const io = new SocketIo(server, { destroyUpgrade: false });
  io.on('connection', (socket) => socket.on('echo', (value: unknown, answer: (it: unknown) => void) => answer(value)));
  const sockets = new WebSocketServer({ noServer: true, handleProtocols: (offered) => offered.has('two') && 'two' });
  const state = { flooded: 0 };

  function pour(socket: WebSocket, fin: boolean): void {
    state.flooded += fin ? 65_536 : 0;
    socket.send(Buffer.alloc(65_536), { fin }, (error) => error || setImmediate(pour, socket, fin));
  }

  const BEHAVIOURS: Record<string, (socket: WebSocket) => void> = {
    echo: (socket) => socket.on('message', (data, binary) => socket.send(data, { binary })),
    close(socket) {
      socket.send('frag', { fin: false });
      socket.ping();
      socket.send('ments');
      socket.on('pong', () => socket.close(4000, 'bye'));
    },
    drop: (socket) => socket.terminate(),
    deaf: (socket) => socket.pause(),
    endless: (socket) => pour(socket, false),
    flood(socket) {
      state.flooded = 0;
      pour(socket, true);
    },
    // As much of Supabase's Realtime as lets a client join and hear one broadcast.
    v1: (socket) =>
      socket.on('message', (data) => {
        const [join, ref, topic, event] = JSON.parse(String(data)) as string[];
        socket.send(JSON.stringify([join, ref, topic, 'phx_reply', { status: 'ok', response: {} }]));
        const news = { type: 'broadcast', event: 'news', payload: { topic } };
        if (event === 'phx_join') socket.send(JSON.stringify([null, null, topic, 'broadcast', news]));
      }),
  };

  const open = new Set<{ destroy(): void }>();
  server.on('upgrade', (request, stream, head) => {
    const [, route, name = '', id = ''] = (request.url ?? '').split(/[/?]/);
    if (route === 'socket.io') return;
    open.add(stream.on('error', () => {}));
    if (name === 'refuse') stream.end('HTTP/1.1 403 Forbidden\r\ncontent-length: 0\r\n\r\n');
    if (!BEHAVIOURS[name]) return;
    sockets.handleUpgrade(request, stream, head, (socket) => {
      closings.set(id, new Promise((resolve) => socket.on('close', resolve).on('error', () => {})));
      BEHAVIOURS[name]?.(socket);
    });
  });
  return {
    state,
    close() {
      io.engine.close();
      for (const stream of open) stream.destroy();
    },
  };
}
