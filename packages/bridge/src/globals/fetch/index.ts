import { fetch as askHost, type FetchHead } from '../../host-services.js';
import { Request } from './request.js';
import { Response, STATUSES_WITHOUT_BODY } from './response.js';

export { Headers } from 'headers-polyfill';
export { Request, Response };

type Parts = ReturnType<typeof askHost>;

const REDIRECTS = [301, 302, 303, 307, 308];

export async function fetch(input: Request | URL | string, init?: RequestInit): Promise<Response> {
  const request = new Request(input, init);
  const { method, redirect, signal } = request;
  const url = request.url.replace(/#.*/s, '');
  signal.throwIfAborted();
  if (!/^https?:/.test(url))
    throw new TypeError(`fetch takes only http and https URLs, not ${url.slice(0, url.indexOf(':') + 1)} ones.`);
  const headers = [...request.headers];
  for (const [name, value] of headers) {
    if (/[\0\r\n]/.test(value)) throw new TypeError(`The value of the header ${name} has a line break or a NUL.`);
  }

  const body = request.hasBody ? await request.bytes() : undefined;
  const parts = askHost({ url, method, headers, body, redirect }, signal);
  const head = (await parts.next()).value as FetchHead;
  const isRefused = redirect === 'error' && REDIRECTS.includes(head.status);
  const isEmpty = isRefused || method === 'HEAD' || STATUSES_WITHOUT_BODY.includes(head.status);
  if (isEmpty) await parts.return(undefined);
  if (isRefused) throw new TypeError('The server redirected, and the request forbids that.');

  const response = new Response(isEmpty ? null : streamOf(parts), {
    statusText: head.statusText,
    headers: head.headers as [string, string][],
  });
  const finalUrl = new URL(head.url).href;
  return Object.assign(response, { status: head.status, type: 'basic', url: finalUrl, redirected: finalUrl !== url });
}

function streamOf(parts: Parts): ReadableStream<Uint8Array> {
  return new ReadableStream({
    async pull(controller) {
      const { done, value } = await parts.next();
      if (done) controller.close();
      else controller.enqueue(value as Uint8Array);
    },
    cancel: async () => void (await parts.return(undefined)),
  });
}
