import { WebSocket } from 'ws';
import { BadFrame, type FromApp, type Hello, parseFrame, type ToApp } from './frames.js';
import { LARGEST_FRAME } from './server/listen.js';

const HELLO_MS = 60_000;

/** The server's side of one app, from its hello on. */
export interface Peer {
  /** @throws BadFrame */
  hear(frame: Exclude<FromApp, Hello>): void;
  leave(): void;
}

export interface Link {
  /** Resolves once the frame has left this process. */
  send(frame: ToApp): Promise<void>;
  end(): void;
}

export interface Reception {
  /** @throws BadFrame */
  greet(hello: Hello, link: Link): Peer;
  onTrouble(text: string): void;
}

/** Turns a socket into checked frames. Nothing that comes from it can end the server. */
export function converse(socket: WebSocket, reception: Reception): void {
  let peer: Peer | undefined;
  let isRefused = false;
  const silence = setTimeout(() => socket.terminate(), HELLO_MS);

  function send(frame: ToApp): Promise<void> {
    // An app that is suspended reads nothing. It gets today's code when it connects again.
    if (socket.bufferedAmount > LARGEST_FRAME) socket.terminate();
    if (socket.readyState !== WebSocket.OPEN) return Promise.resolve();
    // A host's JSON has no place for half of a surrogate pair, which an excerpt of source may end in.
    const whole = frame.type === 'problem' ? { ...frame, text: Buffer.from(frame.text).toString() } : frame;
    return new Promise((resolve) => socket.send(JSON.stringify(whole), () => resolve()));
  }

  function take(frame: FromApp | undefined): void {
    if (!frame) return;
    if ((frame.type === 'hello') === (peer !== undefined))
      throw new BadFrame('The app must send one hello, and first.');
    if (frame.type === 'hello') peer = reception.greet(frame, { send, end: () => socket.terminate() });
    else peer?.hear(frame);
  }

  socket.on('message', (data) => {
    if (isRefused) return;
    clearTimeout(silence);
    try {
      take(parseFrame(String(data)));
    } catch (failure) {
      const text = failure instanceof BadFrame ? failure.message : `koru dev has failed: ${(failure as Error).stack}`;
      // The connection stays, since the app would only come back at once, and be told the same.
      isRefused = !peer;
      reception.onTrouble(isRefused ? `An app cannot be served. ${text}` : text);
      void send({ type: 'problem', text });
    }
  });
  socket.on('error', ({ code, message }: NodeJS.ErrnoException) => {
    const isTooLarge = code === 'WS_ERR_UNSUPPORTED_MESSAGE_LENGTH';
    const reason = isTooLarge ? `it has sent more than ${LARGEST_FRAME / 2 ** 20} MiB at once` : message;
    reception.onTrouble(`The connection of an app has ended: ${reason}.`);
  });
  socket.on('close', () => {
    clearTimeout(silence);
    peer?.leave();
  });
}
