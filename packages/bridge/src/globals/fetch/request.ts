import { Headers } from 'headers-polyfill';
import { Body } from './body.js';

export class Request extends Body {
  readonly url: string;
  readonly method: string;
  readonly headers: Headers;
  readonly redirect: RequestRedirect;
  readonly credentials: RequestCredentials;
  readonly signal: AbortSignal;

  constructor(input: Request | URL | string, init?: RequestInit | Request | null) {
    const base = input instanceof Request ? input : undefined;
    const url = base?.url ?? new URL(String(input)).href;
    const method = normalise(init?.method ?? base?.method ?? 'GET');
    const headers = new Headers(init?.headers ?? base?.headers);
    const body = init?.body ?? (base?.hasBody ? base : null);
    if (body !== null && (method === 'GET' || method === 'HEAD'))
      throw new TypeError(`A ${method} request cannot have a body.`);
    super(body, headers);
    this.url = url;
    this.method = method;
    this.headers = headers;
    this.redirect = init?.redirect ?? base?.redirect ?? 'follow';
    this.credentials = init?.credentials ?? base?.credentials ?? 'same-origin';
    this.signal = (init?.signal === undefined ? base?.signal : init.signal) ?? new AbortController().signal;
  }

  get [Symbol.toStringTag](): string {
    return 'Request';
  }

  clone(): Request {
    return new Request(this, { body: this.share() });
  }
}

function normalise(method: string): string {
  if (!/^[\w!#$%&'*+.^`|~-]+$/.test(method)) throw new TypeError(`${JSON.stringify(method)} is not an HTTP method.`);
  return /^(delete|get|head|options|post|put)$/i.test(method) ? method.toUpperCase() : method;
}
