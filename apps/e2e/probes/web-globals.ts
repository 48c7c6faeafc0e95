import { pause, type Probe, thrownBy } from './outcome.js';

// As many a dependency does.
const encoderMadeOnImport = new TextEncoder();

export const webGlobals: Record<string, Probe> = {
  async timers() {
    const order: string[] = [];
    clearTimeout(setTimeout(() => order.push('cleared')));
    setTimeout((text: string) => order.push(text), 1, 'timer');
    queueMicrotask(() => order.push('microtask'));
    await pause(5);
    await new Promise<void>((resolve) => {
      const interval = setInterval(() => {
        if (order.push('tick') < 5) return;
        clearInterval(interval);
        resolve();
      }, 2);
    });
    await pause(10);
    return order;
  },

  async abort() {
    const controller = new AbortController();
    const either = AbortSignal.any([controller.signal, new AbortController().signal]);
    const heard: unknown[] = [];
    controller.signal.onabort = ({ type }) => heard.push(type);
    either.addEventListener('abort', () => heard.push(either.reason));
    controller.abort('why');
    controller.abort('again');
    const timeout = AbortSignal.timeout(1);
    await pause(10);
    const { name, code } = AbortSignal.abort().reason as DOMException;
    return [
      heard.sort(),
      await thrownBy(() => either.throwIfAborted()),
      await thrownBy(() => timeout.throwIfAborted()),
      name,
      code,
    ];
  },

  events() {
    const target = new (class extends EventTarget {})();
    const heard: unknown[] = [];
    const removal = new AbortController();
    const listener = (event: Event) => heard.push((event as CustomEvent).detail);
    target.addEventListener('a', listener);
    target.addEventListener('a', listener);
    target.addEventListener('a', { handleEvent: (event) => event.preventDefault() }, { once: true });
    target.addEventListener('a', () => heard.push('until abort'), { signal: removal.signal });
    const first = target.dispatchEvent(new CustomEvent('a', { detail: 1, cancelable: true }));
    removal.abort();
    return [first, target.dispatchEvent(new CustomEvent('a', { detail: 2, cancelable: true })), heard];
  },

  async encoding() {
    const bytes = encoderMadeOnImport.encode('é😀\ud800');
    const decoder = new TextDecoder();
    return [
      [...bytes],
      decoder.decode(bytes.slice(0, 4), { stream: true }) + decoder.decode(bytes.slice(4)),
      new TextDecoder('utf-16le').decode(Uint8Array.of(0xe9, 0)),
      await thrownBy(() => new TextDecoder('utf-8', { fatal: true }).decode(Uint8Array.of(0xff))),
    ];
  },

  async url() {
    const url = new URL('../a b?x=1&x=é#top', 'https://user@Bücher.example:443/one/two/');
    url.searchParams.append('y', '1 + 1');
    const form = new URLSearchParams({ b: '2', a: '1' });
    form.sort();
    return [
      url.href,
      url.origin,
      url.searchParams.getAll('x'),
      String(form),
      URL.canParse('nope'),
      await thrownBy(() => new URL('nope')),
    ];
  },

  base64: async () => [btoa('ÿ\0a'), atob(' /wBh '), await thrownBy(() => btoa('€')), await thrownBy(() => atob('*'))],

  async structuredClone() {
    const original = { when: new Date(5), map: new Map([[1, new Set([2n])]]), bytes: Uint8Array.of(1), self: {} };
    original.self = original;
    const copy = structuredClone(original);
    const facts = [copy !== original, copy.self === copy, copy.when.getTime(), copy.map.get(1)?.has(2n), copy.bytes[0]];
    return [facts, await thrownBy(() => structuredClone(() => {}))];
  },

  async performance() {
    const start = performance.now();
    await pause(10);
    return performance.now() - start > 5;
  },

  crypto: async () => [
    /^[\da-f]{8}-[\da-f]{4}-4[\da-f]{3}-[89ab][\da-f]{3}-[\da-f]{12}$/.test(crypto.randomUUID()),
    new Set(crypto.getRandomValues(new Uint32Array(64))).size > 60,
    await thrownBy(() => crypto.getRandomValues(new Uint8Array(65_537))),
  ],

  async streams() {
    let next = 0;
    const numbers = new ReadableStream<number>({ pull: (it) => (next < 3 ? it.enqueue(next++) : it.close()) });
    const doubled = new TransformStream<number, number>({ transform: (n, it) => it.enqueue(n * 2) });
    const items: number[] = [];
    await numbers.pipeThrough(doubled).pipeTo(new WritableStream({ write: (n) => void items.push(n) }));
    return items;
  },

  async bodies() {
    const request = new Request('https://example.test/a', { method: 'post', body: new URLSearchParams({ a: 'é' }) });
    const response = Response.json(
      { a: 1 },
      {
        status: 201,
        headers: [
          ['X-A', '1'],
          ['x-a', '2'],
        ],
      },
    );
    return [
      [request.method, request.headers.get('Content-Type'), await request.clone().text(), await request.text()],
      [response.ok, [...response.headers], await response.clone().json(), await response.text(), response.bodyUsed],
      await thrownBy(() => response.text()),
      await thrownBy(() => new Request(request.url, { body: 'on a GET' })),
    ];
  },
};
