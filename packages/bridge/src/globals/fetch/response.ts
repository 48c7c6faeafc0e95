import { Headers } from 'headers-polyfill';
import { Body } from './body.js';

export const STATUSES_WITHOUT_BODY = [204, 205, 304];

export class Response extends Body {
  readonly status: number;
  readonly statusText: string;
  readonly headers: Headers;
  readonly type: ResponseType = 'default';
  readonly url: string = '';
  readonly redirected: boolean = false;

  constructor(body: unknown = null, { status = 200, statusText = '', headers: given }: ResponseInit = {}) {
    if (!(status >= 200 && status <= 599)) throw new RangeError(`A status lies between 200 and 599, unlike ${status}.`);
    if (body !== null && STATUSES_WITHOUT_BODY.includes(status))
      throw new TypeError(`A ${status} response cannot have a body.`);
    const headers = new Headers(given);
    super(body, headers);
    this.status = status;
    this.statusText = statusText;
    this.headers = headers;
  }

  static json(data: unknown, init: ResponseInit = {}): Response {
    const headers = new Headers(init.headers);
    if (!headers.has('content-type')) headers.set('content-type', 'application/json');
    return new Response(JSON.stringify(data), { ...init, headers });
  }

  static redirect(url: string | URL, status = 302): Response {
    return new Response(null, { status, headers: { location: new URL(url).href } });
  }

  static error(): Response {
    return Object.assign(new Response(), { status: 0, type: 'error' });
  }

  get ok(): boolean {
    return this.status >= 200 && this.status <= 299;
  }

  get [Symbol.toStringTag](): string {
    return 'Response';
  }

  clone(): Response {
    const { status, statusText, headers, type, url, redirected } = this;
    return Object.assign(new Response(this.share(), { statusText, headers }), { status, type, url, redirected });
  }
}
