import { expecting, next, pause, type Probe, thrownBy } from './outcome.js';

async function opened(server: string, path: string, protocols?: string[]): Promise<WebSocket> {
  const socket = new WebSocket(`${server.replace('http', 'ws')}/socket/${path}`, protocols);
  await next(socket, 'open');
  return socket;
}

async function closing(socket: WebSocket): Promise<unknown[]> {
  const { code, reason, wasClean } = await next<CloseEvent>(socket, 'close');
  return [code, reason, wasClean, socket.readyState];
}

const BROKEN = [1006, '', false, 3];

function request(method: string, url: string, prepare: (it: XMLHttpRequest) => void = () => {}, body?: string) {
  const xhr = new XMLHttpRequest();
  const heard: unknown[] = [];
  xhr.onreadystatechange = () => heard.at(-1) === xhr.readyState || heard.push(xhr.readyState);
  for (const type of ['load', 'error', 'timeout', 'abort']) xhr.addEventListener(type, () => heard.push(type));
  xhr.open(method, url);
  const ended = next(xhr, 'loadend');
  prepare(xhr);
  xhr.send(body);
  return ended.then(() => [heard.join(), xhr.status, xhr.response as unknown]);
}

export const liveData: Record<string, Probe> = {
  async 'a socket echoes text and bytes, with a subprotocol and a close code'(server) {
    const socket = await opened(server, 'echo', ['one', 'two']);
    const echo = async (data: string | Blob | Uint8Array<ArrayBuffer>) => {
      socket.send(data);
      return (await next<MessageEvent>(socket, 'message')).data as unknown;
    };
    const results: unknown[] = [
      socket.protocol,
      await echo('é😀\0'),
      await ((await echo(new Blob(['blob']))) as Blob).text(),
    ];
    socket.binaryType = 'arraybuffer';
    for (const size of [0, 1, 500, 65_536, 10_000_000]) {
      const back = new Uint8Array((await echo(new Uint8Array(size).fill(7))) as ArrayBuffer);
      results.push(((await echo('x'.repeat(size))) as string).length, back.length, back.at(-1));
    }
    results.push(await thrownBy(() => socket.close(1001)));
    socket.close(4001, 'done é');
    return [...results, socket.readyState, await closing(socket)];
  },

  async 'a server sends in fragments, pings and closes'(server) {
    const socket = new WebSocket(`${server.replace('http', 'ws')}/socket/close`);
    const heard: unknown[] = [];
    socket.onmessage = ({ data }) => heard.push(data);
    return [await closing(socket), heard];
  },

  'a socket fails if its server refuses, drops it, never ends a message or never answers': expecting(
    Array(6).fill(BROKEN),
    async (server) => {
      const endOf = (path: string, protocols?: string) =>
        closing(new WebSocket(`${server.replace('http', 'ws')}/socket/${path}`, protocols));
      const [waiting, deaf] = [
        new WebSocket(`${server.replace('http', 'ws')}/socket/silent`),
        await opened(server, 'deaf'),
      ];
      await pause(20);
      for (const socket of [waiting, deaf]) socket.close();
      return Promise.all([
        closing(waiting),
        closing(deaf),
        endOf('refuse'),
        endOf('drop'),
        endOf('endless'),
        endOf('echo', 'unknown'),
      ]);
    },
  ),

  'a socket fails rather than hoard what its server does not read': expecting(BROKEN, async (server) => {
    const socket = await opened(server, 'deaf');
    const chunk = new Uint8Array(4_000_000);
    while (socket.readyState === WebSocket.OPEN) socket.send(chunk);
    return closing(socket);
  }),

  'a flood is held back': expecting(true, async (server) => {
    const socket = await opened(server, 'flood');
    let received = 0;
    socket.binaryType = 'arraybuffer';
    await new Promise((resolve) => {
      socket.onmessage = ({ data }: MessageEvent<ArrayBuffer>) => {
        for (const start = Date.now(); Date.now() - start < 20;);
        if ((received += data.byteLength) > 2_000_000) resolve((socket.onmessage = null));
      };
    });
    const sent = Number(await (await fetch(`${server}/flooded`)).text());
    socket.close();
    return sent < 64_000_000;
  }),

  async 'events arrive, and go on after a reconnection'(server) {
    const source = new EventSource(`${server}/events`);
    const heard: unknown[] = [];
    source.onmessage = ({ data, lastEventId }) => heard.push([data, lastEventId]);
    heard.push((await next<MessageEvent>(source, 'resumed')).data);
    source.close();
    return [heard, source.readyState];
  },

  'an event that never ends is an error': expecting('error', async (server) => {
    const source = new EventSource(`${server}/endless-event`);
    const { type } = await next(source, 'error');
    source.close();
    return type;
  }),

  XMLHttpRequest: expecting(
    [
      ['1,2,3,4,load', 200, { method: 'POST', url: '/echo', probe: 'xhr', body: 'é' }],
      ['1,2,3,4,load', 404, '404'],
      ['1,4,error', 0, ''],
      ['1,4,timeout', 0, ''],
      ['1,4,abort', 0, ''],
    ],
    async (server) => [
      await request(
        'POST',
        `${server}/echo`,
        (it) => ((it.responseType = 'json'), it.setRequestHeader('x-probe', 'xhr')),
        'é',
      ),
      await request('GET', `${server}/status/404`),
      await request('GET', `${server}/broken`),
      await request('GET', `${server}/silent`, (it) => (it.timeout = 20)),
      await request('GET', `${server}/silent`, (it) => setTimeout(() => it.abort(), 20)),
    ],
  ),
};
