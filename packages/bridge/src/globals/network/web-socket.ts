import { iterateHost } from '../../calls/host-iterator.js';
import { awaitService, serviceCall } from '../../calls/services.js';
import { clearTimer, setTimer } from '../../host-services.js';
import { put, type Reader, readNumber, readString, type Writer } from '../../message.js';
import { SOCKET, SOCKET_SEND } from '../../protocol.js';
import { readBytes, uint8Array } from '../../values/scalars.js';
import { toWellFormed } from '../../values/text.js';
import { contentOf } from '../blob-content.js';
import { type Bytes, copyOf, isBufferSource } from '../bytes.js';
import { defineHandlers, defineStates } from '../event-handlers.js';

const [CONNECTING, OPEN, CLOSING, CLOSED] = [0, 1, 2, 3];
const [OPENED, TEXT, BINARY, CLOSE] = [0, 1, 2, 3];
const [NO_CODE, ABNORMAL] = [1005, 1006];
const LARGEST_MESSAGE = 16 * 2 ** 20;
const MOST_BUFFERED = 64 * 2 ** 20;
const OPENING_MILLISECONDS = 30_000;
const CLOSING_MILLISECONDS = 5_000;

type Frame = string | Bytes | { readonly code: number; readonly reason: string };

let lastId = 0;

export class CloseEvent extends Event {
  readonly code: number;
  readonly reason: string;
  readonly wasClean: boolean;

  constructor(type: string, init: CloseEventInit = {}) {
    super(type, init);
    this.code = init.code ?? 0;
    this.reason = init.reason ?? '';
    this.wasClean = init.wasClean ?? false;
  }
}

export class WebSocket extends EventTarget {
  readonly url: string;
  readonly extensions = '';
  binaryType: BinaryType = 'blob';
  readonly #id = ++lastId;
  readonly #events: AsyncGenerator<Frame | { protocol: string }, undefined>;
  #state = CONNECTING;
  #protocol = '';
  #buffered = 0;
  #sending = Promise.resolve();
  #deadline = 0;

  constructor(address: string | URL, protocols: string | Iterable<string> = []) {
    super();
    const url = URL.canParse(address) ? new URL(address).href.replace(/^http/, 'ws') : '';
    const offered = typeof protocols === 'string' ? [protocols] : Array.from(protocols, String);
    if (!/^wss?:[^#]*$/.test(url))
      throw new DOMException(`${address} is no ws or wss URL, or has a fragment.`, 'SyntaxError');
    if (offered.some((it, index) => !/^[\w!#$%&'*+.^`|~-]+$/.test(it) || offered.indexOf(it) < index))
      throw new DOMException('A subprotocol is repeated, or is no token.', 'SyntaxError');
    this.url = url;
    const write = (out: Writer) => put(out, this.#id, url, offered.length, ...offered);
    this.#events = iterateHost({ ...serviceCall(SOCKET, write, readEvent), isStream: true });
    this.#failAfter(OPENING_MILLISECONDS, 'The server did not answer in time.');
    this.#listen(offered).catch((error: unknown) => this.#fail(error));
  }

  get readyState(): number {
    return this.#state;
  }

  get protocol(): string {
    return this.#protocol;
  }

  get bufferedAmount(): number {
    return this.#buffered;
  }

  get [Symbol.toStringTag](): string {
    return 'WebSocket';
  }

  send(data: unknown): void {
    if (this.#state === CONNECTING) throw new DOMException('The socket is not open yet.', 'InvalidStateError');
    const frame = contentOf(data) ?? (isBufferSource(data) ? copyOf(data) : toWellFormed(String(data)));
    const size = typeof frame === 'string' ? byteLength(frame) : frame.length;
    this.#buffered += size;
    if (this.#state !== OPEN) return;
    if (size > LARGEST_MESSAGE) this.#failSoon('A message may have 16 MiB at the most.');
    else if (this.#buffered > MOST_BUFFERED) this.#failSoon('More than 64 MiB wait to be sent.');
    else this.#enqueue(frame, size);
  }

  close(code?: number, reason = ''): void {
    if (code !== undefined && code !== 1000 && !(code >= 3000 && code <= 4999))
      throw new DOMException('A close code is 1000, or lies between 3000 and 4999.', 'InvalidAccessError');
    const text = toWellFormed(String(reason));
    if (byteLength(text) > 123) throw new DOMException('A reason may have 123 bytes at the most.', 'SyntaxError');
    if (this.#state === CONNECTING) return this.#failSoon('The socket was closed before it had opened.');
    if (this.#state !== OPEN) return;
    this.#state = CLOSING;
    this.#enqueue({ code: Math.trunc(code ?? 1000), reason: text }, 0);
    // The server has that long for each message that is still to be sent, and then for its answer.
    this.#failAfter(CLOSING_MILLISECONDS, 'The server did not answer the close in time.');
  }

  /** It asks for an event only when the last has been dispatched, which holds a flooding server back. */
  async #listen(offered: readonly string[]): Promise<void> {
    const { origin } = new URL(this.url);
    for await (const event of this.#events) {
      if (typeof event === 'string' || event instanceof Uint8Array) {
        const isText = typeof event === 'string';
        const data = isText ? event : this.binaryType === 'blob' ? new Blob([event]) : copyOf(event).buffer;
        if (this.#state === OPEN) this.dispatchEvent(new MessageEvent('message', { data, origin }));
      } else if ('code' in event) {
        return this.#end({ code: event.code || NO_CODE, reason: event.reason, wasClean: true });
      } else if (this.#state === CONNECTING) {
        if (offered.length ? !offered.includes(event.protocol) : event.protocol)
          throw new Error('The server chose none of the subprotocols.');
        clearTimer(this.#deadline);
        [this.#state, this.#protocol] = [OPEN, event.protocol];
        this.dispatchEvent(new Event('open'));
      }
    }
    this.#end({ code: ABNORMAL });
  }

  #enqueue(frame: Frame, size: number): void {
    const write = (out: Writer) => {
      if (typeof frame === 'string') return put(out, this.#id, TEXT, frame);
      if ('code' in frame) return put(out, this.#id, CLOSE, frame.code, frame.reason);
      put(out, this.#id, BINARY);
      uint8Array.write(out, frame);
    };
    this.#sending = this.#sending
      .then(async () => {
        if (this.#state === CLOSED) return;
        await awaitService(SOCKET_SEND, write, () => {});
        this.#buffered -= size;
        if (this.#state === CLOSING && size) this.#failAfter(CLOSING_MILLISECONDS, 'The server stopped reading.');
      })
      // The server may have closed first, and its reason is then on its way.
      .catch(() => this.#failAfter(CLOSING_MILLISECONDS, 'A message could not be sent.'));
  }

  #failSoon(message: string): void {
    this.#state = CLOSING;
    this.#failAfter(0, message);
  }

  #failAfter(milliseconds: number, message: string): void {
    clearTimer(this.#deadline);
    if (this.#state !== CLOSED) this.#deadline = setTimer(() => this.#fail(new Error(message)), milliseconds);
  }

  #fail(error: unknown): void {
    this.#end({ code: ABNORMAL }, Object.assign(new Event('error'), { error, message: (error as Error).message }));
  }

  #end(init: CloseEventInit, error?: Event): void {
    if (this.#state === CLOSED) return;
    this.#state = CLOSED;
    clearTimer(this.#deadline);
    void this.#events.return(undefined);
    if (error) this.dispatchEvent(error);
    this.dispatchEvent(new CloseEvent('close', init));
  }
}

defineStates(WebSocket, ['CONNECTING', 'OPEN', 'CLOSING', 'CLOSED']);
defineHandlers(WebSocket.prototype, ['open', 'message', 'error', 'close']);

function byteLength(text: string): number {
  return /[^ -~]/.test(text) ? new TextEncoder().encode(text).length : text.length;
}

function readEvent(input: Reader): unknown {
  const kind = readNumber(input);
  if (kind === OPENED) return { protocol: readString(input) };
  if (kind === CLOSE) return { code: readNumber(input), reason: readString(input) };
  return kind === TEXT ? readString(input) : readBytes(input);
}
