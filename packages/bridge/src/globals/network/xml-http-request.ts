import { clearTimer, setTimer } from '../../host-services.js';
import { type Bytes, joined } from '../bytes.js';
import { defineHandlers, defineStates } from '../event-handlers.js';

const [UNSENT, OPENED, HEADERS_RECEIVED, LOADING, DONE] = [0, 1, 2, 3, 4];
const LARGEST_RESPONSE = 256 * 2 ** 20;

class Progressing extends EventTarget {}

defineHandlers(Progressing.prototype, ['loadstart', 'progress', 'abort', 'error', 'load', 'timeout', 'loadend']);

function tell(target: EventTarget, types: readonly string[], loaded = 0, total = 0): void {
  for (const type of types)
    target.dispatchEvent(new ProgressEvent(type, { loaded, total, lengthComputable: total > 0 }));
}

/** The asynchronous kind, on `fetch`. */
export class XMLHttpRequest extends Progressing {
  readonly upload = new Progressing();
  readonly responseXML = null;
  timeout = 0;
  withCredentials = false;
  responseType: XMLHttpRequestResponseType = '';
  #state = UNSENT;
  #request = { method: '', url: '', headers: new Headers() };
  #running: AbortController | undefined;
  #timer = 0;
  #head: Response | undefined;
  #type: string | undefined;
  #chunks: Bytes[] = [];
  #parsed: { value: unknown } | undefined;

  get readyState(): number {
    return this.#state;
  }

  get status(): number {
    return this.#head?.status ?? 0;
  }

  get statusText(): string {
    return this.#head?.statusText ?? '';
  }

  get responseURL(): string {
    return this.#head?.url ?? '';
  }

  get responseText(): string {
    if (!this.#isText) throw new DOMException('The response is not asked for as text.', 'InvalidStateError');
    const [, charset = 'utf-8'] = /charset="?([\w-]+)/i.exec(this.#contentType) ?? [];
    return new TextDecoder(/^(utf-16|iso-8859|windows-125)/i.test(charset) ? charset : 'utf-8').decode(this.#bytes);
  }

  get response(): unknown {
    if (this.#isText) return this.responseText;
    return this.#state === DONE && this.#head ? (this.#parsed ??= { value: this.#parse() }).value : null;
  }

  get #isText(): boolean {
    return this.responseType === '' || this.responseType === 'text';
  }

  get #contentType(): string {
    return this.#type ?? this.getResponseHeader('content-type') ?? '';
  }

  get #bytes(): Bytes {
    const bytes = joined(this.#chunks);
    this.#chunks = [bytes];
    return bytes;
  }

  open(method: string, url: string | URL, isAsync = true, user?: string | null, password?: string | null): void {
    if (!isAsync) throw new DOMException('This engine has no synchronous XMLHttpRequest.', 'InvalidAccessError');
    if (!URL.canParse(url)) throw new DOMException(`${url} is no absolute URL.`, 'SyntaxError');
    this.#stop();
    const headers = new Headers(user ? { authorization: `Basic ${btoa(`${user}:${password ?? ''}`)}` } : {});
    this.#request = { method, url: String(url), headers };
    [this.#head, this.#chunks, this.#parsed] = [undefined, [], undefined];
    if (this.#state !== OPENED) this.#enter(OPENED);
  }

  setRequestHeader(name: string, value: string): void {
    this.#checkOpened();
    this.#request.headers.append(name, String(value));
  }

  overrideMimeType(type: string): void {
    this.#type = type;
  }

  getResponseHeader(name: string): string | null {
    return this.#head?.headers.get(name) ?? null;
  }

  getAllResponseHeaders(): string {
    return Array.from(this.#head?.headers ?? [], ([name, value]) => `${name}: ${value}\r\n`).join('');
  }

  send(body: XMLHttpRequestBodyInit | null = null): void {
    this.#checkOpened();
    const { method, url, headers } = this.#request;
    const request = new Request(url, { method, headers, body: /^(get|head)$/i.test(method) ? null : body });
    const { signal } = (this.#running = new AbortController());
    if (this.timeout > 0) this.#timer = setTimer(() => this.#fail('timeout'), this.timeout);
    tell(this, ['loadstart']);
    this.#transfer(request, signal).catch(() => signal.aborted || this.#fail('error'));
  }

  abort(): void {
    if (this.#running) this.#fail('abort');
    if (this.#state === DONE) [this.#state, this.#head, this.#chunks] = [UNSENT, undefined, []];
  }

  async #transfer(request: Request, signal: AbortSignal): Promise<void> {
    const body = request.body && (await request.bytes());
    if (body) tell(this.upload, ['loadstart'], 0, body.length);
    const head = await fetch(request.url, { method: request.method, headers: request.headers, body, signal });
    if (body) tell(this.upload, ['progress', 'load', 'loadend'], body.length, body.length);
    // Any listener may abort the request, or open another.
    const enter = (state: number) => {
      signal.throwIfAborted();
      this.#enter(state);
      signal.throwIfAborted();
    };
    signal.throwIfAborted();
    this.#head = head;
    enter(HEADERS_RECEIVED);
    const total = Number(head.headers.get('content-length'));
    const reader = head.body?.getReader();
    let loaded = 0;
    for (let chunk; (chunk = (await reader?.read())?.value);) {
      signal.throwIfAborted();
      if ((loaded += chunk.length) > LARGEST_RESPONSE) throw new RangeError('The response is too large.');
      this.#chunks.push(chunk);
      enter(LOADING);
      tell(this, ['progress'], loaded, total);
    }
    signal.throwIfAborted();
    this.#stop();
    this.#enter(DONE);
    tell(this, ['load', 'loadend'], loaded, total);
  }

  #parse(): unknown {
    if (this.responseType === 'arraybuffer') return this.#bytes.buffer;
    if (this.responseType === 'blob') return new Blob(this.#chunks, { type: this.#contentType });
    try {
      return this.responseType === 'json' ? JSON.parse(new TextDecoder().decode(this.#bytes)) : null;
    } catch {
      return null;
    }
  }

  #fail(type: 'abort' | 'error' | 'timeout'): void {
    this.#stop();
    [this.#head, this.#chunks] = [undefined, []];
    this.#enter(DONE);
    tell(this, [type, 'loadend']);
  }

  #stop(): void {
    clearTimer(this.#timer);
    this.#running?.abort();
    this.#running = undefined;
  }

  #enter(state: number): void {
    this.#state = state;
    this.dispatchEvent(new Event('readystatechange'));
  }

  #checkOpened(): void {
    if (this.#state !== OPENED || this.#running)
      throw new DOMException('The request is not open.', 'InvalidStateError');
  }
}

defineStates(XMLHttpRequest, ['UNSENT', 'OPENED', 'HEADERS_RECEIVED', 'LOADING', 'DONE']);
defineHandlers(XMLHttpRequest.prototype, ['readystatechange']);
