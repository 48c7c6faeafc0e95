import { on, once } from 'node:events';
import { createContext, runInContext } from 'node:vm';
import { type ClientOptions, WebSocket } from 'ws';
import { Kind } from '../../../bridge/src/wire/protocol.js';

/** An app's side of the connection to `koru dev`. */
export class FakeApp {
  readonly #frames;
  readonly #record;
  readonly closed;

  private constructor(
    readonly socket: WebSocket,
    wire: string,
  ) {
    this.#frames = on(socket, 'message', { close: ['close'] });
    this.#record = () => JSON.parse(wire);
    this.closed = new Promise((resolve) => socket.on('close', resolve));
  }

  static async open(url: string, wire = '', options: ClientOptions = {}): Promise<FakeApp> {
    const app = new FakeApp(new WebSocket(url.replace('http', 'ws'), options), wire);
    await once(app.socket, 'open');
    return app;
  }

  static async connect(url: string, wire: string, hello = {}): Promise<FakeApp> {
    const app = await FakeApp.open(url, wire);
    app.send({ type: 'hello', version: 1, host: 'swift', device: 'phone', wire, running: null, ...hello });
    return app;
  }

  send(frame: object): void {
    this.socket.send(JSON.stringify(frame));
  }

  /** The next frame, other than `wait`. */
  async next() {
    const { value, done } = await this.#frames.next();
    if (done) throw new Error('The server has closed the connection.');
    const frame = JSON.parse(String(value[0]));
    return frame.type === 'wait' ? this.next() : frame;
  }

  /** The number by which the app's bindings know a member. */
  member(name: string): number {
    return this.#record().members.findIndex((it) => it.name === name || it.name === `${name}Native`);
  }

  /** Loads the code of the next frame, as a Swift app would, and says so. Gives a way to call its functions. */
  async load(notes?: object) {
    const { type, digest, script, text } = await this.next();
    if (type !== 'code') throw new Error(`Expected code, but got ${type}: ${text}`);
    const context = createContext({ koruHost() {} });
    runInContext(script, context, { filename: 'koru-bundle.js' });
    const receive = (...message) => {
      const reply = context.koruBridge.receive(...message);
      return Array.isArray(reply) ? reply.slice(1) : [reply];
    };
    expect(receive(Kind.HELLO)).toEqual([this.#record().checksum]);
    this.send({ type: 'loaded', digest, notes: notes ? JSON.stringify(notes) : null });
    return { digest, call: (name: string, ...slots) => receive(Kind.CALL, this.member(name), 0, ...slots) };
  }
}
